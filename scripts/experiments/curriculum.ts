// Whether a curriculum's library makes the next task easier, and whether champions carry to 8x8.
import { deviation, mean, median, range, sum } from 'd3';
import { readCurriculum } from '../../population/index.js';
import { acrossSeeds, inspectCurriculum, lineChartFiles, nthStyle } from '../../results/index.js';
import { SearchPool, signedRankTest } from '../../synthesis/index.js';
import { Progress } from '../terminal/progress.js';
import { archiveFiles } from './archive.js';
import { markdown } from './digest.js';
import { leaveOuts } from './leave-out.js';
import {
  type Attempt,
  attemptsAt,
  type Condition,
  conditions,
  curriculumFolder,
  enlarged,
  type Enlargement,
  roundsOf,
  smallSearches,
} from './transfer.js';

const SEEDS = range(100, 110);
const GOOD = 0.9;
const BUDGETS = [1, 2, 3, 5, 10, 20, 30, 60, 100, 200, 300, 600, 1200];
/** Two rounds of screening, where two whole iterations leave little error to remove. */
const EARLY = 60;

interface Seed {
  readonly seed: number;
  /** What learning the library took. */
  readonly scored: number;
  readonly trainings: number;
  /** Those in use: the tasks whose champions need each, and those that name it themselves. */
  readonly inventions: readonly { label?: string; tasks: number; direct: number }[];
  readonly champions: Readonly<Record<string, number>>;
  /** In the order of `leaveOuts`. */
  readonly attempts: readonly Record<Condition, Attempt>[];
  readonly enlarged: Readonly<Record<string, Enlargement>>;
}

async function measure(seed: number, pool: SearchPool): Promise<Seed> {
  const round = (await roundsOf(seed)).at(-1)!;
  const attempts: Record<Condition, Attempt>[] = [];
  const larger: Record<string, Enlargement> = {};
  for (const task of leaveOuts) attempts.push(await attemptsAt(task, seed, round, pool));
  for (const one of smallSearches(round)) larger[one.name] = await enlarged(one, seed, pool);
  const { rounds, inventions } = inspectCurriculum(readCurriculum(curriculumFolder(seed)));
  return {
    seed,
    scored: sum(rounds, ({ screened }) => screened),
    trainings: sum(rounds, ({ trainings }) => trainings),
    inventions: inventions
      .filter(({ retired }) => !retired)
      .map(({ label, tasks, indirectTasks }) => ({
        label,
        tasks: tasks.length,
        direct: tasks.length - indirectTasks.length,
      })),
    champions: Object.fromEntries(round.champions.map(({ task, test }) => [task, test])),
    attempts,
    enlarged: larger,
  };
}

const reached = ({ leads }: Attempt): number | undefined =>
  leads.find(([, test]) => test >= GOOD)?.[0];
/** A search that never got there counts as all that it scored, which flatters it. */
const needed = (attempt: Attempt): number => reached(attempt) ?? attempt.scored;
const accuracyAt = ({ leads }: Attempt, budget: number): number =>
  leads.findLast(([scored]) => scored <= budget)![1];
const geometricMean = (values: readonly number[]): number => Math.exp(mean(values, Math.log)!);

const spread = (values: readonly number[], digits: number): string =>
  `${mean(values)!.toFixed(digits)} ± ${deviation(values)!.toFixed(digits)}`;
const each = (values: readonly number[], digits: number): string =>
  values.map((value) => value.toFixed(digits)).join(' ');
const pOf = (a: readonly number[], b: readonly number[]): string =>
  signedRankTest(a, b).p.toFixed(3);

/** For each seed, one figure from its attempts under a condition. */
const bySeed = (
  seeds: readonly Seed[],
  condition: Condition,
  figure: (attempts: Attempt[]) => number,
): number[] => seeds.map(({ attempts }) => figure(attempts.map((one) => one[condition])));

function programsTable(seeds: readonly Seed[], heading: string): string {
  const typical = (condition: Condition): number[] =>
    bySeed(seeds, condition, (some) => geometricMean(some.map(needed)));
  const all = (condition: Condition): Attempt[] =>
    seeds.flatMap(({ attempts }) => attempts.map((one) => one[condition]));
  return markdown(
    [
      heading,
      'geometric mean',
      'ratio',
      'p against the library',
      'median',
      'mean',
      'never',
      'each seed',
    ],
    conditions.map((condition) => [
      condition,
      geometricMean(typical(condition)).toFixed(1),
      (geometricMean(typical(condition)) / geometricMean(typical('no library'))).toFixed(2),
      condition === 'library'
        ? ''
        : pOf(typical(condition).map(Math.log), typical('library').map(Math.log)),
      `${median(all(condition), needed)}`,
      mean(all(condition), needed)!.toFixed(1),
      `${all(condition).filter((one) => reached(one) === undefined).length} of ${all(condition).length}`,
      each(typical(condition), 0),
    ]),
  );
}

/** A quarter turn implies the half turn, so a champion of the curriculum already explains that task. */
const withoutQuarterTurn = (seed: Seed): Seed => ({
  ...seed,
  attempts: seed.attempts.filter((_, i) => leaveOuts[i].name !== 'quarter-turn'),
});

function tasksTable(seeds: readonly Seed[]): string {
  const cell = (i: number, condition: Condition): string => {
    const some = seeds.map(({ attempts }) => attempts[i][condition]);
    return `${geometricMean(some.map(needed)).toFixed(0)}; ${mean(some, ({ test }) => test)!.toFixed(3)}`;
  };
  return markdown(
    ['programs to 0.90; accuracy after two iterations', 'new in it', ...conditions],
    leaveOuts.map(({ name, kind }, i) => [name, kind, ...conditions.map((one) => cell(i, one))]),
  );
}

function errorTable(
  seeds: readonly Seed[],
  heading: string,
  accuracy: (attempt: Attempt) => number,
): string {
  const errors = (condition: Condition): number[] =>
    bySeed(seeds, condition, (some) => 1 - mean(some, accuracy)!);
  return markdown(
    [heading, 'mean ± sd', 'removed', 'p against the library', 'each seed'],
    conditions.map((condition) => [
      condition,
      spread(errors(condition), 4),
      `${(100 * (1 - mean(errors(condition))! / mean(errors('no library'))!)).toFixed(0)}%`,
      condition === 'library' ? '' : pOf(errors(condition), errors('library')),
      each(errors(condition), 4),
    ]),
  );
}

function libraryTable(seeds: readonly Seed[]): string {
  const share = ({ inventions }: Seed, key: 'tasks' | 'direct'): number =>
    mean(inventions, (one) => Number(one[key] >= 2))!;
  const rows: [string, number, (seed: Seed) => number][] = [
    ['programs scored', 0, ({ scored }) => scored],
    ['models trained in evolution', 0, ({ trainings }) => trainings],
    ['mean test accuracy of the champions', 3, ({ champions }) => mean(Object.values(champions))!],
    ['inventions in use', 0, ({ inventions }) => inventions.length],
    ['share that two or more tasks use', 2, (seed) => share(seed, 'tasks')],
    ['share that two or more tasks name directly', 2, (seed) => share(seed, 'direct')],
  ];
  return markdown(
    ['the curriculum', 'mean ± sd', 'each seed'],
    rows.map(([name, digits, figure]) => [
      name,
      spread(seeds.map(figure), digits),
      each(seeds.map(figure), digits),
    ]),
  );
}

const enlargedTable = (seeds: readonly Seed[]): string =>
  markdown(
    ['from 4x4 to 8x8', 'mean ± sd', 'each seed'],
    Object.keys(seeds[0].enlarged).map((task) => {
      const tests = seeds.map(({ enlarged }) => enlarged[task].test);
      return [task, spread(tests, 3), each(tests, 2)];
    }),
  );

export async function curriculumExperiment(): Promise<string> {
  const [progress, pool] = [new Progress(), new SearchPool()];
  const seeds: Seed[] = [];
  for (const seed of SEEDS) {
    progress.update('seeds', seeds.length, SEEDS.length);
    seeds.push(await measure(seed, pool));
  }
  progress.stop();
  await pool.close();
  const figures = await lineChartFiles('programs', {
    title: 'A learned library on tasks that it has not seen',
    note: `The mean of ${leaveOuts.length} tasks, with the 95% interval over ${SEEDS.length} seeds.`,
    x: 'Programs scored',
    y: 'Test accuracy of the best so far',
    logX: true,
    series: conditions.toReversed().map((condition, i) => ({
      name: condition,
      style: nthStyle(i),
      points: BUDGETS.map((x) => ({
        x,
        ...acrossSeeds(
          bySeed(seeds, condition, (some) => mean(some, (one) => accuracyAt(one, x))!),
        ),
      })),
    })),
  });
  const table = [
    programsTable(seeds, 'programs to 0.90'),
    programsTable(seeds.map(withoutQuarterTurn), 'the same without quarter-turn'),
    errorTable(seeds, 'test error after two iterations', ({ test }) => test),
    errorTable(seeds, `test error after ${EARLY} programs`, (one) => accuracyAt(one, EARLY)),
    tasksTable(seeds),
    libraryTable(seeds),
    enlargedTable(seeds),
  ].join('\n\n');
  await archiveFiles('curriculum', {
    caption: `The default curriculum and its library on leave-out tasks, on ${SEEDS.length} seeds counted from 100.`,
    table,
    summary: { leaveOuts: leaveOuts.map(({ name }) => name), seeds },
    figures,
  });
  return table;
}
