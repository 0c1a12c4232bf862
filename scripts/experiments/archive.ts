import { copyFile, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import stringify from 'json-stringify-pretty-compact';
import type { Run } from '../../population/index.js';
import { plotRun, plotRuns } from '../../results/index.js';
import type { Experiment } from './definitions.js';
import { digest, markdownTable } from './digest.js';

type Runs = Readonly<Record<string, readonly Run[]>>;

async function keepFigures(
  { overlays, example }: Experiment,
  runs: Runs,
  folder: string,
): Promise<void> {
  const out = await mkdtemp(join(tmpdir(), 'gssnn-figures-'));
  const keep = (from: string, to: string): Promise<void> =>
    copyFile(join(out, from), join(folder, to));
  for (const [name, { figure, conditions }] of Object.entries(overlays)) {
    await plotRuns(
      conditions.flatMap((condition) => runs[condition]),
      { out, formats: ['svg', 'csv'] },
    );
    for (const format of ['svg', 'csv']) await keep(`${figure}.${format}`, `${name}.${format}`);
  }
  if (example) {
    await plotRun(runs[example.condition][0], { out });
    for (const figure of example.figures) await keep(`${figure}.svg`, `${figure}.svg`);
  }
  await rm(out, { recursive: true });
}

/** Writes an experiment's table, summary and figures to `results/archive/NAME`; returns the table. */
export async function archive(name: string, experiment: Experiment, runs: Runs): Promise<string> {
  const folder = join('results', 'archive', name);
  await mkdir(folder, { recursive: true });
  const conditions = Object.fromEntries(
    Object.entries(runs).map(([condition, some]) => [condition, some.map(digest)]),
  );
  const table = markdownTable(conditions);
  const caption =
    'Test accuracy over seeds counted from 100, as mean ± standard deviation. ' +
    `Written by\n\`npm run experiments -- ${name}\`; ` +
    '[the method](../../../docs/experiments.md) explains the rows and columns.';
  await writeFile(join(folder, 'README.md'), `# ${name}\n\n${caption}\n\n${table}\n`);
  const summary = { format: 'gssnn-experiment', version: 1, conditions };
  await writeFile(join(folder, 'summary.json'), `${stringify(summary, { maxLength: 200 })}\n`);
  await keepFigures(experiment, runs, folder);
  return table;
}
