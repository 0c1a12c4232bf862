// One seed's measurements of a curriculum's library. Each is kept in a file, so that it is made once.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Grid,
  gridLibrary,
  libraryToJson,
  parseProgram,
  readJson,
  writeWhole,
} from '../../dsl/index.js';
import {
  type Bench,
  combineOverrides,
  curriculum,
  openBench,
  type Overrides,
  readCurriculum,
  type Round,
  runToEnd,
} from '../../population/index.js';
import type { PatternTask } from '../../raven/index.js';
import { carryTo, type SearchPool } from '../../synthesis/index.js';
import { type LeaveOut, sizeless } from './leave-out.js';

export const conditions = ['no library', 'remembered champions', 'library'] as const;
export type Condition = (typeof conditions)[number];

export interface Attempt {
  /** Each program that took the lead: how many had been scored, and its test accuracy once trained. */
  readonly leads: readonly (readonly [scored: number, test: number])[];
  readonly scored: number;
  /** The champion of the two iterations. */
  readonly program: string;
  readonly test: number;
}

export interface Enlargement {
  readonly program: string;
  readonly test: number;
}

const FOLDER = join('runs', 'experiments', 'curriculum');
export const curriculumFolder = (seed: number): string => join(FOLDER, `seed-${seed}`);

const shortRun = (seed: number, own: Overrides): Overrides =>
  combineOverrides(
    { seed, population: 4, iterations: 2, efficiency: [], data: { validation: 2, test: 400 } },
    own,
  );

async function once<T>(name: string, seed: number, measure: () => Promise<T>): Promise<T> {
  const path = join(FOLDER, 'measured', `${name} ${seed}.json`);
  if (!existsSync(path))
    await writeWhole(path, JSON.stringify(await measure()), {
      remedy: 'Mend that, and run it again.',
    });
  return readJson(path) as T;
}

/** The rounds of the default curriculum. */
export async function roundsOf(seed: number): Promise<readonly Round[]> {
  const out = curriculumFolder(seed);
  await runToEnd(curriculum({ out, settings: { seed }, resume: true }));
  return readCurriculum(out).rounds;
}

function settingsOf(condition: Condition, { library, champions }: Round): Overrides {
  if (condition === 'library') return { library: libraryToJson(library) };
  return condition === 'no library'
    ? {}
    : { screen: { first: champions.map(({ program }) => program) } };
}

async function attempt(bench: Bench, settings: Overrides, pool: SearchPool): Promise<Attempt> {
  const { iterations, champion } = await bench.evolve(settings, pool);
  const leads: [number, number][] = [];
  for (const { scored, program, encoder } of iterations.flatMap((one) => one.leads ?? [])) {
    leads.push([scored, await bench.test(parseProgram(program), encoder)]);
  }
  return {
    leads,
    scored: iterations.flatMap(({ screened }) => (screened ? screened.split(' ') : [])).length,
    program: champion.program,
    test: await bench.test(parseProgram(champion.program), champion.encoder),
  };
}

export function attemptsAt(
  task: LeaveOut,
  seed: number,
  round: Round,
  pool: SearchPool,
): Promise<Record<Condition, Attempt>> {
  return once(task.name, seed, async () => {
    const bench = await openBench(shortRun(seed, task.settings));
    const attempts = {} as Record<Condition, Attempt>;
    for (const condition of conditions) {
      attempts[condition] = await attempt(bench, settingsOf(condition, round), pool);
    }
    return attempts;
  });
}

const square = (side: number): Grid => ({ rows: side, columns: side });

/** A way to search on 4x4. */
export interface SmallSearch {
  readonly name: string;
  readonly task: PatternTask;
  readonly settings: Overrides;
}

/**
 * One iteration with no library for each task. The last two were added when that had failed on
 * `anti-transpose`, to tell whether the search or the carrying over was at fault.
 */
export const smallSearches = ({ library }: Round): SmallSearch[] => [
  ...sizeless.map((task) => ({ name: task, task, settings: { iterations: 1 } })),
  {
    name: 'anti-transpose, with the defaults of evolve',
    task: 'anti-transpose',
    settings: { iterations: 4, population: 8 },
  },
  {
    name: 'anti-transpose, with the library',
    task: 'anti-transpose',
    settings: { iterations: 1, library: libraryToJson(library) },
  },
];

/** A champion from 4x4, and its test accuracy once trained on 8x8. */
export function enlarged(
  { name, task, settings }: SmallSearch,
  seed: number,
  pool: SearchPool,
): Promise<Enlargement> {
  const on = (side: number, test: number): Promise<Bench> =>
    openBench(shortRun(seed, { grid: square(side), data: { task, test } }));
  return once(`${name} enlarged`, seed, async () => {
    const { program, encoder } = (await (await on(4, 2)).evolve(settings, pool)).champion;
    const identity = { kind: 'relations', grid: square(4) } as const;
    const carried = carryTo(square(8), parseProgram(program), { library: gridLibrary, identity });
    return { program, test: await (await on(8, 200)).test(carried, encoder) };
  });
}
