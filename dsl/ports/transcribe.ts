// Writes the program for a graph whose ports are known, without any search over programs.
import type { Edge } from '../graphs/graph.js';
import { limits } from '../terms/limits.js';
import { DEFAULT_MAX_PORTS, runPorts } from './machine.js';
import { apply, lambda, primitive, variable, type Term } from '../terms/term.js';

/** An edge to make. Nodes may have any numbers, and the first is 0. */
export type Join = Omit<Edge, 'id'>;

/** A way to bring the cursor to a node, at a port. */
interface Route {
  readonly node: number;
  readonly port: number;
  readonly length: number;
  readonly step?: string;
  readonly previous?: Route;
}

/** About what it costs to turn, or to reach a second node, after the first has been pushed. */
const GUESSED = { turn: 2, journey: 5 };

/** Follows the machine while it writes the steps. */
class Scribe {
  readonly steps: string[] = [];
  /** For each node so far, its neighbour at each port. */
  readonly #ports = new Map<number, number[]>().set(0, []);
  readonly #stack: number[] = [];
  #at = { node: 0, port: 0 };
  #routes: Map<number, Route[]> | undefined;

  constructor(readonly maxPorts: number) {}

  has(node: number): boolean {
    return this.#ports.has(node);
  }

  /** Breadth first, so each node's routes come from the shortest up. */
  #findRoutes(): Map<number, Route[]> {
    const routes = new Map([...this.#ports.keys()].map((node): [number, Route[]] => [node, []]));
    const queue: Route[] = [];
    const reach = (node: number, port: number, step?: string, previous?: Route): void => {
      const known = routes.get(node)!;
      if (known.some((route) => route.port === port)) return;
      const route = { node, port, length: previous ? previous.length + 1 : 0, step, previous };
      known.push(route);
      queue.push(route);
    };
    reach(this.#at.node, this.#at.port);
    for (const route of queue) {
      const { node, port } = route;
      reach(this.#ports.get(node)![port] ?? node, port, 'move', route);
      reach(node, (port + 1) % this.maxPorts, 'next_port', route);
      reach(node, (port || this.maxPorts) - 1, 'prev_port', route);
    }
    return routes;
  }

  #route(node: number, port?: number): Route {
    const routes = (this.#routes ??= this.#findRoutes()).get(node)!;
    return routes.find((route) => port === undefined || route.port === port)!;
  }

  #follow(route: Route): void {
    const steps: string[] = [];
    for (let at = route; at.previous; at = at.previous) steps.push(at.step!);
    this.steps.push(...steps.reverse());
    [this.#at, this.#routes] = [{ node: route.node, port: route.port }, undefined];
  }

  #popsTo(node: number): number {
    const index = this.#stack.lastIndexOf(node);
    return index < 0 ? Infinity : this.#stack.length - 1 - index;
  }

  /** About how many steps `join` would take before its `add` or `connect`. */
  cost({ source, target, port }: Join): number {
    const isNew = !this.has(target);
    const popping = this.#popsTo(source) + this.#route(isNew ? this.#at.node : target, port).length;
    const pushing = this.#route(source).length + 1 + (isNew ? GUESSED.turn : GUESSED.journey);
    return Math.min(popping, pushing);
  }

  join({ source, target, port }: Join): void {
    const [pops, route] = [this.#popsTo(source), this.#route(source)];
    if (pops <= route.length + 1) {
      this.steps.push(...this.#stack.splice(this.#stack.length - pops).map(() => 'pop'));
    } else {
      this.#follow(route);
      this.steps.push('push');
      this.#stack.push(source);
    }
    this.#follow(this.#route(this.has(target) ? target : this.#at.node, port));
    if (!this.has(target)) {
      this.steps.push('add');
      this.#ports.set(target, []);
    }
    this.steps.push('connect');
    this.#ports.get(source)![port] = target;
    this.#ports.get(target)![port] = source;
    this.#at = { node: target, port };
  }
}

/** Steps too many to nest are cut into programs that run in turn, as in `(lam (B (A $0)))`. */
function sequence(steps: readonly Term[]): Term {
  const nest = (some: readonly Term[]): Term =>
    some.reduceRight((rest, step) => apply(step, rest), primitive('identity'));
  if (steps.length < 0.9 * limits.depth) return nest(steps);
  let state = variable(0);
  for (let i = 0; i < steps.length; i += limits.depth / 2) {
    state = apply(nest(steps.slice(i, i + limits.depth / 2)), state);
  }
  return lambda(state);
}

/** A program that makes these edges in this order, each from a source that exists by then. */
export function transcribe(joins: readonly Join[], maxPorts = DEFAULT_MAX_PORTS): Term {
  const scribe = new Scribe(maxPorts);
  for (const join of joins) scribe.join(join);
  return sequence(scribe.steps.map(primitive));
}

/** A program for a connected graph, which always makes next the edge that is cheapest to make. */
export function transcribeGreedily(joins: readonly Join[], maxPorts = DEFAULT_MAX_PORTS): Term {
  const scribe = new Scribe(maxPorts);
  for (const left = new Set(joins); left.size > 0;) {
    const [{ join, way }] = [...left]
      .flatMap((join) =>
        [join, { ...join, source: join.target, target: join.source }]
          .filter(({ source }) => scribe.has(source))
          .map((way) => ({ join, way, cost: scribe.cost(way) })),
      )
      .sort((a, b) => a.cost - b.cost);
    scribe.join(way);
    left.delete(join);
  }
  return sequence(scribe.steps.map(primitive));
}

/** A program in built-in primitives that builds the same graph, with the same ids and ports. */
export function plainPorts(program: Term, maxPorts = DEFAULT_MAX_PORTS): Term {
  const { graph, valid } = runPorts(program, maxPorts);
  const plain = transcribe(graph.edges, maxPorts);
  const isLoose = !valid && graph.nodes.length > 1;
  const loose = sequence(['push', 'add'].map(primitive));
  return isLoose ? lambda(apply(loose, apply(plain, variable(0)))) : plain;
}
