// `gssnn curve` with its defaults, on a seed that nothing was tuned on.
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { curve, readCurve } from '../../population/index.js';
import {
  accuracyOf,
  curveTable,
  describeBudget,
  inspectCurve,
  plotCurve,
  timeOf,
  type CurveCell,
} from '../../results/index.js';
import { Progress } from '../progress.js';
import { archiveFiles } from './archive.js';
import { markdown } from './digest.js';

/** A seed takes over two hours of processor time. */
const SEEDS = [100];

const eachSeed = ({ tests }: CurveCell): string => tests.map((test) => test.toFixed(3)).join(' ');

const epochsOf = ({ epochs, keptEpochs }: CurveCell): string | undefined =>
  epochs?.map((ran, i) => `${keptEpochs![i]}/${ran}`).join(' ');

export async function generalizationExperiment(): Promise<string> {
  const out = join('runs', 'experiments', 'generalization');
  const progress = new Progress();
  const points = curve({
    out,
    seeds: SEEDS,
    resume: true,
    onProgress: progress.update.bind(progress),
  });
  while (!(await points.next()).done);
  progress.stop();

  const result = readCurve(out);
  const cells = inspectCurve(result);
  const drawn = await mkdtemp(join(tmpdir(), 'gssnn-figures-'));
  const figures: Record<string, Buffer> = {};
  for (const path of await plotCurve(result, { out: drawn, formats: ['svg', 'csv'] })) {
    figures[basename(path)] = await readFile(path);
  }
  await rm(drawn, { recursive: true });
  const section = (title: string, show: (cell: CurveCell) => string | undefined): string => {
    const [header, ...rows] = curveTable(cells, show);
    return `## ${title}\n\n${markdown(header, rows)}`;
  };
  const table = [
    section('Test accuracy, as mean ± standard deviation', accuracyOf),
    section('Each seed', eachSeed),
    section('Mean processor time', timeOf),
    section('The epoch that was kept, and the epochs that were run', epochsOf),
  ].join('\n\n');
  await archiveFiles('generalization', {
    caption: `Columns give the number of training puzzles. ${describeBudget(result)}`,
    summary: {
      points: result.points.map((point) => ({ ...point, condition: point.condition.name })),
    },
    ...{ table, figures },
  });
  return table;
}
