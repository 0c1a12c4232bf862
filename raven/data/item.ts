/** One view of puzzles, patterns and labelled images: numbered items that give a task's examples. */
import type { Collection } from '../formats/source.js';
import type { Size } from '../images/picture.js';
import type { Rules } from '../puzzles/puzzle.js';
import type { Task } from './tasks.js';

export type { View } from '../images/picture.js';

export interface Example {
  readonly id: string;
  readonly labels: readonly number[];
  readonly pixels: Uint8Array;
  /** 1 unless it is given. */
  readonly channels?: 1 | 3;
}

export interface Item {
  readonly layout: () => string;
  readonly rules: () => Rules;
  /** The one label, for a task that has one an item. */
  readonly label?: () => number;
  /** Reads or draws the first `count` of its images. */
  readonly examples: (count: number) => Example[];
  /** The same for an item of one file, which can then be decoded beside others. */
  readonly load?: () => Promise<Example[]>;
}

export interface Outputs {
  readonly task: Task;
  /** `binary` labels are independent; the others have exactly one 1. */
  readonly kind: 'binary' | 'classes' | 'choice';
  /** The names of the labels. */
  readonly outputs: string[];
  /** When one output stands for two named classes: what its 0 and its 1 mean. */
  readonly classes?: readonly [string, string];
}

export interface Supply extends Outputs, Size {
  readonly collection: Collection;
  readonly imagesPerItem: number;
  readonly item: (index: number) => Item;
}
