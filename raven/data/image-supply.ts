/** Single images as examples: a user's own, or those of a pattern task. */
import { join } from 'node:path';
import type { LabelledImages } from '../formats/labelled/folder.js';
import type { ColourPicture, Size } from '../images/picture.js';
import { loadView, type Reader, readView } from '../images/read.js';
import { resize } from '../images/resize.js';
import { generatePattern } from '../patterns/generate.js';
import { patternSize, renderPattern } from '../patterns/render.js';
import { patternOf, type PatternTask } from '../patterns/tasks.js';
import type { Example, Item, Supply, View } from './item.js';
import type { DataRequest } from './request.js';
import { sizeAlong } from './resolution.js';

export function imageSupply(
  images: LabelledImages,
  shape: Size,
  view: View,
  reader?: Reader,
): Supply {
  const { name, files, kind, outputs, classes, marked } = images;
  const pathOf = (index: number): string => join(name, files[index]);
  const examplesOf = (index: number, { pixels, channels }: ColourPicture): Example[] => {
    const labels = outputs.map((_, output) => Number(marked[index].includes(output)));
    return [{ id: files[index], labels, pixels, channels }];
  };
  const item = (index: number): Item => ({
    layout: () => 'all',
    rules: () => [],
    label: outputs.length === 1 ? () => marked[index].length : undefined,
    examples: () => examplesOf(index, readView(pathOf(index), shape, view, reader)),
    load: async () => examplesOf(index, await loadView(pathOf(index), shape, view, reader)),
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
export function patternSupply(task: PatternTask, request: DataRequest): Supply {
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
