// Nodes are placed by stress majorisation (Gansner, Koren and North, GD 2004). Then each edge bends
// around what is in its way, and each label slides along its edge to a free place.
import { least, mean, min, range, sum } from 'd3';
import type { GraphData } from '../../dsl/index.js';
import { along, arcBetween, distance, samples, type Arc, type Position } from './geometry.js';

export const NODE_RADIUS = 15;
export const LABEL = { width: 42, height: 15 };

const EDGE_LENGTH = 92;
const ROUNDS = 80;
const BENDS = [0, 22, -22, 44, -44, 66, -66, 88, -88, 110, -110];
const SLIDES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];
const ZOOMS = [1, 1.2, 1.5, 1.9, 2.4, 3];

/** In the order of the graph's nodes and edges. */
export interface GraphLayout {
  readonly nodes: readonly Position[];
  readonly arcs: readonly Arc[];
  readonly labels: readonly Position[];
}

type Ends = readonly (readonly [number, number])[];

/** Hops between every two nodes, and an order in which subtrees stay together. */
function explore(count: number, ends: Ends): { hops: number[][]; order: number[] } {
  const neighbours = range(count).map((): number[] => []);
  for (const [a, b] of ends) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const hops = range(count).map((start) => {
    const reached = new Map([[start, 0]]);
    for (const [node, depth] of reached) {
      for (const next of neighbours[node]) if (!reached.has(next)) reached.set(next, depth + 1);
    }
    // A loose node, which a graph has only while it is being built, stays close by.
    return range(count).map((node) => reached.get(node) ?? 1.5);
  });
  const order = new Set<number>();
  const pending = range(count).reverse();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (!order.has(node)) pending.push(...neighbours[node]);
    order.add(node);
  }
  return { hops, order: [...order] };
}

/** Turns the longest direction horizontal, with the first node to the left. */
function levelled(points: readonly Position[]): Position[] {
  const [cx, cy] = [mean(points, ([x]) => x)!, mean(points, ([, y]) => y)!];
  const centred = points.map(([x, y]) => [x - cx, y - cy]);
  const twice = Math.atan2(
    sum(centred, ([x, y]) => 2 * x * y),
    sum(centred, ([x, y]) => x * x - y * y),
  );
  const [cos, sin] = [Math.cos(twice / 2), Math.sin(twice / 2)];
  const side = centred[0][0] * cos + centred[0][1] * sin > 0 ? -1 : 1;
  return centred.map(([x, y]) => [side * (x * cos + y * sin), y * cos - x * sin]);
}

function placeNodes(count: number, ends: Ends): Position[] {
  if (count === 1) return [[0, 0]];
  const { hops, order } = explore(count, ends);
  const points: Position[] = [];
  order.forEach((node, i) => {
    const angle = (2 * Math.PI * i) / count;
    points[node] = [count * Math.cos(angle), count * Math.sin(angle)];
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (let i = 0; i < count; i++) {
      let [x, y, total] = [0, 0, 0];
      for (let j = 0; j < count; j++) {
        if (i === j) continue;
        const apart = distance(points[i], points[j]) || 1e-6;
        // Once the shape has settled, nodes that crowd each other push harder.
        const crowded = round > ROUNDS / 2 && apart < 0.7;
        // Distances that grow more slowly than hops curl long chains, which keeps them compact.
        const wanted = crowded ? 0.9 : hops[i][j] ** 0.85;
        const weight = crowded ? 2 : hops[i][j] ** -2;
        x += weight * (points[j][0] + (wanted * (points[i][0] - points[j][0])) / apart);
        y += weight * (points[j][1] + (wanted * (points[i][1] - points[j][1])) / apart);
        total += weight;
      }
      points[i] = [x / total, y / total];
    }
  }
  return levelled(points);
}

/** Whether a label at `at`, grown by these margins, covers a point. */
const covers = (at: Position, point: Position, across: number, down = across): boolean =>
  Math.abs(at[0] - point[0]) < LABEL.width / 2 + across &&
  Math.abs(at[1] - point[1]) < LABEL.height / 2 + down;

function tally<T>(items: readonly T[], test: (item: T) => boolean): number {
  let total = 0;
  for (const item of items) if (test(item)) total++;
  return total;
}

/** What an edge must keep clear of. `strokes` are points on the edges drawn so far. */
type Obstacles = Record<'nodes' | 'labels' | 'strokes', Position[]>;

/** `overlaps` make something unreadable; `clutter` is labels lying on other edges. */
interface Faults {
  readonly overlaps: number;
  readonly clutter: number;
}

interface Route extends Faults {
  readonly cost: number;
  readonly arc: Arc;
  readonly label: Position;
}

function routeEdge(from: Position, to: Position, obstacles: Obstacles): Route {
  let best: Route | undefined;
  for (const bend of BENDS) {
    const detour = Math.abs(bend) / 50;
    if (best && detour >= best.cost) break;
    const arc = arcBetween(from, to, bend);
    const [path, middle] = [samples(arc, 8), along(arc, 0.5)];
    const reach = distance(from, middle) + LABEL.width + NODE_RADIUS;
    const [nodes, labels, strokes] = [obstacles.nodes, obstacles.labels, obstacles.strokes].map(
      (points) => points.filter((point) => distance(point, middle) < reach),
    );
    const others = nodes.filter((node) => node !== from && node !== to);
    const hit = tally(others, (node) => path.some((p) => distance(p, node) < NODE_RADIUS + 4));
    const crossed = tally(labels, (other) => path.some((p) => covers(other, p, 1)));
    for (const t of SLIDES) {
      const floor = 10 * hit + crossed + detour + Math.abs(t - 0.5);
      if (best && floor >= best.cost) break;
      const label = along(arc, t);
      const covered =
        tally(nodes, (node) => covers(label, node, NODE_RADIUS)) +
        tally(labels, (other) => covers(label, other, LABEL.width / 2 + 1, LABEL.height / 2 + 1));
      const hides = strokes.some((p) => covers(label, p, 1)) ? 1 : 0;
      const cost = floor + 10 * covered + hides;
      if (best && cost >= best.cost) continue;
      best = { cost, arc, label, overlaps: hit + covered, clutter: crossed + hides };
    }
  }
  return best!;
}

function routeEdges(nodes: Position[], ends: Ends): GraphLayout & Faults {
  const obstacles: Obstacles = { nodes, labels: [], strokes: [] };
  const routes = ends.map(([a, b]) => {
    const route = routeEdge(nodes[a], nodes[b], obstacles);
    obstacles.labels.push(route.label);
    obstacles.strokes.push(...samples(route.arc, 8));
    return route;
  });
  const touching = sum(nodes, (a, i) =>
    tally(nodes.slice(i + 1), (b) => distance(a, b) < 2 * NODE_RADIUS + 6),
  );
  return {
    nodes,
    arcs: routes.map(({ arc }) => arc),
    labels: obstacles.labels,
    overlaps: touching + sum(routes, ({ overlaps }) => overlaps),
    clutter: sum(routes, ({ clutter }) => clutter),
  };
}

/** A compact layout in which no node or label covers another, and no edge crosses a node. */
export function layOutGraph({ nodes, edges }: GraphData): GraphLayout {
  const index = new Map(nodes.map((id, i) => [id, i]));
  const ends = edges.map(({ source, target }) => {
    const [a, b] = [index.get(source)!, index.get(target)!];
    return [Math.min(a, b), Math.max(a, b)] as const;
  });
  const points = placeNodes(nodes.length, ends);
  const shortest = min(ends, ([a, b]) => distance(points[a], points[b])) ?? 1;
  const attempts = [];
  for (const zoom of ZOOMS) {
    const scale = (zoom * EDGE_LENGTH) / Math.max(shortest, 0.8);
    const scaled = points.map(([x, y]): Position => [x * scale, y * scale]);
    const attempt = routeEdges(scaled, ends);
    // A little clutter is better than a drawing that must be shrunk to fit the page.
    if (attempt.overlaps === 0 && (attempt.clutter === 0 || zoom >= 1.5)) return attempt;
    attempts.push(attempt);
  }
  return least(attempts, ({ overlaps }) => overlaps)!;
}
