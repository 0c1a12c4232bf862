// The short parts, in order. They are few, and most rules need no other, so search gives them before it samples.
import { sort } from 'd3';
import {
  type Block,
  type Constant,
  constant,
  keyOfRelations,
  type Library,
  objectLibrary,
  placesOf,
  plainConditions,
  sceneAmounts,
  sceneAspects,
  scenePartOf,
  statement,
  stating,
} from '../../dsl/index.js';
import { assemble } from '../parts/assemble.js';
import type { Space } from '../search/space.js';
import type { Keyed } from '../search/strategy.js';
import { partsMadeBy, settle } from './settle.js';

const [pick, another, contents, others] = ['pick', 'another', 'contents', 'others'].map((op) =>
  statement(op),
);
const each = (...body: Block): Block => [statement('each', body)];
const group = (inside: Block): Block[number] => statement('group', inside);
const guard = (test: Constant): Block[number] => stating('if', test);

/** Left open, nearness is in place and rank is by area, so these count as no choice. */
const USUAL = ['place', 'area'];

const wordsIn = (block: Block): string[] =>
  placesOf(block).flatMap((place) =>
    place.block.flatMap(({ op, given }) => [op, ...(given?.words ?? [])]),
  );

/** How many aspects, amounts and tests a part chooses. One that is written twice is chosen once. */
function choicesIn(block: Block): number {
  const chosen = placesOf(block).flatMap((place) =>
    place.block.flatMap(({ given }) => given?.words.at(-1) ?? []),
  );
  return new Set(chosen.filter((word) => !USUAL.includes(word))).size;
}

/** Every start with every way to fill a group in one step, or in one step twice, that makes one choice at most. */
function shortParts(): Block[] {
  const aspects = sceneAspects.map((name) => constant(name));
  const jumps = sceneAmounts.flatMap((name) =>
    ['most', 'least'].map((op) => stating(op, constant(name))),
  );
  const kinds = [...plainConditions.keys()]
    .filter((name) => name !== 'clockwise')
    .map((name) => constant(name));
  const tests = [
    ...kinds,
    ...['inside', 'holding', 'touching'].map((name) => constant('not', name)),
  ].map(guard);
  const comparisons = sceneAspects.flatMap((name) => [
    constant('same', name),
    constant('not', 'same', name),
  ]);
  const nearest = aspects.map((aspect) => stating('nearest', aspect));
  const moves = [...nearest, ...['outer', 'mirror', 'flip'].map((op) => statement(op)), another];
  const gathers = [contents, others, ...aspects.map((aspect) => stating('alike', aspect))];
  const insides: Block[] = [
    [pick],
    ...moves.map((move) => [pick, move, pick]),
    ...gathers.flatMap((gather) => [[gather], [pick, gather]]),
  ];
  const longer: Block[] = [
    ...[...nearest, another].map((move) => [pick, move, pick, move, pick]),
    ...[...comparisons, constant('clockwise')].map((test) => [pick, another, guard(test), pick]),
    [statement('orbit', [statement('outer')], [pick])],
  ];
  const once: Block[] = [
    each(pick),
    ...tests.map((test) => each(test, pick)),
    ...jumps.flatMap((jump, i) => [jump, jumps[i ^ 1]].map((next) => [jump, pick, next, pick])),
  ];
  return [
    ...once.map((inside) => [group(inside)]),
    ...[...insides, ...longer].map((inside) => each(group(inside))),
    ...insides.flatMap((inside) => [
      ...jumps.map((jump) => [jump, group(inside)]),
      ...tests.map((test) => each(test, group(inside))),
    ]),
  ].filter((block) => choicesIn(block) <= 1);
}

interface Listed {
  readonly block: Block;
  readonly words: readonly string[];
  readonly cost: number;
}

let listed: Listed[] | undefined;

/** A part costs a nat for each word, and more for a choice of where to start than for one of how to go on. */
function costOf(block: Block): number {
  const [start] = block;
  const isPlain = start.op === 'group' || (start.op === 'each' && start.bodies[0].length === 1);
  return wordsIn(block).length + choicesIn(block) + (isPlain ? 0 : 2);
}

/** Those that the library has the words for. What it has learned to favour comes earlier. */
function inOrder({ entries }: Library): Block[] {
  listed ??= shortParts().map((block) => ({ block, words: wordsIn(block), cost: costOf(block) }));
  const surprise = new Map(
    entries.map(({ name, logProbability }) => [name, -logProbability - Math.log(entries.length)]),
  );
  const usable = listed.filter(({ words }) => words.every((word) => surprise.has(word)));
  return sort(usable, ({ words, cost }) =>
    Math.round(words.reduce((sum, word) => sum + surprise.get(word)!, cost) * 100),
  ).map(({ block }) => block);
}

/** The first of them as texts, in the order of the base library. */
export function shortestParts(count: number): string[] {
  const texts = new Map<string, string>();
  for (const block of inOrder(objectLibrary)) {
    if (texts.size === count) break;
    const [part] = partsMadeBy(block);
    if (part && !texts.has(part.key)) texts.set(part.key, scenePartOf(settle(part).block).text);
  }
  return [...texts.values()];
}

/** None has an invention or a user's primitive, so with those in the library half is left to sampling. */
export function* shortest(
  { library }: Space,
  count: number,
  isNew: (key: string) => boolean,
): Generator<Keyed> {
  const hasMore = library.entries.some(({ term }) => term.kind !== 'primitive' || term.own);
  let left = hasMore ? Math.floor(count / 2) : count;
  for (const block of inOrder(library)) {
    if (left === 0) return;
    const [part] = partsMadeBy(block);
    if (!part || !isNew(keyOfRelations([part.key]))) continue;
    left--;
    yield assemble([settle(part)]);
  }
}
