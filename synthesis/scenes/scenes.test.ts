import {
  compilePart,
  graphKey,
  inventions,
  objectLibrary,
  parseProgram,
  printBrief,
  printInlined,
  printType,
  runProgram,
  withPrimitives,
} from '../../dsl/index.js';
import {
  type Found,
  joinPrograms,
  keepRelations,
  learnInventions,
  nameSteps,
  normalForm,
  reweightByParent,
  SearchPool,
  vary,
} from '../index.js';
import { searchIn, withGraphs } from '../search/searchers.js';
import { collect } from '../search/strategy.js';

const space = { library: objectLibrary };
const read = (text: string) => parseProgram(text, objectLibrary);
const keyOf = (text: string) => normalForm(read(text), space).key;
const nearest = (aspect: string) => `(each (group (pick (nearest ${aspect} pick))))`;
const textsOf = (found: readonly Found[]) => found.flatMap(({ graph }) => graph.parts!);

function sampled(library: typeof objectLibrary, count: number): Found[] {
  const search = searchIn({ library });
  const budget = { count, seed: 'sample', patience: 200, excluded: new Set<string>() };
  return withGraphs(collect(search.searcher.fresh(search.space), search.space, budget), search);
}

function expectSound(found: readonly Found[]) {
  expect(new Set(found.map(({ key }) => key)).size).toBe(found.length);
  for (const { program, key, graph, relationSizes } of found) {
    expect(graphKey(runProgram(program).graph, { kind: 'parts' })).toBe(key);
    expect(relationSizes).toEqual(graph.parts!.map((text) => compilePart(text).size));
  }
}

test('search gives the short parts first, and goes on from those that are excluded', async () => {
  const pool = new SearchPool(1);
  const { found } = await pool.search({ ...space, count: 100, seed: 0 });
  const keys = found.map(({ key }) => key);
  const next = await pool
    .search({ ...space, count: 20, seed: 1, exclude: keys.slice(0, 80) })
    .finally(() => pool.close());
  expectSound(found);
  const expected = [
    '(each (group pick))',
    '(each (group (pick (another pick))))',
    '(each (group (alike hue)))',
    nearest('form'),
  ];
  expect(keys).toEqual(expect.arrayContaining(expected.map(keyOf)));
  expect(next.found.map(({ key }) => key)).toEqual(keys.slice(80));
});

test('sampling reaches two conditions and three steps', () => {
  const found = sampled(objectLibrary, 150);
  expectSound(found);
  expect(textsOf(found).some((text) => /if .*if /.test(text))).toBe(true);
  expect(textsOf(found).some((text) => /pick.*pick.*pick/.test(text))).toBe(true);
});

test('mutation changes a constant and adds a test, and crossover joins two tests', () => {
  const mutants = vary({ ...space, parents: [read(nearest('form'))], count: 150, seed: 0 });
  expectSound(mutants);
  expect(textsOf(mutants)).toContain(nearest('colour'));
  expect(textsOf(mutants).join('\n')).toMatch(/nearest form \(if \(/);
  const parents = ['red', 'round'].map((kind) => read(`(each (if ${kind} (group pick)))`));
  const crossed = vary({ ...space, parents, count: 5, seed: 0, crossoverRate: 1 });
  expect(textsOf(crossed)).toContain('(each (if red (if round (group pick))))');
});

test('the normal form drops what is needless, and parts are kept and joined', () => {
  const wordy = read('(each (each (if inside (group (pick (pick (outer pick)))))))');
  expect(printBrief(normalForm(wordy, space).program)).toBe('(each (group (pick (outer pick))))');
  const texts = ['(least x (group (pick others)))', '(most y (group pick))', nearest('hue')];
  const joined = joinPrograms(texts.map(read), space);
  expect(joined.graph.parts!.toSorted()).toEqual(texts.toSorted());
  joined.graph.parts!.forEach((text, i) =>
    expect(keepRelations(joined, [i], space).key).toBe(keyOf(text)),
  );
  expect(() => normalForm(parseProgram('(group (orbit right pick))'), space)).toThrow(
    /is of the grid language; give a program of the object/,
  );
});

test('compression invents primitives that take an aspect and an amount, and search calls them', () => {
  const programs = [
    ...['form', 'hue', 'scale'].map(
      (aspect) => `(each (group (pick (nearest ${aspect} (pick (nearest ${aspect} pick))))))`,
    ),
    ...['x', 'y', 'area'].map(
      (amount) => `(group (most ${amount} (pick (least ${amount} (pick contents)))))`,
    ),
  ].map(read);
  const learnt = learnInventions(objectLibrary, programs, { iterations: 2, whole: true });
  expect(
    inventions(learnt.library)
      .map(({ type }) => printType(type))
      .sort(),
  ).toEqual(['amount -> T -> T', 'aspect -> T -> T']);
  expect(learnt.programs.map(printInlined)).toEqual(programs.map(printInlined));
  const named = nameSteps(learnt.library, [read('(each (group (alike hue)))')]);
  expect(named.learned).toHaveLength(1);

  const calls = (library: typeof objectLibrary) =>
    textsOf(sampled(library, 60)).filter((text) => /nearest (\w+) \(pick \(nearest \1 /.test(text))
      .length;
  expect(calls(reweightByParent(learnt.library, learnt.programs, objectLibrary))).toBeGreaterThan(
    calls(objectLibrary) + 5,
  );
});

test("search draws a user's primitive", () => {
  const found = sampled(withPrimitives('docs/examples/object-primitives.ts'), 100);
  expect(textsOf(found).join('\n')).toContain('(pick (furthest pick))');
});
