import { range } from 'd3';
import {
  inferType,
  parseNamed,
  printTerm,
  printType,
  size,
  withRecursion,
} from '../../../dsl/index.js';
import { richLibrary } from '../../libraries.fixture.js';
import { graphWhere } from '../targets/graphs.fixture.js';
import { isRightAt, namedFamilies } from './named.js';
import { synthesizeFamily } from './search.js';

const examplesOf = (graphAt, ns) => ns.map((n) => ({ n, graph: graphAt(n) }));
const wrongAt = (family, graphAt, ns) =>
  ns.filter((n) => !isRightAt(family, { n, graph: graphAt(n) }));

test.each(Object.entries(namedFamilies))(
  'three examples give every %s',
  (name, { graphAt, least, most }) => {
    const found = synthesizeFamily(examplesOf(graphAt, [4, 3, 6]));
    const family = parseNamed(printTerm(found.family), withRecursion());
    expect(printType(inferType(family))).toBe('nat -> T');
    expect(wrongAt(family, graphAt, range(least, Math.min(most, 24) + 1))).toEqual([]);
    expect(found.breaksAt).toBe(name === 'star' ? 12 : undefined);
  },
);

test('the smallest program for cycles fails once the ports wrap, and its trace shows it', () => {
  const { graphAt } = namedFamilies.cycle;
  const { family, breaksAt } = synthesizeFamily(examplesOf(graphAt, [4, 5]), {
    rankByTrace: false,
  });
  expect(wrongAt(family, graphAt, range(4, 16))[0]).toBe(breaksAt);
  expect(breaksAt).toBeGreaterThan(5);
});

test('a program that fits two cycles by popping just twice loses to one whose degrees stay even', () => {
  const { graphAt } = namedFamilies.cycle;
  expect(
    wrongAt(synthesizeFamily(examplesOf(graphAt, [3, 4])).family, graphAt, [5, 11, 12]),
  ).toEqual([]);
});

test('n may count the nodes of a family that adds two at a time', () => {
  const graphAt = (n) => namedFamilies.comb.graphAt(n / 2);
  expect(
    wrongAt(synthesizeFamily(examplesOf(graphAt, [4, 6, 8])).family, graphAt, [10, 30]),
  ).toEqual([]);
});

test('and may be odd, as in a chain of triangles', () => {
  const graphAt = (n) => graphWhere(n, (a, b) => a - b === 1 || (a - b === 2 && a % 2 === 0));
  expect(wrongAt(synthesizeFamily(examplesOf(graphAt, [3, 7])).family, graphAt, [5, 21])).toEqual(
    [],
  );
});

test('of a path and a star that both fit, the one that never runs out of ports is taken', () => {
  const { graphAt } = namedFamilies.path;
  expect(wrongAt(synthesizeFamily(examplesOf(graphAt, [2, 3])).family, graphAt, [4, 15])).toEqual(
    [],
  );
});

test('strips of triangles, which no experiment tunes for', () => {
  const graphAt = (n) => graphWhere(n, (a, b) => a - b <= 2);
  expect(
    wrongAt(synthesizeFamily(examplesOf(graphAt, [4, 7])).family, graphAt, range(3, 20)),
  ).toEqual([]);
});

test("a library's inventions are steps", () => {
  const examples = examplesOf(namedFamilies.path.graphAt, [3, 5]);
  const [plain, short] = [undefined, richLibrary].map((library) =>
    size(synthesizeFamily(examples, { library }).family),
  );
  expect([plain, short]).toEqual([9, 6]);
});

test.each([
  [examplesOf(graphWhere, [3, 4, 5]), {}, /No recursion fits.*5 and 10 for n = 5/],
  [[4, 5].map((nodes) => ({ n: 4, graph: graphWhere(nodes) })), {}, /n = 4: Two different graphs/],
  [examplesOf(namedFamilies.star.graphAt, [3, 12]), {}, /n = 12: .*11 edges/],
  [examplesOf(namedFamilies.comb.graphAt, [3, 4]), { maxSize: 9 }, /size 9 or less/],
  [examplesOf(namedFamilies.comb.graphAt, [3, 4]), { budget: 5 }, /within the budget/],
  [examplesOf(namedFamilies.star.graphAt, [3, 5]), { at: 12 }, /pattern at n = 12/],
  [examplesOf(namedFamilies.path.graphAt, [3, 5]), { at: 1 }, /pattern at n = 1/],
  [[], {}, /no examples/],
])('a failure is explained (%#)', (examples, options, message) => {
  expect(() => synthesizeFamily(examples, options)).toThrow(message);
});
