import {
  baseLibrary,
  countUses,
  graphKey,
  mass,
  runProgram,
  spine,
  withConditionalArity,
  withWeights,
} from '../../dsl/index.js';
import { search, SearchPool } from '../index.js';
import { binding, expectSound, program, richLibrary, shape } from '../libraries.fixture.js';
import { gapsOf } from './sites.js';

const pool = new SearchPool(2);
afterAll(() => pool.close());
const find = async (request) =>
  (await pool.search({ library: baseLibrary, seed: 0, ...request })).found;
const keys = (found) => found.map(({ key }) => key);
const uses = (found) => countUses(found.map(({ program }) => program));
const conditionalArities = (found) => [
  ...new Set(
    found
      .flatMap(({ program }) => gapsOf(program).map(({ term }) => spine(term)))
      .filter(({ head }) => head.name === 'if_positions_equal')
      .map(({ args }) => args.length),
  ),
];
const favouring = (library, name, logWeight) =>
  withWeights(
    library,
    library.entries.map((entry) => (entry.name === name ? logWeight : 0)),
  );

test.each([
  [shape, 200],
  [binding, 60],
])('finds distinct, varied graphs under %j', async (identity, count) => {
  const found = await find({ count, identity });
  expect(found).toHaveLength(count);
  expectSound(found, identity);
  const graphs = found.map(({ graph }) => graph);
  expect(new Set(graphs.map(({ nodes }) => nodes.length)).size).toBeGreaterThan(6);
  expect(new Set(graphs.flatMap(({ edges }) => edges.map(({ port }) => port))).size).toBe(10);
  expect(graphs.some(({ nodes, edges }) => edges.length >= nodes.length)).toBe(true);
  expect(uses(found).get('func')).toBeGreaterThan(0);
});

test('the seed decides the result, and the number of workers does not', async () => {
  const found = await find({ count: 20 });
  expect(await search({ library: baseLibrary, seed: 0, count: 20, workers: 1 })).toEqual(found);
  expect(keys(await find({ count: 20, seed: 1 }))).not.toEqual(keys(found));
});

test('excluded graphs do not return', async () => {
  const first = await find({ count: 20 });
  const second = await find({ count: 20, exclude: new Set(keys(first)).values() });
  expect(new Set(keys([...first, ...second])).size).toBe(40);
});

test('inventions of every type are building blocks', async () => {
  const found = await find({ library: richLibrary, count: 100, identity: binding });
  expectSound(found, binding);
  expect([...uses(found).keys()]).toEqual(expect.arrayContaining(['fn_0', 'fn_1', 'fn_2', 'fn_3']));
});

test('weights steer the search', async () => {
  const usesAt = async (logWeight) =>
    uses(await find({ library: favouring(richLibrary, 'fn_0', logWeight), count: 24 }));
  expect((await usesAt(2)).get('fn_0')).toBeGreaterThan(2 * ((await usesAt(-8)).get('fn_0') ?? 0));
  const library = favouring(richLibrary, 'if_positions_equal', 1);
  expect(conditionalArities(await find({ library, count: 40 }))).toEqual([5]);
});

test('a released library draws the conditional with four arguments', async () => {
  const library = withConditionalArity(favouring(richLibrary, 'if_positions_equal', 1), 4);
  expect(conditionalArities(await find({ library, count: 40 }))).toEqual([4]);
});

test('a small space is searched to its end', async () => {
  const found = await find({ count: 50, maxSize: 8 });
  expectSound(found, shape, 8);
  expect(found.map(({ graph }) => graph.nodes.length).sort()).toEqual([2, 3]);
  expect(await find({ count: 9, identity: { kind: 'binding', regions: 3 } })).toHaveLength(6);
  expect(await find({ count: 5, identity: { kind: 'binding', regions: 1 } })).toEqual([]);
  expect(await find({ count: 5, library: { entries: baseLibrary.entries.slice(0, 4) } })).toEqual(
    [],
  );
});

test('lighter programs are reported for the graphs to improve', async () => {
  const improve = [
    program('push add connect'),
    // No step of this path is dead, but it can be built with fewer.
    program('push add connect push next_port add connect'),
    program('push pop push add connect next_port add connect next_port add connect move'),
  ].map((program) => {
    const { graph } = runProgram(program);
    return { program, graph, key: graphKey(graph, shape) };
  });
  const { found, lighter } = await pool.search({
    library: baseLibrary,
    seed: 0,
    count: 30,
    improve,
  });
  expectSound([...found, ...improve], shape);
  expectSound(lighter, shape);
  expect(Object.fromEntries(lighter.map(({ key, program }) => [key, mass(program)]))).toEqual({
    [improve[1].key]: 7,
    [improve[2].key]: 10,
  });
});

test('impossible settings are refused', async () => {
  await expect(find({ count: -1 })).rejects.toThrow(/count is -1/);
  await expect(find({ count: 1, maxPorts: 0 })).rejects.toThrow(/maxPorts is 0/);
  expect(() => new SearchPool(0)).toThrow(/workers is 0/);
});
