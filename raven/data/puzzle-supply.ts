/** Puzzles as examples: whole matrices, or columns of panels to choose from. */
import { range } from 'd3';
import seedrandom from 'seedrandom';
import { imageId } from '../formats/names.js';
import type { Entry, PanelEntry, Source } from '../formats/source.js';
import { type Size, square } from '../images/picture.js';
import { resize, resizeSquare } from '../images/resize.js';
import { shuffled } from '../puzzles/random.js';
import { reorderPanels } from '../puzzles/render.js';
import { completionsOf, labelsOf, type MatrixTask, outputsOf } from '../puzzles/tasks.js';
import type { Example, Item, Supply, View } from './item.js';
import type { DataRequest } from './request.js';
import { GREATEST_REGION } from './resolution.js';

const CHOICES = 8;
const CHOICE_SIZE = 80;

/** Entry `i` is the original panel, in reading order, that a scrambled image shows at place `i`. */
export function panelOrder(scramble?: number): number[] {
  return scramble === undefined ? range(9) : shuffled(seedrandom(`${scramble}/scramble`), range(9));
}

/** A matrix is scrambled at its final size, so that a model can do the same to a plain image. */
export function scrambled(pixels: Uint8Array, size: number, scramble?: number): Uint8Array {
  if (scramble === undefined) return pixels;
  return reorderPanels(pixels, { size, lineWidth: 1 }, panelOrder(scramble));
}

/** The panels one above another. Those that lie so in memory already are not copied. */
export function stripPixels(panels: readonly Uint8Array[], size: number): Uint8Array {
  const [{ buffer, byteOffset }] = panels;
  const area = size * size;
  const isInPlace = (panel: Uint8Array, at: number): boolean =>
    panel.length === area && panel.buffer === buffer && panel.byteOffset === byteOffset + at * area;
  if (panels.every(isInPlace)) return Buffer.from(buffer, byteOffset, panels.length * area);
  const strip = Buffer.allocUnsafeSlow(panels.length * area);
  panels.forEach((panel, at) =>
    resizeSquare(panel, size, strip.subarray(at * area, (at + 1) * area)),
  );
  return strip;
}

const panelSide = (source: Source<PanelEntry>): number =>
  Math.sqrt(source.entry(0).panels()[0].length);

/** The side at which a matrix shows all of its panels' detail that a region can hold. */
export function ownSide(source: Source<PanelEntry>): number {
  return source.composed ? 3 * Math.min(GREATEST_REGION, panelSide(source)) + 2 : source.size;
}

export function matrixSupply(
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

export function choiceSupply(source: Source<PanelEntry>, request: DataRequest, view: View): Supply {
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
