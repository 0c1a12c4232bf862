/** Tasks whose label is the place of a panel. A network gets their panels one above another. */
import { max, range } from 'd3';
import type { ColourPicture, Grid, Size, View } from '../images/picture.js';
import { inColumn } from '../objects/outlines.js';
import { evenGrid, gridText, regionsOf } from './grids.js';
import type { Outputs } from './source.js';
import { type Task, taskFacts } from './tasks.js';

const MAX_PLACES = 16;
const [LEAST_SIDE, GREATEST_SIDE] = [16, 160];

/** The side of a panel for the networks that read grey. */
export const GREY_SIDE = 80;

export const RAVEN_GRID: Grid = { rows: 3, columns: 3 };

/** How many places a label may name, among this many panels. */
export const placesAmong = (panels: number, task: Task, grid: Grid): number =>
  taskFacts(task).hasAnswers ? panels - regionsOf(grid) + 1 : panels;

/** What the task needs, if this many panels on this grid are not that. */
export function panelsLacking(panels: number, task: Task, grid: Grid): string | undefined {
  const places = placesAmong(panels, task, grid);
  if (taskFacts(task).hasAnswers) {
    const given = regionsOf(grid) - 1;
    if (given >= 1 && places >= 2 && places <= MAX_PLACES) return undefined;
    return `${task} on a ${gridText(grid)} grid needs its first ${given}, and then 2 to ${MAX_PLACES} answers`;
  }
  if (panels < 3 || panels > MAX_PLACES) return `${task} needs 3 to ${MAX_PLACES}`;
  return panels === regionsOf(grid) ? undefined : `a ${gridText(grid)} grid has ${regionsOf(grid)}`;
}

export function placeOutputs(task: Task, places: number): Outputs {
  const [kind, word] = taskFacts(task).hasAnswers
    ? (['choice', 'choice'] as const)
    : (['odd-one-out', 'panel'] as const);
  return { task, kind, outputs: range(places).map((place) => `${word}-${place}`) };
}

/** The grid of a strip of square panels, across or down. */
export function stripGrid({ width, height }: Size): Grid | undefined {
  const panels = Math.max(width, height) / Math.min(width, height);
  if (!Number.isInteger(panels)) return undefined;
  return width > height ? { rows: 1, columns: panels } : { rows: panels, columns: 1 };
}

/** The grid that the labels imply, for a stack of panels or else a picture of this size. */
export function gridByPlaces(
  task: Task,
  places: readonly number[],
  stack: Grid | undefined,
  size?: Size,
): Grid | undefined {
  const named = (max(places) ?? 0) + 1;
  const panels = stack ?? (size && stripGrid(size));
  const count = panels ? regionsOf(panels) : 0;
  if (taskFacts(task).hasAnswers) return count > named ? evenGrid(count - named + 1) : undefined;
  if (count >= 3) return count <= MAX_PLACES ? panels : undefined;
  return size && named >= 3 && named <= MAX_PLACES
    ? evenGrid(named, size.width / size.height)
    : undefined;
}

/** The side at which a network gets panels whose own longer side is this. */
export function panelSide(own: number, view: View): number {
  if (view === 'grey') return GREY_SIDE;
  return Math.min(GREATEST_SIDE, Math.round(own) * Math.ceil(LEAST_SIDE / Math.round(own)));
}

/** The panels of a picture that divides evenly into them, one above another. */
export function asColumn(picture: ColourPicture, { rows, columns }: Grid): ColourPicture {
  if (columns === 1) return picture;
  const [width, height] = [picture.width / columns, picture.height / rows];
  const length = width * picture.channels;
  const pixels = new Uint8Array(picture.pixels.length);
  for (let line = 0; line < rows * columns * height; line++) {
    const panel = Math.floor(line / height);
    const from =
      ((Math.floor(panel / columns) * height + (line % height)) * columns + (panel % columns)) *
      length;
    pixels.set(picture.pixels.subarray(from, from + length), line * length);
  }
  const objects = picture.objects && {
    objects: inColumn(picture.objects, { width, height }, columns),
  };
  return { width, height: rows * columns * height, channels: picture.channels, pixels, ...objects };
}
