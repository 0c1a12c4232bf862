/** Puzzles as examples: whole matrices, or columns of panels to choose from. */
import { range } from 'd3';
import seedrandom from 'seedrandom';
import type { Entry, PanelEntry, PuzzleSet } from '../../formats/collection.js';
import { imageId } from '../../formats/names.js';
import { type Size, square, type View } from '../../images/picture.js';
import { resize, resizeSquare } from '../../images/resize.js';
import { isPatternTask } from '../../patterns/tasks.js';
import { shuffled } from '../../puzzles/random.js';
import { reorderPanels } from '../../puzzles/render.js';
import { completionsOf, labelsOf, type MatrixTask, outputsOf } from '../../puzzles/tasks.js';
import { regionsOf } from '../grids.js';
import { GREY_SIDE, placeOutputs, RAVEN_GRID } from '../panels.js';
import type { DataRequest } from '../request.js';
import { GREATEST_REGION } from '../resolution.js';
import type { Example, Item, Source, Supply } from '../source.js';
import { taskFacts } from '../tasks.js';

const CHOICES = 8;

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

const ownPanelSide = (puzzles: PuzzleSet<PanelEntry>): number =>
  Math.sqrt(puzzles.entry(0).panels()[0].length);

/** The side at which a matrix shows all of its panels' detail that a region can hold. */
function ownSide(puzzles: PuzzleSet<PanelEntry>): number {
  return puzzles.composed ? 3 * Math.min(GREATEST_REGION, ownPanelSide(puzzles)) + 2 : puzzles.size;
}

export function matrixSupply(
  puzzles: PuzzleSet<Entry>,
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
  if (completions.length > puzzles.alternatives + 1) {
    throw new Error(`${task} needs puzzles with a wrong answer. Set alternatives to 1 or more.`);
  }
  const item = (index: number): Item => {
    const { name, layout, rules, matrices } = puzzles.entry(index);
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
    ...{ collection: puzzles, imagesPerItem: completions.length, item },
  };
}

function choiceSupply(puzzles: PuzzleSet<PanelEntry>, request: DataRequest, view: View): Supply {
  if (puzzles.alternatives !== CHOICES - 1) {
    throw new Error(
      `choice needs puzzles of ${CHOICES} choices, and these have ${puzzles.alternatives + 1}. ` +
        'Use the raven or i-raven preset.',
    );
  }
  const { grid = RAVEN_GRID } = request;
  if (view === 'own' && regionsOf(grid) !== regionsOf(RAVEN_GRID)) {
    throw new Error(
      'The choice task has 9 regions on these puzzles, one a panel. Leave out --grid.',
    );
  }
  const { size = view === 'own' ? ownPanelSide(puzzles) : GREY_SIDE } = request;
  const item = (index: number): Item => {
    const { name, layout, rules, target, panels } = puzzles.entry(index);
    const examples = (): Example[] => {
      const labels = range(CHOICES).fill(0).with(target(), 1);
      return [{ id: name, labels, pixels: stripPixels(panels(), size) }];
    };
    return { layout, rules, examples };
  };
  return {
    ...{ ...placeOutputs('choice', CHOICES), width: size, height: (8 + CHOICES) * size },
    ...{ collection: puzzles, imagesPerItem: 1, item },
  };
}

export function puzzleSource(
  open: (request: DataRequest) => PuzzleSet<PanelEntry>,
  hasRules = true,
): Source {
  const usual = hasRules ? 'constant-color' : 'choice';
  function supply(request: DataRequest, view: View): Supply {
    const { task = usual, size, scramble } = request;
    const puzzles = open(request);
    const isDrawn = isPatternTask(task) || taskFacts(task).isScene;
    if (!taskFacts(task).onPuzzles && !isDrawn) {
      throw new Error(
        `The task ${task} is for your own images. Give a folder with a labels.csv or a subfolder ` +
          'for each class, or choose a task on puzzles.',
      );
    }
    if (isDrawn) {
      throw new Error(
        `${puzzles.name} holds puzzles, and ${task} draws its own images. Leave the folder out, ` +
          'or choose a task on puzzles.',
      );
    }
    if (task === 'choice') return choiceSupply(puzzles, request, view);
    const side = size ?? (view === 'own' ? ownSide(puzzles) : puzzles.size);
    return matrixSupply(puzzles, task as MatrixTask, square(side), scramble);
  }
  return { task: usual, hasRules, reopens: true, supply };
}
