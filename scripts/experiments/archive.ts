import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import stringify from 'json-stringify-pretty-compact';
import type { Run } from '../../population/index.js';
import { plotRun, plotRuns } from '../../results/index.js';
import { inScratch } from '../bench/benchmark.js';
import type { Experiment } from './definitions.js';
import { digest, markdownTable, type Digest } from './digest.js';

type Runs = Readonly<Record<string, readonly Run[]>>;

/** Draws into the scratch folder `out`, and copies what is wanted to `folder`. */
async function keepFigures(
  { overlays, example }: Experiment,
  runs: Runs,
  folder: string,
  out: string,
): Promise<void> {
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
}

interface Contents {
  readonly caption: string;
  readonly table: string;
  readonly summary: object;
  readonly figures?: Readonly<Record<string, string | Buffer>>;
}

/** Writes `results/archive/NAME`, and returns its path. */
export async function archiveFiles(
  name: string,
  { caption, table, summary, figures }: Contents,
): Promise<string> {
  const folder = join('results', 'archive', name);
  await mkdir(folder, { recursive: true });
  const source =
    `Written by\n\`npm run experiments -- ${name}\`; ` +
    '[the method](../../../docs/experiments.md) explains the rows and columns.';
  const files = {
    'README.md': `# ${name}\n\n${caption} ${source}\n\n${table}\n`,
    'summary.json': `${stringify({ format: 'gssnn-experiment', version: 1, ...summary }, { maxLength: 200 })}\n`,
    ...figures,
  };
  for (const [file, content] of Object.entries(files)) await writeFile(join(folder, file), content);
  return folder;
}

/** Archives the table, summary and figures of an experiment's runs; returns the table. */
export async function archive(name: string, experiment: Experiment, runs: Runs): Promise<string> {
  const conditions: Record<string, Digest[]> = {};
  for (const [condition, some] of Object.entries(runs)) {
    for (const run of some) (conditions[condition] ??= []).push(await digest(run));
  }
  const table = markdownTable(conditions);
  const caption = 'Test accuracy over seeds of 100 and above, as mean ± standard deviation.';
  const folder = await archiveFiles(name, { caption, table, summary: { conditions } });
  await inScratch((out) => keepFigures(experiment, runs, folder, out));
  return table;
}
