// The figures of a curriculum.
import type { Curriculum } from '../../population/index.js';
import { runOf, type CurriculumRecord, type TaskRecord } from '../studies/curriculum.js';
import { loadPicture, trueRows, type ImageTest } from '../records/picture.js';
import { mostUsefulFirst } from '../primitives/usefulness.js';
import type { Figure } from './canvas.js';
import { groupFigure } from './groups.js';
import { matrixDrawing } from './matrix.js';

/** A guess between two classes scores this much, and gets no colour. */
const PALEST = 0.5;

export function roundsFigure({ rounds }: CurriculumRecord): Figure | undefined {
  if (rounds.length === 0) return undefined;
  const drawing = matrixDrawing({
    title: "Test accuracy of each task's champion",
    note: 'The darker a cell, the higher the accuracy.',
    rows: [...rounds[0].champions.map(({ task }) => task), 'mean of all tasks'],
    columns: rounds.map(({ index }) => `round ${index}`),
    entry(task, round) {
      const { test } = rounds[round].champions[task] ?? rounds[round];
      return { shade: Math.max(0, (test - PALEST) / (1 - PALEST)), text: test.toFixed(3) };
    },
  });
  const rows = rounds.flatMap(({ index, champions }) =>
    champions.map(({ task, train, validation, test, screened }) => [
      task,
      index,
      train,
      validation,
      test,
      screened,
    ]),
  );
  return {
    ...drawing,
    table: [['task', 'round', 'train', 'validation', 'test', 'screened'], ...rows],
  };
}

export function sharingFigure({ champions, inventions }: CurriculumRecord): Figure | undefined {
  const used = mostUsefulFirst(inventions).filter(({ tasks }) => tasks.length > 0);
  if (used.length === 0) return undefined;
  const drawing = matrixDrawing({
    title: 'The inventions that each champion uses',
    note: 'Dark: the champion names the invention. Light: it uses it through another invention.',
    rows: used.map(({ name, label }) => `${label} (${name})`),
    columns: champions.map(({ task }) => task),
    narrow: true,
    entry(row, column) {
      const [{ tasks, indirectTasks }, { task }] = [used[row], champions[column]];
      return { shade: indirectTasks.includes(task) ? 0.3 : Number(tasks.includes(task)) };
    },
  });
  const rows = used.flatMap(({ name, label, tasks, indirectTasks }) =>
    tasks.map((task) => [name, label, task, indirectTasks.includes(task) ? 'indirect' : 'named']),
  );
  return { ...drawing, table: [['invention', 'label', 'task', 'use'], ...rows] };
}

/** A champion's groups over an image of its task. */
export async function taskFigure(
  curriculum: Curriculum,
  champion: TaskRecord,
  hasImages: ImageTest = () => true,
): Promise<Figure> {
  const settings = runOf(curriculum, champion)?.settings;
  const relations = champion.relations.map(({ groups }) => groups);
  const picture = settings && hasImages(settings) ? await loadPicture(settings) : undefined;
  const backdrop = { picture, trueRows: settings && trueRows(settings) };
  return groupFigure(champion.grid, relations, `The champion of ${champion.task}`, backdrop);
}
