// `gssnn curve` with its defaults, on seeds that nothing was tuned on.
import { join } from 'node:path';
import {
  curve,
  readCurve,
  runToEnd,
  type Curve,
  type CurveOptions,
} from '../../population/index.js';
import {
  accuracyOf,
  curveTable,
  describeBudget,
  inspectCurve,
  plotCurve,
  timeOf,
  type CurveCell,
} from '../../results/index.js';
import { Progress } from '../terminal/progress.js';
import { archiveFiles } from './archive.js';
import { markdown } from './digest.js';

/** The models take over two hours of processor time for a seed, and the champion a tenth of that. */
const SEEDS = [100];
const CHAMPION_SEEDS = [101, 102, 103, 104];

const eachSeed = ({ tests }: CurveCell): string => tests.map((test) => test.toFixed(3)).join(' ');

const epochsOf = ({ epochs, keptEpochs }: CurveCell): string | undefined =>
  epochs?.map((ran, i) => `${keptEpochs![i]}/${ran}`).join(' ');

async function finish(name: string, scope: Pick<CurveOptions, 'seeds' | 'models'>): Promise<Curve> {
  const out = join('runs', 'experiments', name);
  const progress = new Progress();
  const points = curve({ ...scope, out, resume: true, onProgress: progress.update.bind(progress) });
  await runToEnd(points);
  progress.stop();
  return readCurve(out);
}

export async function generalizationExperiment(): Promise<string> {
  const all = await finish('generalization', { seeds: SEEDS });
  const more = await finish('generalization-champions', {
    seeds: CHAMPION_SEEDS,
    models: ['champion'],
  });
  const result = { ...all, points: [...all.points, ...more.points], total: all.total + more.total };
  const cells = inspectCurve(result);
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
  const out = await archiveFiles('generalization', {
    caption: `Columns give the number of training puzzles. ${describeBudget(result)}`,
    summary: {
      points: result.points.map((point) => ({ ...point, condition: point.condition.name })),
    },
    table,
  });
  await plotCurve(result, { out, formats: ['svg', 'csv'] });
  return table;
}
