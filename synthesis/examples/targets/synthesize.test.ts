import fc from 'fast-check';
import { UndirectedGraph } from 'graphology';
import {
  baseLibrary,
  compile,
  startState,
  countUses,
  graphOf,
  isomorphic,
  parseProgram,
  printPlain,
  regionPairs,
  runProgram,
  size,
  withPrimitives,
} from '../../../dsl/index.js';
import { namedFamilies } from '../families/named.js';
import { binding, richLibrary } from '../../libraries.fixture.js';
import { chooseDegree } from './concretize.js';
import { anyGraph, graphWhere, sketch } from './graphs.fixture.js';
import { synthesizeWith } from './synthesize.js';
import { graphFrom, targetOf } from './target.js';

const ladder = namedFamilies.ladder.graphAt(3);

/** Checks the program from its text alone. */
async function solve(graph, options = {}) {
  const found = await synthesizeWith(graph, { budget: 3000, ...options });
  const result = runProgram(parseProgram(printPlain(found.program)));
  expect(result).toEqual({ valid: true, graph: found.graph });
  expect(result.graph.edges).toHaveLength(targetOf(graph).pairs.length);
  expect(isomorphic(result.graph, graphFrom(targetOf(graph)))).toBe(true);
  return found;
}

test('any connected graph with a port to spare gets a program, whatever the budget', async () => {
  const property = fc.asyncProperty(
    anyGraph(10),
    fc.constantFrom(0, 500),
    async (graph, budget) => void (await solve(graph, { budget })),
  );
  await fc.assert(property, { seed: 1, numRuns: 20 });
  await solve(graphWhere(12, (a, b) => a >> 1 !== b >> 1));
});

test('search finds the shortest program, as trying every run of steps shows', async () => {
  const steps = baseLibrary.entries.slice(1, 8).map(({ name }) => name);
  const runs = steps.map((name) => compile(parseProgram(`(${name} identity)`), 10));
  const targets = [
    namedFamilies.path.graphAt(3),
    namedFamilies.star.graphAt(4),
    namedFamilies.path.graphAt(4),
  ];
  let states = [startState];
  const seen = new Set();
  for (let length = 1; targets.length > 0; length++) {
    states = states
      .flatMap((state) => runs.map((run) => run(state)))
      .filter((state) => !seen.has(JSON.stringify(state)) && seen.add(JSON.stringify(state)));
    for (const target of [...targets]) {
      const wanted = graphFrom(targetOf(target));
      if (
        !states.some(
          (state) =>
            !state.loose &&
            state.nextId === 2 * wanted.nodes.length - 1 &&
            isomorphic(graphOf(state), wanted),
        )
      )
        continue;
      expect(size((await solve(target)).program)).toBe(length + 1);
      targets.splice(targets.indexOf(target), 1);
    }
  }
});

test('search beats construction, and inventions and own primitives shorten it further', async () => {
  const { sizes } = await solve(ladder);
  expect(sizes.searched).toBeLessThan(sizes.constructed);
  for (const [library, name] of [
    [richLibrary, 'fn_0'],
    [withPrimitives('docs/examples/primitives.ts'), 'sprout'],
  ]) {
    const { program } = await solve(ladder, { library });
    expect(size(program)).toBeLessThan(sizes.searched);
    expect(countUses([program]).get(name)).toBeGreaterThan(0);
  }
});

test('on a grid, the program joins exactly the named regions', async () => {
  const property = fc.asyncProperty(
    anyGraph(9),
    fc.constantFrom(0, 2000),
    async (graph, budget) => {
      const { program } = await synthesizeWith(graph, { identity: binding, budget });
      const wanted = graph.edges.map(({ source, target }) => [target, source]).sort();
      expect(regionPairs(runProgram(program).graph, 9)).toEqual(wanted);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a graphology graph will do, and repeated edges count once', async () => {
  const graph = new UndirectedGraph();
  graph.mergeEdge('a', 'b');
  graph.mergeEdge('b', 'c');
  expect((await solve(graph)).key).toBe(
    (
      await solve(
        sketch([
          [0, 1],
          [1, 0],
          [1, 2],
        ]),
      )
    ).key,
  );
});

test.each([
  [
    sketch([
      [0, 1],
      [1, 1],
    ]),
    {},
    /"1" has a loop/,
  ],
  [
    sketch([
      [0, 1],
      [1, 2],
      ['x', 'y'],
    ]),
    {},
    /not connected.*"x", "y"/,
  ],
  [{ nodes: [0], edges: [] }, {}, /no edges/],
  [namedFamilies.star.graphAt(12), {}, /"0" has 11 edges.*10 ports/],
  [graphWhere(11), {}, /11 nodes .* 55 edges.*remove 5/],
  [namedFamilies.path.graphAt(201), {}, /at most 200/],
  [sketch([[0, 9]]), { identity: binding }, /name them 0 to 8, and not "9"/],
  [sketch([[1, 2]]), { identity: binding }, /starts on region 0/],
  [sketch([[0, 15]]), { identity: { kind: 'binding', regions: 16 } }, /grid of at most 10/],
])('a graph that cannot fit is explained (%#)', (graph, options, message) =>
  expect(solve(graph, options)).rejects.toThrow(message),
);

test('a guide is any scoring function, and search follows it', async () => {
  const shunning = (name) => async (situations) => situations.map(() => ({ [name]: -20 }));
  for (const name of ['next_port', 'prev_port']) {
    const { program } = await solve(namedFamilies.star.graphAt(6), {
      method: 'guided',
      guide: shunning(name),
      budget: 500,
    });
    expect(countUses([program]).has(name)).toBe(false);
  }
});

test('concretized search gives the same program on any number of workers', async () => {
  const [one, two] = [1, 2].map((workers) =>
    solve(ladder, { method: 'concretized', budget: 20_000, workers }),
  );
  expect((await one).sizes.searched).toBeGreaterThan(0);
  expect(await one).toEqual(await two);
});

test.each([1, 4, 6, 20])('climbing and bisecting settle near a best degree of %i', async (best) => {
  const costsAt = async (degree) =>
    [0, 5, 1, 9, 3, 7].map((noise) => noise + Math.abs(degree - best));
  expect(Math.abs((await chooseDegree(20, costsAt)) - best)).toBeLessThanOrEqual(best / 3);
});

test('differences that the test cannot tell from noise do not move the degree', async () => {
  const costsAt = async (degree) => [0, 1, 2, 3, 4, 5].map((i) => (i + degree) % 6);
  expect(await chooseDegree(3, costsAt)).toBe(1);
});
