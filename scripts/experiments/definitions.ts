import { combineOverrides, type Overrides } from '../../population/index.js';
import { patternTasks, sceneRules, sceneTasks } from '../../raven/index.js';

export interface Experiment {
  /** How many seeds a condition gets. They count from 100, and no setting was tuned on them. */
  readonly seeds: (condition: string) => number;
  /** For a condition whose seeds start later, because a setting was changed after the first ones ran. */
  readonly firstSeeds?: Readonly<Record<string, number>>;
  /** What every condition has, under its own settings. */
  readonly shared: Overrides;
  readonly conditions: Readonly<Record<string, (seed: number) => Overrides>>;
  /** Each figure, as the conditions that it overlays and its name among `plotRuns`'s. */
  readonly overlays: Readonly<Record<string, { figure: string; conditions: readonly string[] }>>;
  /** Figures of the first seed's run in one condition, by their names among `plotRun`'s. */
  readonly example?: { readonly condition: string; readonly figures: readonly string[] };
}

/**
 * The search that these experiments were measured with, where today's defaults differ: the conditional
 * of four arguments for port programs, and plain screening and capped weights for grid programs.
 */
const portSearch: Overrides = { search: { conditionalArity: 4 } };
const plainScreening: Overrides = {
  screen: { rounds: 3, joins: false, spelling: 'smallest' },
  learning: { weights: 'capped', retire: false, whole: false },
};

const standard: Overrides = { preset: 'standard' };

/** The data-efficiency curve and the repeats come after selection, so leaving them out is harmless. */
const brief = (overrides: Overrides): Overrides =>
  combineOverrides(standard, { efficiency: [], repeats: 0 }, overrides);

const headline: Experiment = {
  shared: portSearch,
  seeds: () => 5,
  conditions: {
    standard: () => standard,
    scramble: (scramble) => brief({ data: { scramble } }),
    quick: () => ({}),
    random: () => brief({ strategy: 'random' }),
    'no-compress': () => brief({ compress: false }),
    'scramble-random': (scramble) => brief({ strategy: 'random', data: { scramble } }),
    balance: () => brief({ data: { balance: true } }),
    correctness: () => brief({ network: 'grounded', data: { task: 'correctness' } }),
  },
  overlays: {
    efficiency: { figure: 'efficiency', conditions: ['standard'] },
    iterations: { figure: 'iterations', conditions: ['standard'] },
    strategies: { figure: 'iterations', conditions: ['standard', 'random', 'no-compress'] },
  },
  example: { condition: 'scramble', figures: ['regions'] },
};

const anneal: Experiment = {
  shared: portSearch,
  seeds: () => 10,
  conditions: {
    halving: () => brief({ strategy: 'halving' }),
    anneal: () => brief({ strategy: 'anneal' }),
  },
  overlays: { strategies: { figure: 'iterations', conditions: ['halving', 'anneal'] } },
};

const raven: Experiment = {
  shared: {},
  seeds: () => 5,
  firstSeeds: { correctness: 105 },
  conditions: {
    start: () => ({ preset: 'raven' }),
    'choice-4200': () => ({ preset: 'raven', data: { train: 4200, test: 2100 } }),
    correctness: () => brief({ data: { task: 'correctness', train: 2000 } }),
  },
  overlays: {},
  example: { condition: 'start', figures: ['regions'] },
};

const [oneRule, threeRules] = [patternTasks.slice(0, -3), patternTasks.slice(-3)];

const patterns: Experiment = {
  shared: plainScreening,
  seeds: () => 5,
  conditions: Object.fromEntries([
    ...[...oneRule, ...threeRules].map((task) => [task, () => brief({ data: { task } })]),
    ...threeRules.map((task) => [
      `${task}-random`,
      () => brief({ strategy: 'random', data: { task } }),
    ]),
  ]),
  overlays: {},
  example: { condition: threeRules[0], figures: ['regions'] },
};

const severalParts = sceneTasks.filter((task) => sceneRules[task].parts.length > 1);

/** Evolution and random search score as many programs. */
const scenes: Experiment = {
  shared: {},
  seeds: () => 5,
  conditions: Object.fromEntries(
    severalParts.flatMap((task) => [
      [task, () => ({ data: { task } })],
      [`${task}-random`, () => ({ strategy: 'random', data: { task } })],
    ]),
  ),
  overlays: {},
};

/** The published experiment at full network size, with fewer members and iterations. */
const paper: Experiment = {
  shared: portSearch,
  seeds: () => 1,
  conditions: {
    paper: () => ({ preset: 'paper', population: 16, iterations: 3, baselines: 16, repeats: 0 }),
  },
  overlays: {},
  example: {
    condition: 'paper',
    figures: ['iterations', 'rank-001', 'rank-003', 'rank-baselines'],
  },
};

export const experiments: Readonly<Record<string, Experiment>> = {
  headline,
  anneal,
  raven,
  patterns,
  scenes,
  paper,
};
