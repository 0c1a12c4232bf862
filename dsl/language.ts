// A language is a set of primitives and the machine that they drive. Terms, the grammar, types,
// libraries and compression are the same for all.
import type { Library, LibraryEntry } from './libraries/entries.js';
import type { GraphData, Grid, Identity } from './graphs/graph.js';
import type { LanguageName, Term } from './terms/term.js';
import type { Type } from './terms/type.js';

/** Each machine reads its own option, and overlooks the other. */
export interface RunOptions {
  /** For port programs; by default 10. */
  readonly maxPorts?: number;
  /** For grid programs; by default 3x3. */
  readonly grid?: Grid;
}

export interface Outcome {
  readonly valid: boolean;
  readonly graph: GraphData;
}

export interface Language {
  readonly name: LanguageName;
  readonly primitives: ReadonlyMap<string, { readonly type: Type }>;
  /** The primitives, equally likely. */
  readonly library: Library;
  /** Whether a program's text may leave out its closing `identity`s. */
  readonly brief: boolean;
  /** Runs a well-typed program that has no inventions or recursion left. */
  run(program: Term, options: RunOptions): Outcome;
  /** When two of its programs are the same, unless a search says otherwise. */
  identity(options: RunOptions): Identity;
  /** A text that two graphs share when they are the same, under an identity of this language. */
  key(graph: GraphData, identity: Identity): string;
  /** Whether a closed body means something by itself, and is new to the library. */
  isWhole(body: Pick<LibraryEntry, 'term' | 'type'>, library: Library): boolean;
  /** A program that `run` takes, written without a user's primitives as far as that can be done. */
  plain(program: Term, options: RunOptions): Term;
}
