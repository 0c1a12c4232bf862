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

const covers = ([x, y]: Position, [px, py]: Position, across: number, down: number): boolean =>
  Math.abs(x - px) < LABEL.width / 2 + across && Math.abs(y - py) < LABEL.height / 2 + down;

/** The layout for these node positions, and how many overlaps it could not avoid. */
function route(nodes: readonly Position[], ends: Ends): GraphLayout & { overlaps: number } {
  const [arcs, labels, drawn]: [Arc[], Position[], Position[]] = [[], [], []];
  let overlaps = sum(nodes, (a, i) =>
    nodes.slice(i + 1).some((b) => distance(a, b) < 2 * NODE_RADIUS + 6) ? 1 : 0,
  );
  for (const [a, b] of ends) {
    const others = nodes.filter((_, node) => node !== a && node !== b);
    let best = { cost: Infinity, faults: 0, arc: [nodes[a], nodes[a], nodes[b]] as Arc, t: 0.5 };
    for (const bend of BENDS) {
      const detour = Math.abs(bend) / 50;
      if (detour >= best.cost) break;
      const arc = arcBetween(nodes[a], nodes[b], bend);
      const path = samples(arc, 8);
      const hit = others.filter((node) => path.some((p) => distance(p, node) < NODE_RADIUS + 4));
      const crossed = labels.filter((at) => path.some((p) => covers(at, p, 1, 1)));
      for (const t of SLIDES) {
        const at = along(arc, t);
        const faults =
          hit.length +
          sum(nodes, (node) => +covers(at, node, NODE_RADIUS, NODE_RADIUS)) +
          sum(labels, (other) => +covers(at, other, LABEL.width / 2 + 1, LABEL.height / 2 + 1));
        const hides = +drawn.some((p) => covers(at, p, 1, 1));
        const cost = 10 * faults + crossed.length + hides + detour + Math.abs(t - 0.5);
        if (cost < best.cost) best = { cost, faults, arc, t };
      }
    }
    overlaps += best.faults;
    arcs.push(best.arc);
    labels.push(along(best.arc, best.t));
    drawn.push(...samples(best.arc, 8));
  }
  return { nodes, arcs, labels, overlaps };
}

/** The most compact layout in which no node or label covers another, and no edge crosses a node. */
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
    attempts.push(route(scaled, ends));
    if (attempts.at(-1)!.overlaps === 0) break;
  }
  return least(attempts, ({ overlaps }) => overlaps)!;
}
