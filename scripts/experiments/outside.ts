// A champion's accuracy on puzzles from the I-RAVEN authors' own generator, which it never trained on.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { mean, rollups } from 'd3';
import { predict, type Run } from '../../population/index.js';
import { openPictures, taskFacts } from '../../raven/index.js';
import { I_RAVEN } from '../bench/benchmark.js';

/** By layout, and then under `all`. Undefined for another task, or if there is no such folder. */
export async function scoreOutside(run: Run): Promise<Record<string, number> | undefined> {
  if (
    run.settings.data.folder !== null ||
    !taskFacts(run.settings.data.task).hasAnswers ||
    !existsSync(I_RAVEN)
  )
    return undefined;
  const { items, read, outputs } = openPictures({ folder: I_RAVEN, task: 'choice' });
  const puzzles = Object.values(items)
    .flat()
    .map((item) => {
      const [{ id, layout, labels }] = read(item);
      return { path: join(I_RAVEN, `${id}.npz`), layout, answer: outputs[labels.indexOf(1)] };
    });
  const predictions = await predict(
    run,
    puzzles.map(({ path }) => path),
  );
  const accuracy = (some: number[]): number =>
    mean(some, (i) => Number(predictions[i].labels[0] === puzzles[i].answer)) ?? NaN;
  const all = [...puzzles.keys()];
  return {
    ...Object.fromEntries(rollups(all, accuracy, (i) => puzzles[i].layout)),
    all: accuracy(all),
  };
}
