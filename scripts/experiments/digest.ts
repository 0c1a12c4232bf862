// What the archive keeps of each run, and the table that it makes of them.
import { deviation, mean, sort } from 'd3';
import { inventions, parseProgram, printBrief } from '../../dsl/index.js';
import { familyOf, finishedSummary, type Run } from '../../population/index.js';
import { panelOrder } from '../../raven/index.js';
import { scoreOutside } from './outside.js';

export interface Digest {
  readonly seed: number;
  readonly program: string;
  readonly pairs?: readonly (readonly number[])[];
  /** The share of those pairs whose panels truly lie in one row. */
  readonly withinRows?: number;
  readonly test: Readonly<
    Record<'champion' | 'allPairs' | 'baseline' | 'layout' | 'majority', number> & {
      oneGroup?: number;
    }
  >;
  readonly primitives?: number;
  readonly screened?: number;
  /** Accuracy by layout and in `all`: on the test set, and on the puzzles of `scoreOutside`. */
  readonly layouts?: Readonly<Record<string, number>>;
  readonly outside?: Readonly<Record<string, number>>;
  /** The population's mean validation accuracy in each iteration. */
  readonly population: readonly number[];
  /** Training and validation accuracy by rank, of the last members and of the baselines. */
  readonly members?: readonly (readonly number[])[];
  readonly baselines?: readonly (readonly number[])[];
  readonly trainings: number;
  readonly inventions: number;
}

const rounded = (value = NaN): number => Number(value.toFixed(4));

const allRounded = (scores: Readonly<Record<string, number>>): Record<string, number> =>
  Object.fromEntries(Object.entries(scores).map(([name, score]) => [name, rounded(score)]));

export async function digest(run: Run): Promise<Digest> {
  const outside = await scoreOutside(run);
  const { champion, controls, trainings, screened } = finishedSummary(run);
  const { settings, iterations } = run;
  const rows = panelOrder(settings.data.scramble ?? undefined).map((panel) =>
    Math.floor(panel / 3),
  );
  const { program, pairs, primitives } = champion;
  const layouts = champion.model.test?.layouts ?? {};
  const last = iterations[iterations.length - 1];
  return {
    seed: settings.seed,
    program: primitives ? printBrief(parseProgram(program)) : program,
    pairs,
    primitives,
    screened,
    withinRows: pairs && rounded(mean(pairs, ([a, b]) => Number(rows[a] === rows[b]))),
    test: {
      champion: rounded(champion.test),
      allPairs: rounded(controls.allPairs.test),
      baseline: rounded(controls.baseline.test),
      layout: rounded(controls.layout.test),
      majority: rounded(controls.majority.test),
      oneGroup: controls.oneGroup && rounded(controls.oneGroup.test),
    },
    ...(primitives &&
      Object.keys(layouts).length > 1 && {
        layouts: allRounded({ ...layouts, all: champion.test }),
      }),
    outside: outside && allRounded(outside),
    population: iterations.map(({ members }) => rounded(mean(members, (m) => m.validation))),
    // Only the paper network has published counterparts of these.
    ...(!familyOf(settings).hasRegions && {
      members: last.members.map(({ train, validation }) =>
        [train, validation].map((x) => rounded(x)),
      ),
      baselines: sort(controls.baseline.models, ({ train }) => -train.accuracy).map(
        ({ train, validation }) => [train, validation].map(({ accuracy }) => rounded(accuracy)),
      ),
    }),
    trainings,
    inventions: inventions(last.library).length,
  };
}

type Column = (runs: readonly Digest[]) => string;

const average =
  (value: (run: Digest) => number | undefined, digits = 3): Column =>
  (runs) =>
    mean(runs, value)?.toFixed(digits) ?? '';

const withSpread =
  (value: (run: Digest) => number | undefined): Column =>
  (runs) =>
    [average(value)(runs), deviation(runs, value)?.toFixed(3)].filter(Boolean).join(' ± ');

const columns: Readonly<Record<string, Column>> = {
  champion: withSpread(({ test }) => test.champion),
  'each seed': (runs) => runs.map(({ test }) => test.champion.toFixed(3)).join(' '),
  'all pairs': withSpread(({ test }) => test.allPairs),
  'one group': withSpread(({ test }) => test.oneGroup),
  baseline: withSpread(({ test }) => test.baseline),
  'layout guess': average(({ test }) => test.layout),
  majority: average(({ test }) => test.majority),
  'edges within rows': average(({ withinRows }) => withinRows, 2),
  'population, first': average(({ population }) => population[0]),
  'population, last': average(({ population }) => population.at(-1)),
  primitives: (runs) => runs.flatMap(({ primitives }) => primitives ?? []).join(' '),
  screened: average(({ screened }) => screened, 0),
  trainings: average(({ trainings }) => trainings, 0),
};

export const markdown = (header: readonly string[], rows: readonly string[][]): string =>
  [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

type Conditions = Readonly<Record<string, readonly Digest[]>>;

/** A column that is empty in every condition is left out. */
function mainTable(conditions: Conditions): string {
  const shown = Object.entries(columns).filter(([, column]) =>
    Object.values(conditions).some((runs) => column(runs) !== ''),
  );
  const rows = Object.entries(conditions).map(([name, runs]) => [
    name,
    ...shown.map(([, column]) => column(runs)),
  ]);
  return markdown(['condition', ...shown.map(([name]) => name)], rows);
}

function layoutTables(conditions: Conditions): string[] {
  const sets = Object.entries(conditions).flatMap(([name, runs]) =>
    (['layouts', 'outside'] as const)
      .filter((key) => runs[0][key])
      .map((key) => ({ title: key === 'outside' ? `${name}, outside` : name, runs, key })),
  );
  const layouts = [...new Set(sets.flatMap(({ runs, key }) => Object.keys(runs[0][key]!)))];
  const rows = sort(layouts, (layout) => layout === 'all', String).map((layout) => [
    layout,
    ...sets.map(({ runs, key }) => withSpread((run) => run[key]?.[layout])(runs)),
  ]);
  return sets.length > 0 ? [markdown(['layout', ...sets.map(({ title }) => title)], rows)] : [];
}

export const markdownTable = (conditions: Conditions): string =>
  [mainTable(conditions), ...layoutTables(conditions)].join('\n\n');
