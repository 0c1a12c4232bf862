// How well the cheap score ranks programs, against full trainings that it has no part in.
import { deviation, mean, range, sort } from 'd3';
import { gridLibrary, printBrief } from '../../dsl/index.js';
import { evaluate, fit, openScorer, relationalModel, selectEngine } from '../../networks/index.js';
import { loadData, type Overrides, resolveSettings, setupOf } from '../../population/index.js';
import { spearman } from '../../results/index.js';
import { search } from '../../synthesis/index.js';
import { Progress } from '../terminal/progress.js';
import { archiveFiles } from './archive.js';
import { markdown } from './digest.js';

const SEEDS = [100, 101, 102];
const SCORED = 1000;
/** Most fresh programs explain nothing, so those that are trained are spread over the ranks unevenly. */
const RANKS = [1, 2, 3, 4, 6, 9, 14, 22, 35, 56, 90, 140, 220, 350, 560, 900];

const tasks: Readonly<Record<string, Overrides['data']>> = {
  choice: { task: 'choice', train: 700 },
  'latin-square': { task: 'latin-square' },
  'mirror-shift-transpose': { task: 'mirror-shift-transpose' },
};

interface Trial {
  readonly program: string;
  /** Losses in nats an example, with no cost of size in either. */
  readonly cheap: number;
  readonly trained: number;
}

async function trials(data: Overrides['data'], seed: number): Promise<Trial[]> {
  const settings = resolveSettings({ seed, efficiency: [], data: { ...data, test: 1 } });
  const { relational, training } = settings;
  const { problem, train, validation } = await loadData(setupOf(settings));
  const { engine } = await selectEngine('auto');
  const score = await openScorer(engine, relational, problem, train, settings.data.train);
  const identity = { kind: 'relations', grid: relational.grid } as const;
  const found = await search({ library: gridLibrary, identity, count: SCORED, seed });
  const scored = sort(
    found.map(({ program, graph: { relations = [] } }) => ({
      program,
      relations,
      ...score(relations),
    })),
    ({ loss }) => loss,
  );
  const results: Trial[] = [];
  for (const { program, relations, encoder, loss } of RANKS.map((rank) => scored[rank - 1])) {
    const model = relationalModel(relational, problem, { encoder: encoder!, relations });
    const { weights } = await fit(engine, model, train, { training, seed: `${seed}` });
    const trained = (await evaluate(engine, model, weights, validation)).loss;
    results.push({
      program: printBrief(program),
      cheap: +loss.toFixed(4),
      trained: +trained.toFixed(4),
    });
  }
  return results;
}

export async function rankingExperiment(): Promise<string> {
  const progress = new Progress();
  const summary: Record<string, Trial[][]> = {};
  for (const [name, data] of Object.entries(tasks)) {
    summary[name] = [];
    for (const i of range(SEEDS.length)) {
      progress.update(name, i, SEEDS.length);
      summary[name].push(await trials(data, SEEDS[i]));
    }
  }
  progress.stop();
  const rows = Object.entries(summary).map(([name, seeds]) => {
    const rhos = seeds.map((some) =>
      spearman(
        some.map(({ cheap }) => cheap),
        some.map(({ trained }) => trained),
      ),
    );
    const figures = [mean(rhos), deviation(rhos), ...rhos].map((x) => x?.toFixed(2));
    return [name, figures.slice(0, 2).join(' ± '), figures.slice(2).join(' ')];
  });
  const table = markdown(['task', "Spearman's correlation", 'each seed'], rows);
  await archiveFiles('ranking', {
    caption: `The cheap score against the validation loss of ${RANKS.length} full trainings, on seeds counted from 100.`,
    table,
    summary: { tasks: summary },
  });
  return table;
}
