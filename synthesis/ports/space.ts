import {
  checkProgram,
  compile,
  DEFAULT_MAX_PORTS,
  type GraphData,
  graphKey,
  graphOf,
  type Identity,
  isValid,
  type MachineState,
  mass,
  regionPairs,
  startState,
  type Term,
} from '../../dsl/index.js';
import { checkWhole, type Space, spaceOf, type SpaceOptions } from '../search/space.js';
import type { Attempt, Keyed } from '../search/strategy.js';

/** Keeps inlined programs readable, and graphs within the paper network's 512 slices. */
const MAX_MASS = 500;

export interface PortSpace extends Space {
  readonly identity: Exclude<Identity, { kind: 'relations' | 'parts' }>;
  readonly maxPorts: number;
}

export type PortAttempt = Attempt<PortSpace>;

export function portSpaceOf(options: SpaceOptions): PortSpace {
  const { identity, ...space } = spaceOf(options);
  const { maxPorts = DEFAULT_MAX_PORTS } = options;
  checkWhole('maxPorts', maxPorts, 1);
  if (identity.kind === 'relations' || identity.kind === 'parts') {
    throw new Error('This works in the port language only; give a library of that language.');
  }
  if (identity.kind === 'binding') checkWhole('regions', identity.regions, 1);
  return { ...space, identity, maxPorts };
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

export const pairsAt = (state: MachineState, space: PortSpace): number[] =>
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

export const finalState = (program: Term, space: PortSpace): MachineState =>
  compile(program, space.maxPorts)(startState);

/** The graph of any term that is runnable and valid. */
export function validGraph(term: Term, space: PortSpace): GraphData | undefined {
  if (!isRunnable(term)) return undefined;
  const state = finalState(term, space);
  return isValid(state) ? graphOf(state) : undefined;
}

/** A term with its key, if it is runnable and valid. */
export function keyed(program: Term | undefined, space: PortSpace): Keyed | undefined {
  const graph = program && validGraph(program, space);
  return graph && { program, key: graphKey(graph, space.identity) };
}

export const isNewGraph = (graph: GraphData, { space, isNew }: PortAttempt): boolean =>
  isNew(graphKey(graph, space.identity));
