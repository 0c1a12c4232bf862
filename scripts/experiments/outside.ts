// A champion's accuracy on puzzles from the I-RAVEN authors' own generator, which it never trained on.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { mean, rollups } from 'd3';
import { predict, type Run } from '../../population/index.js';
import { openPictures, taskFacts } from '../../raven/index.js';

const FOLDER = process.env.GSSNN_I_RAVEN ?? '../shared/reference/i-raven';

/** By layout, and then under `all`. Undefined for another task, or if there is no such folder. */
export async function scoreOutside(run: Run): Promise<Record<string, number> | undefined> {
  if (!taskFacts(run.settings.data.task).hasAnswers || !existsSync(FOLDER)) return undefined;
  const { items, read, outputs } = openPictures({ folder: FOLDER, task: 'choice' });
  const puzzles = Object.values(items)
    .flat()
    .map((item) => {
      const [{ id, layout, labels }] = read(item);
      return { path: join(FOLDER, `${id}.npz`), layout, answer: outputs[labels.indexOf(1)] };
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
