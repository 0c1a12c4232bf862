// The machine as a user's primitive sees it. Every change goes through the built-in steps or is a
// plain relocation, so no primitive can make a state that the language could not.
import type { GraphData } from '../graphs/graph.js';
import { limits, stepCounter } from '../terms/limits.js';
import { placed, steps, type Transition } from './primitives.js';
import { graphOf, type MachineState } from './state.js';

/** Each step is the primitive of its name, and returns false if its condition failed. */
export interface Machine extends Readonly<Record<keyof typeof steps, () => boolean>> {
  readonly graph: GraphData;
  readonly cursor: number;
  readonly port: number;
  /** The top first. */
  readonly stack: readonly number[];
  /** Whether the cursor's node awaits its first edge. */
  readonly loose: boolean;
  /** A node's neighbour at each port, where it has one. */
  neighbours(node: number): (number | undefined)[];
  /** Puts the cursor on any node, unless it is on a loose one. */
  goTo(node: number): boolean;
  turnTo(port: number): void;
}

/** Ends a primitive whose graph has passed `limits.ownGraph`. */
export class Overgrown extends Error {}

/** A machine that starts in `state`, a way to run a program on it, and the state that it reaches. */
export function openMachine(
  state: MachineState,
  maxPorts: number,
): { machine: Machine; run: (program: Transition) => boolean; reached: () => MachineState } {
  const count = stepCounter('It');
  function run(program: Transition): boolean {
    count();
    const before = state;
    state = program(state);
    if (state.nextId > Math.max(limits.ownGraph, before.nextId)) throw new Overgrown();
    return state !== before;
  }
  /** Reading counts as a step, so that a loop that only reads ends too. */
  function read(): MachineState {
    count();
    return state;
  }
  function checked(node: number): number {
    if (graphOf(read()).nodes.includes(node)) return node;
    throw new Error(`there is no node ${String(node)}`);
  }
  const stepping = Object.entries(steps).map(([name, step]) => [
    name,
    () => run((from) => step(from, maxPorts)),
  ]);
  const machine: Machine = {
    ...(Object.fromEntries(stepping) as Pick<Machine, keyof typeof steps>),
    get graph() {
      const { nodes, edges } = graphOf(read());
      return { nodes, edges: edges.map((edge) => ({ ...edge })) };
    },
    get cursor() {
      return read().cursor;
    },
    get port() {
      return read().port;
    },
    get stack() {
      const nodes: number[] = [];
      for (let link = read().stack; link; link = link.below) nodes.push(link.top);
      return nodes;
    },
    get loose() {
      return read().loose;
    },
    neighbours(node) {
      const found = Array<number | undefined>(maxPorts).fill(undefined);
      checked(node);
      for (let link = state.edges; link; link = link.below) {
        const { source, target, port } = link.top;
        if (source === node || target === node) found[port] = source + target - node;
      }
      return found;
    },
    goTo(node) {
      checked(node);
      return run((from) => (from.loose ? from : placed(from, node, from.port, from.stack)));
    },
    turnTo(port) {
      if (!Number.isInteger(port) || port < 0 || port >= maxPorts) {
        throw new Error(`there is no port ${String(port)}, only 0 to ${maxPorts - 1}`);
      }
      run((from) => placed(from, from.cursor, port, from.stack));
    },
  };
  return { machine: Object.freeze(machine), run, reached: () => state };
}
