import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import {
  limits,
  mass,
  parseProgram,
  readJson,
  readLibrary,
  runProgram,
  size,
  toGraphology,
} from '../index.js';
import { anyProgram, reference, referenceTest, row } from '../programs.fixture.js';

const run = (text: string, options = {}) => runProgram(parseProgram(text), options);
const edges = (text: string, options = {}) =>
  run(text, options)
    .graph.edges.map(({ source, target, port }) => `${source}-${target}@${port}`)
    .join(' ');
const edge = row('push add connect');

test('nodes and edges draw ids from one counter', () => {
  expect(run(edge)).toEqual({
    valid: true,
    graph: { nodes: [0, 1], edges: [{ id: 2, source: 0, target: 1, port: 0 }] },
  });
});

test.each([
  ['ports wrap', row('prev_port push add connect'), '0-1@9'],
  ['add needs a stack', row('add push connect'), ''],
  ['one node is loose at a time', row('push add add connect'), '0-1@0'],
  ['a port holds one edge', row('push add connect connect'), '0-1@0'],
  ['edges may be parallel', row('push add connect next_port connect'), '0-1@0 0-1@1'],
  ['move crosses', row('push add connect move push next_port add connect'), '0-1@0 0-3@1'],
  ['move may stay', row('push add connect next_port move push add connect'), '0-1@0 1-3@1'],
  ['pop drops the top', row('push add connect push pop next_port add connect'), '0-1@0 0-3@1'],
  ['pop keeps a loose node its anchor', row('push add pop connect'), '0-1@0'],
  ['a loose node may be popped', row('push add push push pop pop connect'), '0-1@0'],
  [
    'func restores all but the graph',
    `(func ${row('next_port push add connect')} ${edge})`,
    '0-1@1 0-3@0',
  ],
  ['func undoes a loose end', `(func ${row('push add connect add')} ${edge})`, '0-1@0'],
  ['equal positions', `(if_positions_equal identity (move identity) ${edge} identity)`, '0-1@0'],
  [
    'different positions',
    `(if_positions_equal identity ${edge} identity (next_port ${edge}))`,
    '0-1@1',
  ],
  ['states compose', `(lam (${edge} (next_port identity $0)))`, '0-1@1'],
  ['an earlier state can return', `(lam (push (add (connect (lam $1))) $0))`, ''],
])('%s', (_, text, expected) => expect(edges(text)).toBe(expected));

test('one node, or a loose one, is not valid', () => {
  expect(run('identity').valid).toBe(false);
  expect(run(row('push add connect add'))).toMatchObject({
    valid: false,
    graph: { nodes: [0, 1, 3] },
  });
});

test('the number of ports is a setting', () => {
  expect(edges(row('prev_port push add connect'), { maxPorts: 3 })).toBe('0-1@2');
  expect(() => run(edge, { maxPorts: 0 })).toThrow(/maxPorts/);
});

test('a program at the limit on nesting runs', () => {
  const steps = Array(limits.depth / 4).fill('push add connect next_port');
  expect(run(row(steps.join(' '))).graph.nodes).toHaveLength(251);
});

test('no graph has a loop or uses a port twice, and graphology holds the same graph', () => {
  fc.assert(
    fc.property(anyProgram, (program) => {
      const { graph } = runProgram(program);
      const ends = graph.edges.flatMap((e) => [`${e.source}@${e.port}`, `${e.target}@${e.port}`]);
      expect(new Set(ends).size).toBe(ends.length);
      const copy = toGraphology(graph);
      expect(copy.nodes().map(Number)).toEqual(graph.nodes);
      expect(copy.mapEdges((id, { port }) => [+id, port])).toEqual(
        graph.edges.map(({ id, port }) => [id, port]),
      );
    }),
    { seed: 1 },
  );
});

referenceTest('the 50 published programs give the recorded graph, size and mass', () => {
  const folder = `${reference}gssnn/representations/`;
  const library = readLibrary(`${reference}gssnn/dsls/dsl_11.json`);
  const records = readdirSync(folder).map((name) => readJson(folder + name));
  expect(records).toHaveLength(50);
  for (const record of records) {
    for (const term of [
      parseProgram(record.program),
      parseProgram(record.stitch_program, library),
    ]) {
      const { valid, graph } = runProgram(term);
      const ends = graph.edges.flatMap(({ id, source, target, port }) => [
        `${[source, port, id, target]}`,
        `${[target, port, id, source]}`,
      ]);
      expect(ends.sort()).toEqual(record.output.edges.map(String).sort());
      expect([valid, graph.nodes.length]).toEqual([true, record.output.size]);
      expect([size(term), mass(term)]).toEqual([record.size, record.mass]);
    }
  }
});
