/** The images of a pattern task, which are drawn as they are wanted. */
import { resize } from '../images/resize.js';
import { generatePattern } from '../patterns/generate.js';
import { patternSize, renderPattern } from '../patterns/render.js';
import { isPatternTask, patternOf, type PatternTask } from '../patterns/tasks.js';
import { checkDrawn, type DataRequest } from './request.js';
import { sizeAlong } from './resolution.js';
import type { Item, SourceKind, Supply } from './source.js';

/** Patterns alternate between yes and no, so they offer no `label` to balance them by. */
function patternSupply(task: PatternTask, request: DataRequest): Supply {
  checkDrawn(`${task} is a pattern task`, request);
  const { size, seed = 0 } = request;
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

export const patternSource: SourceKind = ({ folder, task }) =>
  folder === undefined && isPatternTask(task)
    ? { task, reopens: true, supply: (request) => patternSupply(task, request) }
    : undefined;
