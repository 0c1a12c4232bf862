import { max } from 'd3';
import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { anyGraph, graphWhere, sketch } from './graphs.fixture.js';
import { assignPorts } from './ports.js';
import { targetOf } from './target.js';

function expectFits(graph, ports: number) {
  const joins = assignPorts(targetOf(graph), ports, seedrandom('ports'));
  const ends = joins.flatMap(({ source, target, port }) => [
    `${source}:${port}`,
    `${target}:${port}`,
  ]);
  expect(new Set(ends).size).toBe(2 * graph.edges.length);
  expect(joins.every(({ port }) => port >= 0 && port < ports)).toBe(true);
}

test("one port more than the greatest degree always does, as Vizing's theorem says", () => {
  const property = fc.property(anyGraph(16), (graph) =>
    expectFits(graph, 1 + max(targetOf(graph).neighbours, ({ length }) => length)),
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  ['twelve nodes, all joined but for six pairs', graphWhere(12, (a, b) => a >> 1 !== b >> 1)],
  ['ten nodes joined to ten others', graphWhere(20, (a, b) => (a + b) % 2 === 1)],
  ['eleven nodes, all joined but for five pairs', graphWhere(11, (a, b) => a >> 1 !== b >> 1)],
  [
    'a ring of forty, each joined to its ten nearest',
    graphWhere(40, (a, b) => a - b <= 5 || a - b >= 35),
  ],
])('%s fit with no port to spare', (_, graph) => expectFits(graph, 10));

test("Petersen's graph, which three ports cannot serve though no count shows it, is refused", () => {
  const petersen = sketch(
    [0, 1, 2, 3, 4].flatMap((i) => [
      [i, (i + 1) % 5],
      [i, i + 5],
      [i + 5, ((i + 2) % 5) + 5],
    ]),
  );
  expect(() => expectFits(petersen, 3)).toThrow(/No way was found to share 3 ports/);
  expectFits(petersen, 4);
});
