// A family is one kind of network, with the language, the defaults and the controls that belong to it.
// Each has a file or a folder beside this one, and a line in `index.ts`.
import type { GraphData, Identity, Language, Scene, Term } from '../../dsl/index.js';
import type {
  BenchmarkName,
  Comparisons,
  Encoder,
  EncoderName,
  Engine,
  Grid,
  Model,
  Pairs,
  Problem,
  Scorer,
  Teacher,
} from '../../networks/index.js';
import type { DataRequest, Source } from '../../raven/index.js';
import type { Data } from '../data/data.js';
import type { Overrides, Settings } from '../settings/schema.js';
import type { Candidate } from '../store/records.js';

/** All that a network takes from a program. A score belongs to this, and not to the program. */
export type Structure =
  | { readonly network: 'grounded'; readonly pairs: Pairs }
  | ({ readonly network: 'relational' } & Comparisons)
  | { readonly network: 'scenes'; readonly parts: readonly string[] }
  | { readonly network: 'paper'; readonly graph?: GraphData }
  | { readonly network: 'benchmark'; readonly model: BenchmarkName };

/** What decides a member's network, besides the settings. Without a graph, it is the baseline. */
export interface Design {
  readonly graph?: GraphData;
  readonly encoder?: EncoderName;
  /** One of RAVEN's benchmark models, in place of a G-SSNN. */
  readonly benchmark?: BenchmarkName;
}

export interface Kept {
  readonly tiling: Grid;
  readonly encoders: readonly Pick<Encoder, 'keeper' | 'open' | 'survey'>[];
}

export interface Offer {
  /** How many examples can be trained on. */
  readonly available: number;
  readonly source?: Source;
}

/** How an encoder is learned from the labels, before evolution begins. */
export interface Schooling {
  /** It is learned only if the others leave more than this share unexplained, or else always. */
  readonly above?: number;
  /** The settings under which it is the only encoder. */
  readonly alone: Settings;
  open(engine: Engine, dataset: Data, folds: readonly number[][]): Promise<Teacher>;
}

export interface NetworkFamily<Own extends Structure = Structure> {
  readonly language: Language;
  /** What a member's graph is drawn on, if that depends on the picture. */
  readonly example?: Scene;
  /** The part of the settings that holds its grid. */
  readonly section: 'grounded' | 'relational' | 'scenes';
  /** Whether it cuts a picture into regions. If so, its baseline is the control that compares none. */
  readonly hasRegions: boolean;
  /** Whether its models start as a rule that has evidence. It then needs no validation or test examples. */
  readonly hasRule?: boolean;
  /** What it asks of any data. */
  readonly request?: Pick<DataRequest, 'greatestRegion' | 'isSparing' | 'readsObjects'>;
  /** What suits it on some data. Stored settings are filled in without their data. */
  defaults?(base: Settings, overrides: Overrides, data: Offer): Settings;
  /** When two graphs count as the same member. */
  identity(grid: Grid): Identity;
  structure(design: Design, grid: Grid): Own;
  /** Networks that no program shaped. */
  controls(grid: Grid, encoder?: EncoderName): { allPairs: Own; noEdges: Own; oneGroup?: Own };
  model(settings: Settings, problem: Problem, structure: Own): Model;
  /** What a member's record says of it, besides its program and graph. */
  describe?(
    program: Term,
    design: Design & Pick<Candidate, 'cheapScore'>,
    grid: Grid,
  ): Partial<Candidate>;
  /** What a dataset keeps of each example. Without this, it is the whole picture in grey. */
  kept?(settings: Settings, problem: Problem): Kept;
  /** What the user should know of the examples that were loaded. */
  notices?(dataset: Data): string[];
  /** The encoders among which its members may choose. */
  encoders?(settings: Settings, problem: Problem): EncoderName[];
  schooling?(settings: Settings): Schooling | undefined;
  /** The cheap score on the training examples. With one, programs are screened before any trains. */
  openScorer?(engine: Engine, settings: Settings, dataset: Data): Promise<Scorer>;
  /** Whether its jobs and its search take less time than threads take to start. */
  isLight?(settings: Settings): boolean;
  /** Bytes that training surely takes, found without tracing a model. */
  leastBytes?(settings: Settings, problem: Problem): number;
}
