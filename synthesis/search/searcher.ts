// What search needs of a language. Budgets, seeds, threads and exclusion are the same for all.
import type { GraphData, Settled, Term } from '../../dsl/index.js';
import type { Space, SpaceOptions } from './space.js';
import type { Keyed, Lineage, Strategy } from './strategy.js';

export interface Searcher<S extends Space = Space> {
  /** How many attempts in a row may fail before a strategy counts as spent. */
  readonly patience: number;
  /** Checks the options, and fills in the language's defaults. */
  spaceOf(options: SpaceOptions): S;
  /** Up to `count` programs that come before any that is sampled, if the language can list its shortest. */
  shortest?(space: S, count: number, isNew: (key: string) => boolean): Iterable<Keyed>;
  /** Programs from nothing. `meet` may hear of valid programs on the way, new or not. */
  fresh(space: S, meet?: (met: Keyed) => void): Strategy<S>;
  /** Children of the parents, which come fittest first. */
  variation(space: S, parents: readonly Term[], crossoverRate: number): Strategy<S, Lineage>;
  /** A valid program without what its key does not depend on. */
  simplify(program: Term, space: S): Term;
  /** The graph of a program that a strategy gave, with no further checks. */
  graphOf(program: Term, space: S): GraphData;
  /** For a language whose programs are sets of independent parts. */
  readonly parting?: {
    /** A well-typed program's parts, each in normal form. */
    partsIn(program: Term, space: S): Settled[];
    /** A spelling that carries to other regions, where the shortest may not. */
    regular?(part: Settled, space: S): Settled;
  };
}
