// Rules among objects on other people's tasks. Every third task of a suite, in the order of their names,
// was set aside before the method was built, and is reported apart.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { cross, deviation, groups, mean, range } from 'd3';
import {
  combineOverrides,
  finishedSummary,
  type Overrides,
  readRun,
  ruleOf,
} from '../../population/index.js';
import { archiveFiles } from './archive.js';
import { markdown } from './digest.js';
import { finishAll } from './finish.js';

export const REFERENCE = process.env.GSSNN_REFERENCE ?? '../shared/reference';

interface Suite {
  /** The numbers of training examples. A folder has splits of its own, and gives all that it has. */
  readonly sizes: readonly number[];
  readonly seeds: number;
  readonly settings?: Overrides;
}

const suites: Readonly<Record<string, Suite>> = {
  svrt: { sizes: [20, 10], seeds: 3 },
  cvr: {
    sizes: [20],
    seeds: 2,
    settings: { data: { task: 'odd-one-out' }, grid: { rows: 1, columns: 4 } },
  },
  kandinsky: { sizes: [40], seeds: 3 },
};

export const suiteNames = Object.keys(suites);

interface Result {
  readonly task: string;
  readonly isSetAside: boolean;
  readonly train: number;
  readonly seed: number;
  readonly network: string;
  readonly champion: number;
  readonly control: number;
  readonly rule?: string;
}

/** The mean accuracy of the study's participants, for the tasks that have one. */
function peopleIn(folder: string): Map<string, number> {
  const path = join(folder, 'people.csv');
  const rows = existsSync(path)
    ? parse<Record<string, string>>(readFileSync(path), { columns: true })
    : [];
  return new Map(rows.map(({ task, accuracy }) => [task, Number(accuracy)]));
}

const fixed = (value?: number): string => value?.toFixed(3) ?? '';

/** Each seed's mean over the tasks. */
const bySeed = (results: readonly Result[], key: 'champion' | 'control'): number[] =>
  groups(results, ({ seed }) => seed).map(([, some]) => mean(some, (one) => one[key])!);

const spread = (values: readonly number[]): string =>
  `${fixed(mean(values))} ± ${fixed(deviation(values))}`;

function tablesOf(results: readonly Result[], people: ReadonlyMap<string, number>): string {
  const sets: Record<string, (result: Result) => boolean> = {
    all: () => true,
    development: ({ isSetAside }) => !isSetAside,
    'set aside': ({ isSetAside }) => isSetAside,
    ...(people.size > 0 && { 'seen by people': ({ task }) => people.has(task) }),
  };
  const ofPeople = (tasks: readonly string[]): string[] =>
    people.size === 0
      ? []
      : [
          tasks.every((task) => people.has(task))
            ? fixed(mean(tasks, (task) => people.get(task)))
            : '',
        ];
  const means = groups(results, ({ train }) => train).flatMap(([train, sized]) =>
    Object.entries(sets).map(([name, has]) => {
      const some = sized.filter(has);
      const [tasks, seeds] = [[...new Set(some.map(({ task }) => task))], bySeed(some, 'champion')];
      return [
        `${name} (${tasks.length})`,
        `${train}`,
        spread(seeds),
        seeds.map(fixed).join(' '),
        spread(bySeed(some, 'control')),
        ...ofPeople(tasks),
      ];
    }),
  );
  const each = groups(results, ({ task, train }) => `${task} ${train}`).map(([, some]) => {
    const [{ task, isSetAside, train, rule = '' }] = some;
    const scores = [
      some.map(({ champion }) => fixed(champion)).join(' '),
      fixed(mean(some, ({ control }) => control)),
    ];
    return [
      task + (isSetAside ? ' (set aside)' : ''),
      `${train}`,
      ...scores,
      ...ofPeople([task]),
      rule,
    ];
  });
  const peoples = people.size > 0 ? ['people'] : [];
  return [
    markdown(['tasks', 'examples', 'champion', 'each seed', 'control', ...peoples], means),
    markdown(
      ['task', 'examples', 'each seed', 'control', ...peoples, "the first seed's rule"],
      each,
    ),
  ].join('\n\n');
}

export async function suiteExperiment(name: string): Promise<string> {
  const [{ sizes, seeds, settings = {} }, folder] = [suites[name], join(REFERENCE, name)];
  if (!existsSync(folder))
    throw new Error(`${folder} is missing. Set GSSNN_REFERENCE to the folder that holds ${name}.`);
  const files = readdirSync(folder)
    .filter((file) => !file.endsWith('.csv'))
    .sort();
  const jobs = cross(range(100, 100 + seeds), sizes, files, (seed, train, file) => {
    const task = basename(file, '.npz');
    return {
      facts: { task, isSetAside: files.indexOf(file) % 3 === 2, train, seed },
      out: join('runs', 'experiments', name, `${task}-${train}`, `seed-${seed}`),
      settings: combineOverrides(settings, {
        seed,
        data: { folder: join(folder, file), ...(file !== task && { train }) },
      }),
    };
  });
  await finishAll(
    jobs.map(({ out, settings }) => ({ out, settings })),
    `${name} runs`,
  );
  const results = jobs.map(({ facts, out }): Result => {
    const run = readRun(out);
    const { champion, controls, problem } = finishedSummary(run);
    const [rule, { network }] = [ruleOf(run.settings, champion, problem), run.settings];
    return { ...facts, network, champion: champion.test, control: controls.allPairs.test, rule };
  });
  const table = tablesOf(results, peopleIn(folder));
  const caption =
    'Test accuracy as the mean over the tasks, ± its standard deviation over the seeds.';
  await archiveFiles(name, { caption, table, summary: { results } });
  return table;
}
