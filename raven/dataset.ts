import { range, sum } from 'd3';
import seedrandom from 'seedrandom';
import { imageId } from './names.js';
import { shuffled } from './random.js';
import { folderSource } from './read.js';
import { reorderPanels } from './render.js';
import { resizeSquare } from './resize.js';
import { puzzlePresets } from './settings.js';
import { type Entry, generatedSource, type Source } from './source.js';
import { type Split, splitPuzzles, splits } from './splits.js';
import { completionsOf, labelsOf, outputsOf, type Task, tasks } from './tasks.js';

const MAX_IMAGES = 100_000;
const COUNT_SETTINGS = 'data.train, data.validation or data.test';

/** Images and labels. Both arrays are in shared memory, so workers receive them without a copy. */
export interface Examples {
  readonly ids: string[];
  readonly layouts: string[];
  readonly width: number;
  readonly height: number;
  /** count x height x width grey values. */
  readonly pixels: Uint8Array;
  /** count x outputs, each 0 or 1. */
  readonly labels: Uint8Array;
}

export interface Dataset {
  readonly task: Task;
  readonly kind: 'binary' | 'classes' | 'choice';
  /** The names of the labels. */
  readonly outputs: string[];
  readonly train: Examples;
  readonly validation: Examples;
  readonly test: Examples;
}

export interface DatasetRequest {
  readonly task: Task;
  readonly seed: number;
  /** The number of images in each split. */
  readonly train: number;
  readonly validation: number;
  readonly test: number;
  /** A folder that `gssnn raven generate` wrote. Without one, `paper` puzzles are generated. */
  readonly folder?: string;
  /** The seed of one permutation of the nine panels, applied to every image. */
  readonly scramble?: number;
  /** Makes the label equally often 0 and 1 within each layout. */
  readonly balance?: boolean;
  readonly size?: number;
  readonly layouts?: readonly string[];
  readonly onProgress?: (done: number, total: number) => void;
}

/** Entry `i` is the original panel, in reading order, that a scrambled image shows at place `i`. */
export function panelOrder(scramble?: number): number[] {
  return scramble === undefined ? range(9) : shuffled(seedrandom(`${scramble}/scramble`), range(9));
}

function imageCount(request: DatasetRequest): number {
  return sum(splits, (split) => request[split]);
}

function validate(request: DatasetRequest): void {
  if (!tasks.includes(request.task)) {
    throw new Error(`There is no task "${request.task}". Choose one of ${tasks.join(', ')}.`);
  }
  for (const split of splits) {
    const count = request[split];
    if (!Number.isInteger(count) || count < 0) {
      throw new Error(`data.${split} is ${count}. Give a whole number of images.`);
    }
  }
  if (imageCount(request) > MAX_IMAGES) {
    throw new Error(`A dataset holds at most ${MAX_IMAGES} images. Lower ${COUNT_SETTINGS}.`);
  }
  if (request.balance && request.task === 'all-patterns') {
    throw new Error(
      'all-patterns cannot be balanced: it has many labels, and the layout fixes some of them. ' +
        'Turn balance off or choose another task.',
    );
  }
}

function choosePuzzles(source: Source, request: DatasetRequest): Record<Split, Entry[]> {
  const { task, seed, folder } = request;
  const puzzles = (split: Split): number => Math.ceil(request[split] / completionsOf(task).length);
  const counts = {
    train: puzzles('train'),
    validation: puzzles('validation'),
    test: puzzles('test'),
  };
  // Correctness is balanced as it stands, since each puzzle gives a right and a wrong image.
  const balance = request.balance && task !== 'correctness';
  const label = ({ rules }: Entry): number => labelsOf(task, { rules, correct: true })[0];
  const chosen = splitPuzzles(source, seed, counts, balance ? label : undefined);
  if (chosen !== undefined) return chosen;

  // Balancing keeps about two puzzles in five; the rest of the factor is a margin for chance.
  const needed = balance ? 4 * sum(splits, puzzles) + 200 : sum(splits, puzzles);
  throw new Error(
    `${folder} has ${source.count} puzzles, too few for ${imageCount(request)} ` +
      `${balance ? 'balanced ' : ''}images of ${task}. Make a folder with "gssnn raven generate ` +
      `--count ${Math.max(needed, balance ? 2 * source.count : 0)}", ` +
      `or lower ${COUNT_SETTINGS}.`,
  );
}

function sharedBytes(length: number): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(length));
}

/**
 * A task's three splits, which share no puzzle. The validation and test sets do not depend on
 * `train`, and a smaller training set is the start of a larger one.
 */
export async function loadDataset(request: DatasetRequest): Promise<Dataset> {
  validate(request);
  const { task, seed, folder, scramble, onProgress } = request;
  const preset = puzzlePresets[task === 'choice' ? 'i-raven' : 'paper'];
  const mix = preset.layouts.filter(({ name }) => request.layouts?.includes(name) ?? true);
  const source =
    folder === undefined
      ? generatedSource({ ...preset, layouts: mix }, seed)
      : folderSource(folder);
  const puzzles = choosePuzzles(source, request);
  const outputs = outputsOf(task);
  const order = panelOrder(scramble);
  const size = task === 'choice' ? (request.size ?? 80) : source.image.size;
  const height = task === 'choice' ? 16 * size : size;
  const total = imageCount(request);
  let done = 0;

  function load(split: Split): Examples {
    const images = puzzles[split]
      .flatMap((entry) => completionsOf(task).map((alternative) => ({ entry, alternative })))
      .slice(0, request[split]);
    const pixels = sharedBytes(images.length * size * height);
    const labels = sharedBytes(images.length * outputs.length);
    images.forEach(({ entry, alternative }, index) => {
      const matrix =
        task === 'choice'
          ? Buffer.concat(entry.panels!().map((panel) => resizeSquare(panel, size)))
          : entry.pixels(alternative);
      const shown = scramble === undefined ? matrix : reorderPanels(matrix, source.image, order);
      pixels.set(shown, index * size * height);
      const facts = {
        rules: entry.rules,
        correct: alternative === undefined,
        target: entry.target,
      };
      labels.set(labelsOf(task, facts), index * outputs.length);
      onProgress?.(++done, total);
    });
    const ids = images.map(({ entry, alternative }) => imageId(entry.name, alternative));
    const layouts = images.map(({ entry }) => entry.layout);
    return { ids, layouts, width: size, height, pixels, labels };
  }

  return {
    task,
    kind: task === 'choice' ? 'choice' : 'binary',
    outputs,
    train: load('train'),
    validation: load('validation'),
    test: load('test'),
  };
}
