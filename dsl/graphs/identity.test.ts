import { range } from 'd3';
import fc from 'fast-check';
import {
  bindNodes,
  graphKey,
  isomorphic,
  parseProgram,
  regionPairs,
  runProgram,
} from '../index.js';
import { row } from '../programs.fixture.js';

const graphOf = (order: number, pairs: number[][]) => ({
  nodes: range(order),
  edges: pairs.map(([source, target], i) => ({ id: order + i, source, target, port: 0 })),
});
const shape = (order, pairs) => graphKey(graphOf(order, pairs), { kind: 'shape' });
const allPairs = (order) => range(order).flatMap((b) => range(b).map((a) => [a, b]));
const where = (order, joined) => [order, allPairs(order).filter(([a, b]) => joined(a, b))];
const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((p) => [item, ...p]));
const allGraphs = (order) => {
  const pairs = allPairs(order);
  return range(2 ** pairs.length).map((mask) => pairs.filter((_, bit) => (mask >> bit) & 1));
};

test('on every graph of 5 nodes, keys agree with trying all permutations', () => {
  const orders = permutations(range(5));
  const bit = (a, b) => 2 ** (Math.min(a, b) * 5 + Math.max(a, b));
  const bruteForce = (pairs) =>
    Math.min(...orders.map((to) => pairs.reduce((sum, [a, b]) => sum + bit(to[a], to[b]), 0)));
  const both = allGraphs(5).map((pairs) => [shape(5, pairs), bruteForce(pairs)]);
  // There are 34 graphs on 5 nodes.
  for (const part of [([key]) => key, ([, least]) => least, String]) {
    expect(new Set(both.map(part)).size).toBe(34);
  }
});

const step = (a, b) => `${((a >> 2) - (b >> 2)) & 3}${(a - b) & 3}`;
const symmetric = {
  star: where(50, (a) => a === 0),
  tree: where(63, (a, b) => a === (b - 1) >> 1),
  cycle: where(48, (a, b) => b - a === 1 || b - a === 47),
  twoCycles: where(48, (a, b) => b - a === 2 || b - a === 46),
  triangles: where(49, (a, b) => a === 0 || (a % 2 === 1 && b === a + 1)),
  complete: where(11, () => true),
  bipartite: where(20, (a, b) => a < 10 && b >= 10),
  cube: where(32, (a, b) => Number.isInteger(Math.log2(a ^ b))),
  // These two are strongly regular with equal parameters, so refinement cannot tell them apart.
  rook: where(16, (a, b) => step(a, b).includes('0')),
  shrikhande: where(16, (a, b) => ['01', '03', '10', '30', '11', '33'].includes(step(a, b))),
};
const anyOrder = (order) => fc.shuffledSubarray(range(order), { minLength: order });
const renamed = (pairs, to) => pairs.map((pair) => pair.map((node) => to[node]));

test.each(Object.entries(symmetric))('renaming keeps the key of the %s', (_, [order, pairs]) => {
  const key = shape(order, pairs);
  fc.assert(
    fc.property(anyOrder(order), (to) => shape(order, renamed(pairs, to)) === key),
    { seed: 1, numRuns: 3 },
  );
});

test('the symmetric graphs all differ', () => {
  const keys = Object.values(symmetric).map(([order, pairs]) => shape(order, pairs));
  expect(new Set(keys).size).toBe(keys.length);
});

test('renaming keeps the key of any graph', () => {
  const anyPairs = fc.subarray(allPairs(12), { maxLength: 24 });
  fc.assert(
    fc.property(anyPairs, anyOrder(12), (pairs, to) => {
      expect(shape(12, renamed(pairs, to))).toBe(shape(12, pairs));
    }),
    { seed: 1, numRuns: 300 },
  );
});

const built = (steps) => runProgram(parseProgram(row(steps))).graph;

test('shape ignores ports and multiplicity', () => {
  const edge = built('push add connect');
  expect(isomorphic(edge, built('next_port push add connect next_port connect'))).toBe(true);
  expect(isomorphic(edge, built('push add connect next_port add connect'))).toBe(false);
});

test('a node lies one more than its first port after its neighbour', () => {
  const graph = built(
    'push add connect push next_port next_port add connect pop next_port connect',
  );
  expect([...bindNodes(graph, 9).values()]).toEqual([0, 1, 4]);
  expect(regionPairs(graph, 9).join(' ')).toBe('0,1 0,4 1,4');
  expect([...bindNodes(graph, 4).values()]).toEqual([0, 1, 0]);
  expect(graphKey(graph, { kind: 'binding', regions: 4 })).toBe('0-1');
  expect(graphKey(graph, { kind: 'binding', regions: 1 })).toBe('');
  expect(() => bindNodes(graph, 0)).toThrow(/1 or more/);
});
