/** One view of puzzles, patterns and labelled images: numbered items that give a task's examples. */
import { join } from 'node:path';
import { range } from 'd3';
import seedrandom from 'seedrandom';
import { generatedSource } from '../formats/generated.js';
import type { LabelledImages } from '../formats/labelled/folder.js';
import { imageId } from '../formats/names.js';
import { type Contents, openFolder } from '../formats/recognise.js';
import {
  type Collection,
  DEFAULT_SIZE,
  type Entry,
  type PanelEntry,
  type Source,
} from '../formats/source.js';
import type { Size } from '../images/picture.js';
import { readColourImage, readImage } from '../images/read.js';
import { resize, resizeSquare } from '../images/resize.js';
import { generatePattern } from '../patterns/generate.js';
import { patternSize, renderPattern } from '../patterns/render.js';
import { isPatternTask, patternOf, type PatternTask } from '../patterns/tasks.js';
import { layoutNames } from '../puzzles/layouts.js';
import { puzzleSettings } from '../puzzles/overrides.js';
import type { Rules } from '../puzzles/puzzle.js';
import { shuffled } from '../puzzles/random.js';
import { reorderPanels } from '../puzzles/render.js';
import { completionsOf, labelsOf, type MatrixTask, outputsOf } from '../puzzles/tasks.js';
import type { DataRequest } from './request.js';
import { folderResolution, GREATEST_REGION, sizeAlong } from './resolution.js';
import type { Task } from './tasks.js';

const CHOICES = 8;
const CHOICE_SIZE = 80;

/** `grey` images have a size that the task fixes. `own` ones keep their colour and resolution. */
export type View = 'grey' | 'own';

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

/** Entry `i` is the original panel, in reading order, that a scrambled image shows at place `i`. */
export function panelOrder(scramble?: number): number[] {
  return scramble === undefined ? range(9) : shuffled(seedrandom(`${scramble}/scramble`), range(9));
}

/** A matrix is scrambled at its final size, so that a model can do the same to a plain image. */
export function scrambled(pixels: Uint8Array, size: number, scramble?: number): Uint8Array {
  if (scramble === undefined) return pixels;
  return reorderPanels(pixels, { size, lineWidth: 1 }, panelOrder(scramble));
}

/** The panels one above another. */
export function stripPixels(panels: readonly Uint8Array[], size: number): Uint8Array {
  return Buffer.concat(panels.map((panel) => resizeSquare(panel, size)));
}

const square = (side: number): Size => ({ width: side, height: side });

const panelSide = (source: Source<PanelEntry>): number =>
  Math.sqrt(source.entry(0).panels()[0].length);

/** The side at which a matrix shows all of its panels' detail that a region can hold. */
function ownSide(source: Source<PanelEntry>): number {
  return source.composed ? 3 * Math.min(GREATEST_REGION, panelSide(source)) + 2 : source.size;
}

function matrixSupply(
  source: Source<Entry>,
  task: MatrixTask,
  shape: Size,
  scramble?: number,
): Supply {
  const size = Math.max(shape.width, shape.height);
  const finish = (matrix: Uint8Array): Uint8Array =>
    resize(
      { ...square(size), pixels: scrambled(resizeSquare(matrix, size), size, scramble) },
      shape,
    );
  const completions = completionsOf(task);
  if (completions.length > source.alternatives + 1) {
    throw new Error(`${task} needs puzzles with a wrong answer. Set alternatives to 1 or more.`);
  }
  const item = (index: number): Item => {
    const { name, layout, rules, matrices } = source.entry(index);
    const labels = (correct: boolean): number[] => labelsOf(task, { rules: rules(), correct });
    return {
      layout,
      rules,
      label: task === 'constant-color' ? () => labels(true)[0] : undefined,
      examples: (count) =>
        matrices(completions.slice(0, count), size).map((matrix, at) => ({
          id: imageId(name, completions[at]),
          labels: labels(completions[at] === undefined),
          pixels: finish(matrix),
        })),
    };
  };
  return {
    ...{ task, kind: 'binary', outputs: outputsOf(task), ...shape },
    ...{ collection: source, imagesPerItem: completions.length, item },
  };
}

function choiceSupply(source: Source<PanelEntry>, request: DataRequest, view: View): Supply {
  if (source.alternatives !== CHOICES - 1) {
    throw new Error(
      `choice needs puzzles of ${CHOICES} choices, and these have ${source.alternatives + 1}. ` +
        'Use the raven or i-raven preset.',
    );
  }
  const { size = view === 'own' ? panelSide(source) : CHOICE_SIZE } = request;
  const item = (index: number): Item => {
    const { name, layout, rules, target, panels } = source.entry(index);
    const examples = (): Example[] => {
      const labels = range(CHOICES).fill(0).with(target(), 1);
      return [{ id: name, labels, pixels: stripPixels(panels(), size) }];
    };
    return { layout, rules, examples };
  };
  const outputs = range(CHOICES).map((place) => `choice-${place}`);
  return {
    ...{ task: 'choice', kind: 'choice', outputs, width: size, height: (8 + CHOICES) * size },
    ...{ collection: source, imagesPerItem: 1, item },
  };
}

function imageSupply(images: LabelledImages, shape: Size, view: View): Supply {
  const { name, files, kind, outputs, classes, marked } = images;
  const read = (path: string): Pick<Example, 'pixels' | 'channels'> =>
    view === 'own' ? readColourImage(path, shape) : { pixels: readImage(path, shape) };
  const item = (index: number): Item => ({
    layout: () => 'all',
    rules: () => [],
    label: outputs.length === 1 ? () => marked[index].length : undefined,
    examples: () => [
      {
        id: files[index],
        labels: outputs.map((_, output) => Number(marked[index].includes(output))),
        ...read(join(name, files[index])),
      },
    ],
  });
  return {
    task: 'labels',
    kind,
    outputs,
    classes,
    ...shape,
    collection: images,
    imagesPerItem: 1,
    item,
  };
}

/** Patterns alternate between yes and no, so they offer no `label` to balance them by. */
function patternSupply(task: PatternTask, request: DataRequest): Supply {
  const { size, seed = 0, layouts, holdOut, scramble, puzzles = {} } = request;
  const given = { layouts, holdOut, scramble, puzzles: Object.keys(puzzles).at(0) };
  const [setting] = Object.entries(given).find(([, value]) => value !== undefined) ?? [];
  if (setting !== undefined) {
    throw new Error(
      `data.${setting} is for RAVEN puzzles, and ${task} is a pattern task. Leave it out.`,
    );
  }
  const pattern = patternOf(task, request.grid);
  const shape = size === undefined ? patternSize(pattern.grid) : sizeAlong(size, pattern.grid);
  const item = (index: number): Item => ({
    layout: () => 'all',
    rules: () => [],
    examples() {
      const { name, yes, cells } = generatePattern(pattern, seed, index);
      const pixels = resize(renderPattern(cells, pattern.grid), shape);
      return [{ id: name, labels: [Number(yes)], pixels }];
    },
  });
  return {
    ...{ task, kind: 'binary', outputs: [task], ...shape },
    ...{ collection: { name: 'The generator', count: Infinity }, imagesPerItem: 1, item },
  };
}

interface Generated {
  readonly kind: 'generated';
  readonly source: Source<PanelEntry>;
}

function generate({ task, puzzles, layouts, seed = 0 }: DataRequest): Generated {
  const settings = puzzleSettings(puzzles, task === 'choice' ? 'i-raven' : 'paper');
  const names: string[] = settings.layouts.map(({ name }) => name);
  const absent = layouts?.find((name) => !names.includes(name));
  if (absent !== undefined) {
    throw new Error(
      `The generated puzzles have no ${absent}. Add it to data.puzzles.layouts, or choose among ` +
        `${names.join(', ')}.`,
    );
  }
  const mix = settings.layouts.filter(({ name }) => layouts?.includes(name) ?? true);
  return { kind: 'generated', source: generatedSource({ ...settings, layouts: mix }, seed) };
}

/** Refuses what needs facts that a folder's files do not give. */
function checkPlain(
  holds: string,
  only: Task,
  { task = only, holdOut, layouts }: DataRequest,
): void {
  if (task !== only) throw new Error(`${holds}, so ${task} has no labels. Use the task ${only}.`);
  if (holdOut !== undefined || layouts !== undefined) {
    throw new Error(`${holds}, so nothing can be held out or chosen by layout. Leave that out.`);
  }
}

function supplyOf(
  { kind, source }: Contents | Generated,
  request: DataRequest,
  view: View,
): Supply {
  const { size, scramble } = request;
  const imageSize = (): Size =>
    view === 'own' ? folderResolution(source, request) : square(size ?? DEFAULT_SIZE);
  if (kind === 'images') {
    checkPlain(`${source.name} holds labelled images, not puzzles`, 'labels', request);
    return imageSupply(source, imageSize(), view);
  }
  if (kind === 'raven-gen') {
    const holds = `${source.name} holds images of raven-gen, which saves no rules or layouts`;
    checkPlain(holds, 'correctness', request);
    return matrixSupply(source, 'correctness', imageSize(), scramble);
  }
  const { task = 'constant-color' } = request;
  if (task === 'labels') {
    throw new Error(
      'The task labels is for your own images. Give a folder with a labels.csv or a subfolder ' +
        'for each class, or choose a task on puzzles.',
    );
  }
  if (isPatternTask(task)) {
    throw new Error(
      `${source.name} holds puzzles, and ${task} draws its own images. Leave the folder out, ` +
        'or choose a task on puzzles.',
    );
  }
  if (task === 'choice') return choiceSupply(source, request, view);
  const side = size ?? (view === 'own' ? ownSide(source) : source.size);
  return matrixSupply(source, task, square(side), scramble);
}

export function openSupply(request: DataRequest, view: View): Supply {
  const { folder, layouts, scramble, balance } = request;
  if (folder === undefined && isPatternTask(request.task))
    return patternSupply(request.task, request);
  const unknown = layouts?.find((name) => !layoutNames.some((known) => known === name));
  if (unknown !== undefined) {
    throw new Error(`There is no layout "${unknown}". Choose among ${layoutNames.join(', ')}.`);
  }
  const supply = supplyOf(
    folder === undefined ? generate(request) : openFolder(folder),
    request,
    view,
  );
  const { task, outputs } = supply;
  if (scramble !== undefined && (task === 'choice' || task === 'labels')) {
    throw new Error(
      `scramble reorders the nine panels of a matrix, and an image of ${task} is not one. ` +
        'Leave scramble out.',
    );
  }
  if (balance && task !== 'choice' && outputs.length > 1) {
    throw new Error(
      `${task} cannot be balanced: it has ${outputs.length} outputs, and balancing evens one. ` +
        'Turn balance off.',
    );
  }
  return supply;
}
