import seedrandom from 'seedrandom';
import { type GraphData, graphKey, size, type Term } from '../dsl/index.js';
import type { Random } from './random.js';
import { checkWhole, type Space, spaceOf, type SpaceOptions, validGraph } from './space.js';

/** A valid program with its graph, and the graph's key under the identity that was asked for. */
export interface Found {
  readonly program: Term;
  readonly graph: GraphData;
  readonly key: string;
}

/** What every strategy is asked. */
export interface Request extends SpaceOptions {
  readonly count: number;
  readonly seed: string | number;
  /** Keys of graphs that must not be returned. */
  readonly exclude?: Iterable<string>;
}

export interface Attempt {
  readonly space: Space;
  readonly random: Random;
  readonly isNew: (graph: GraphData) => boolean;
}

/** One try at a program for a new graph. `Notes` are whatever else it reports, such as lineage. */
export type Strategy<Notes = object> = (
  attempt: Attempt,
) => ({ readonly program: Term } & Notes) | undefined;

/** A strategy is spent once this many attempts in a row have failed. */
const PATIENCE = 100;

/** Runs a strategy, and keeps the programs that are valid, small enough and new. */
export function collect<Notes>(request: Request, strategy: Strategy<Notes>): (Found & Notes)[] {
  checkWhole('count', request.count, 0);
  const space = spaceOf(request);
  const random = seedrandom(`${request.seed}`);
  // The empty key is that of a graph with no region pairs, which gives a network nothing to see.
  const taken = new Set(request.exclude).add('');
  const isNew = (graph: GraphData): boolean => !taken.has(graphKey(graph, space.identity));

  const found: (Found & Notes)[] = [];
  for (let failures = 0; found.length < request.count && failures < PATIENCE; failures++) {
    const proposal = strategy({ space, random, isNew });
    if (!proposal || size(proposal.program) > space.maxSize) continue;
    const graph = validGraph(proposal.program, space);
    const key = graph ? graphKey(graph, space.identity) : '';
    if (!graph || taken.has(key)) continue;
    taken.add(key);
    found.push({ ...proposal, graph, key });
    failures = -1;
  }
  return found;
}
