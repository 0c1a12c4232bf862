// How many labels a rule takes when `ask` chooses the pictures, and when chance does. Both start from
// the same two examples of each class, and fit in the same way after each new label.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { mean, range, shuffler, sum } from 'd3';
import seedrandom from 'seedrandom';
import { findScene, type FoundScene, openJudge, partsIn } from '../../networks/index.js';
import { answersOf, chooseQuestions, committeeOf, votesOn } from '../../population/index.js';
import { generateScene, openPictures, renderScene, type SceneTask } from '../../raven/index.js';
import { shortestParts } from '../../synthesis/index.js';
import { Progress } from '../terminal/progress.js';
import { archiveFiles } from './archive.js';
import { markdown } from './digest.js';
import { REFERENCE } from './suites.js';

const SEEDS = range(100, 105);
const SVRT = join(REFERENCE, 'svrt');
/** Those whose rule the parts that are searched can state. */
const SCENES: readonly SceneTask[] = [
  'largest-blue',
  'inside-alike',
  'colour-by-shape',
  'mirrored-colours',
  'red-line',
  'sizes-and-sides',
];
const PARTS = 150;
const COUNTS = { pool: 200, test: 200 };
const TARGET = 0.95;
/** An arm that has not reached the target by then counts as having taken this many. */
const MOST_LABELS = 40;

interface Case {
  readonly example: readonly FoundScene[];
  readonly label: number;
}

type Cases = Record<keyof typeof COUNTS, readonly Case[]>;

const examplesOf = (cases: readonly Case[]): Case['example'][] =>
  cases.map(({ example }) => example);

function labelsNeeded(
  { pool, test }: Cases,
  parts: readonly string[],
  seed: number,
  isAsking: boolean,
): number {
  const order = shuffler(seedrandom(`${seed}`))([...pool]);
  const known = [0, 1].flatMap((label) => order.filter((one) => one.label === label).slice(0, 2));
  while (known.length < MOST_LABELS) {
    const labels = Float32Array.from(known, ({ label }) => label);
    const judge = openJudge({ kind: 'tags', outputs: 1, examples: examplesOf(known), labels });
    const { rule } = judge.fit(parts);
    const answers = answersOf(rule, examplesOf(test));
    if (mean(test, ({ label }, i) => Number(answers[i] === `${label}`))! >= TARGET) break;
    const left = order.filter((one) => !known.includes(one));
    const rules = isAsking ? committeeOf(judge, parts, partsIn(rule)) : [];
    const [question] = chooseQuestions(rules, votesOn(rules, examplesOf(left)), 1);
    known.push(left[question?.example ?? 0]);
  }
  return known.length;
}

function svrtCases(path: string, seed: number): Cases {
  const request = { task: 'labels', folder: path, seed, validation: 0 } as const;
  const { items, read } = openPictures({
    ...request,
    train: COUNTS.pool,
    test: COUNTS.test,
    size: 128,
  });
  const casesOf = (some: readonly number[]): Case[] =>
    some
      .flatMap((item) => read(item))
      .map(({ picture, labels }) => ({ example: [findScene(picture)], label: labels[0] }));
  return { pool: casesOf(items.train), test: casesOf(items.test) };
}

function sceneCases(task: SceneTask, seed: number): Cases {
  const all = range(COUNTS.pool + COUNTS.test).map((index) => {
    const { shapes, yes } = generateScene(task, seed, index);
    return { example: [findScene(renderScene(shapes))], label: Number(yes) };
  });
  return { pool: all.slice(0, COUNTS.pool), test: all.slice(COUNTS.pool) };
}

/** For each task, the labels that each arm took on each seed. */
export function askingResults(
  seeds: readonly number[],
): { task: string; ask: number[]; random: number[] }[] {
  const files = existsSync(SVRT) ? readdirSync(SVRT).filter((file) => file.endsWith('.npz')) : [];
  const tasks: [string, () => Cases][] = [
    ...files.map((file): [string, () => Cases] => [
      `SVRT ${file.slice(0, -4)}`,
      () => svrtCases(join(SVRT, file), seeds[0]),
    ]),
    ...SCENES.map((task): [string, () => Cases] => [task, () => sceneCases(task, seeds[0])]),
  ];
  const [parts, progress] = [shortestParts(PARTS), new Progress()];
  const results = tasks.map(([task, load], done) => {
    progress.update('tasks', done, tasks.length);
    const cases = load();
    const [ask, random] = [true, false].map((arm) =>
      seeds.map((seed) => labelsNeeded(cases, parts, seed, arm)),
    );
    return { task, ask, random };
  });
  progress.stop();
  return results;
}

export async function askingExperiment(): Promise<string> {
  const results = askingResults(SEEDS);
  const all = {
    task: 'all',
    ask: results.flatMap(({ ask }) => ask),
    random: results.flatMap(({ random }) => random),
  };
  const rows = [...results, all].map(({ task, ask, random }) => [
    task,
    ...[ask, random].map((counts) => mean(counts)!.toFixed(1)),
    (sum(ask) / sum(random)).toFixed(2),
  ]);
  const table = markdown(['task', 'ask', 'random', 'ratio'], rows);
  await archiveFiles('asking', {
    caption:
      `The labels taken to reach a test accuracy of ${TARGET}, with the first four and at most ${MOST_LABELS}, ` +
      `as means over ${SEEDS.length} seeds counted from ${SEEDS[0]}.`,
    table,
    summary: { tasks: results },
  });
  return table;
}
