import {
  checkProgram,
  compile,
  DEFAULT_MAX_PORTS,
  type GraphData,
  graphOf,
  type Identity,
  isValid,
  type Library,
  type MachineState,
  mass,
  regionPairs,
  startState,
  type Term,
  withWeights,
} from '../dsl/index.js';
import { specialize } from './sampling.js';

const DEFAULT_MAX_SIZE = 150;

/** Keeps inlined programs readable, and graphs within the paper network's 512 slices. */
const MAX_MASS = 500;

/** What search may build, and when two results are the same. */
export interface Space {
  readonly library: Library;
  /** By default, shape. */
  readonly identity: Identity;
  /** By default, 150. */
  readonly maxSize: number;
  /** By default, 10. */
  readonly maxPorts: number;
  /** Counts the programs that exploring has run. */
  readonly tally: { candidates: number };
}

export type SpaceOptions = Pick<Space, 'library'> & Partial<Omit<Space, 'tally'>>;

export function checkWhole(name: string, value: number, least: number): void {
  if (Number.isInteger(value) && value >= least) return;
  throw new Error(`${name} is ${value}; give a whole number of ${least} or more.`);
}

export function spaceOf({
  library,
  identity = { kind: 'shape' },
  maxSize = DEFAULT_MAX_SIZE,
  maxPorts = DEFAULT_MAX_PORTS,
  tally = { candidates: 0 },
}: SpaceOptions & Partial<Space>): Space {
  checkWhole('maxSize', maxSize, 1);
  checkWhole('maxPorts', maxPorts, 1);
  if (identity.kind === 'binding') checkWhole('regions', identity.regions, 1);
  const entries = library.entries.map((entry) => ({ ...entry, type: specialize(entry.type) }));
  const logWeights = entries.map((entry) => entry.logProbability);
  return { library: withWeights({ entries }, logWeights), identity, maxSize, maxPorts, tally };
}

/** Two numbers below 2^15 as one. */
const PAIR_BASE = 2 ** 15;

export const endsOf = (pair: number): number[] => [Math.floor(pair / PAIR_BASE), pair % PAIR_BASE];

/**
 * The sorted pairs that a graph joins: of regions under a binding, and else of nodes by order of
 * creation. Equal pairs imply equal keys, and pairs cost far less than a canonical form.
 */
export function pairsOf(graph: GraphData, identity: Identity): number[] {
  if (identity.kind === 'binding') {
    return regionPairs(graph, identity.regions).map(([a, b]) => a * PAIR_BASE + b);
  }
  const pairs = graph.edges.map(({ source, target }) => {
    const a = graph.nodes.indexOf(source);
    const b = graph.nodes.indexOf(target);
    return Math.min(a, b) * PAIR_BASE + Math.max(a, b);
  });
  return pairs.sort((a, b) => a - b).filter((pair, i) => pair !== pairs[i - 1]);
}

export const pairsAt = (state: MachineState, space: Space): number[] =>
  pairsOf(graphOf(state), space.identity);

/** Whether the term is a well-typed program that is light enough to run unchecked. */
export function isRunnable(term: Term): boolean {
  try {
    checkProgram(term);
    return mass(term) <= MAX_MASS;
  } catch {
    return false;
  }
}

export const finalState = (program: Term, space: Space): MachineState =>
  compile(program, space.maxPorts)(startState);

/** The graph of any term that is runnable and valid. */
export function validGraph(term: Term, space: Space): GraphData | undefined {
  if (!isRunnable(term)) return undefined;
  const state = finalState(term, space);
  return isValid(state) ? graphOf(state) : undefined;
}
