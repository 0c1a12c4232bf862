/**
 * A source is data that was opened once. It gives numbered items, and those give a task's examples.
 * Splits, counts and threads are no business of a source's.
 */
import type { Collection } from '../formats/collection.js';
import type { Files } from '../formats/recognise.js';
import type { GivenObject, Grid, Size, View } from '../images/picture.js';
import type { Rules } from '../puzzles/puzzle.js';
import type { Reading } from './arrays/reading.js';
import type { DataRequest } from './request.js';
import type { Task } from './tasks.js';

export type { View } from '../images/picture.js';

export interface Example {
  readonly id: string;
  readonly labels: readonly number[];
  readonly pixels: Uint8Array;
  /** 1 unless it is given. */
  readonly channels?: 1 | 3;
  readonly objects?: readonly GivenObject[];
}

/** A vector for each region or panel. */
export interface Embedding {
  readonly tiles: number;
  readonly dimensions: number;
  /** [tiles, dimensions] */
  readonly values: Float32Array;
}

export interface LabelledEmbedding {
  readonly id: string;
  readonly layout: string;
  /** A 0 or a 1 for each output. */
  readonly labels: number[];
  readonly embedding: Embedding;
}

/** What the splits go by. */
export interface ItemFacts {
  readonly layout: () => string;
  readonly rules: () => Rules;
  /** The one label, for a task that has one an item. */
  readonly label?: () => number;
}

export interface Item extends ItemFacts {
  /** Reads or draws the first `count` of its images. */
  readonly examples: (count: number) => Example[];
  /** The same for an item of one file, which can then be decoded beside others. */
  readonly load?: () => Promise<Example[]>;
}

export interface Outputs {
  readonly task: Task;
  /** `binary` labels are independent; the others have exactly one 1. */
  readonly kind: 'binary' | 'classes' | 'choice' | 'odd-one-out';
  /** The names of the labels. */
  readonly outputs: string[];
  /** When one output stands for two named classes: what its 0 and its 1 mean. */
  readonly classes?: readonly [string, string];
  /** How a user's arrays or panels were read, so that later ones can be read alike. */
  readonly reading?: Reading;
}

export interface Items<Each extends ItemFacts = ItemFacts> extends Outputs {
  readonly collection: Collection;
  readonly imagesPerItem: number;
  readonly item: (index: number) => Each;
}

export interface Supply extends Items<Item>, Size {}

export interface EmbeddingSupply extends Items, Omit<Embedding, 'values'> {
  readonly example: (index: number) => LabelledEmbedding;
}

export interface Source {
  /** The task of a request that names none. */
  readonly task: Task;
  /** Whether these are a user's own examples, which alone are learnt in colour. */
  readonly isOwn?: boolean;
  /** Whether these are puzzles with their rules, which serve every task on puzzles. */
  readonly hasRules?: boolean;
  /** Whether another thread can open it again from the request. */
  readonly reopens: boolean;
  readonly isInColour?: () => boolean;
  /** The length of each vector, if it holds embeddings and not pictures. */
  readonly dimensions?: number;
  /** Set if the user gives the pictures' objects. `alone` says that the pictures are otherwise blank. */
  readonly objects?: 'marked' | 'alone';
  /** The grid that its examples have for a task, if they show one. */
  readonly gridFor?: (task: Task) => Grid | undefined;
  /** Its items for the request's task, grid and size. Refuses what it cannot give. */
  readonly supply: (request: DataRequest, view: View) => Supply | EmbeddingSupply;
}

/** Opens what a request means, if that is of its kind. */
export type SourceKind = (request: DataRequest, files: Files) => Source | undefined;
