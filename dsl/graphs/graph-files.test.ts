import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { parseProgram, printGraph, readGraph, runProgram } from '../index.js';
import { row } from '../programs.fixture.js';

const path = join(scratchFolder(), 'graph');
function edgesIn(content: string | Buffer) {
  writeFileSync(path, content);
  return readGraph(path).edges.map(({ source, target }) => `${source}|${target}`);
}

test.each([
  '0 1\n1 2\n',
  '# a path\r\n  0   1\r\n\r\n1\t2 # the last\r\n',
  "0 1 {}\n1 2 {'weight': 2, 'kind': 'a'}",
  '0 1 0.5\n1 2 1.5',
  '0,1\n1, 2 #the last',
  "0,1,{}\n1,2,{'a': 1, 'b': 2}",
  'sep=;\n0;1;0,5\n1;2;1,5\n;;',
  'My graph\nId,Target,Source,Type\n7,1,0,Undirected\n8,2,1,Undirected',
  ',from,to\n0,0,1.0\n1,1,2.0',
  '0 -- 1;\n1 -> 2;',
  '0-1\n1-2',
  '(0, 1),\n(1, 2)',
  '[[0, 1], [1, 2, {"weight": 1}]]',
  '{"nodes": [{"id": 0}], "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}',
  Buffer.from('\uFEFF0 1\r\n1 2\r\n', 'utf16le'),
])('%j is a path', (content) => expect(edgesIn(content)).toEqual(['0|1', '1|2']));

test('names may hold spaces, commas and entities', () => {
  expect(edgesIn('New York,"Paris, Texas"\nNew York\tSão Paulo')).toEqual([
    'New York|Paris, Texas',
    'New York|São Paulo',
  ]);
  expect(edgesIn('a,b\nb,c;d')).toEqual(['a|b', 'b|c;d']);
  const yed =
    '<g:graphml xmlns:g="g"><g:graph><g:node id="a&amp;b"/><g:edge source="a&#38;b" target="01"><data key="d">x</data></g:edge></g:graph></g:graphml>';
  expect(edgesIn(yed)).toEqual(['a&b|01']);
});

test("NetworkX's grids name their nodes by tuples", () => {
  const link = '{"nodes": [{"id": [0, 0]}], "links": [{"source": [0, 0], "target": [1, 0]}]}';
  for (const text of ['(0, 0) (1, 0) {}', '(0, 0)\t(1, 0)', '((0, 0), (1, 0))', link]) {
    expect(edgesIn(text)).toEqual(['(0, 0)|(1, 0)']);
  }
});

test('nodes may have the names of columns', () => {
  expect(edgesIn('a start\nstart end')).toEqual(['a|start', 'start|end']);
});

test('it reads what gssnn writes', () => {
  const { graph } = runProgram(parseProgram(row('push add connect next_port add connect')));
  for (const text of [
    printGraph(graph, 'graphml'),
    printGraph(graph, 'json'),
    JSON.stringify(graph),
  ]) {
    expect(edgesIn(text)).toEqual(['0|1', '0|3']);
  }
  expect(() => edgesIn(printGraph(graph, 'dot'))).toThrow(/it is DOT/);
});

test.each([
  ['0 1\n2\n', /line 2 does not name two nodes/],
  ['0 1 2\n1 2\n', /line 2 has 2 fields/],
  ['0 1 0 0\n1 0 1 0\n', /line 1 has 4 fields/],
  ['a pp b\nb pp c\n', /line 1 has 3 fields/],
  ['"from" "to"\n"1" "a" "b"\n', /line 2 has 3 fields/],
  ['[[0, 1, 2], [1, 2, 0]]', /entry 1 of its edges/],
  ['"a b\n', /line 1 has a quote/],
  ['{"edges": [{"source": 0}]}', /entry 1 of its edges needs a source and a target/],
  ['{"program": "identity"}', /needs a list of edges/],
  ['<graphml><graph></graphml>', /line 1 is not valid XML/],
  ['<svg/>', /exactly one graph/],
  ['<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', /defines XML entities/],
  ['<graphml><graph><node id="a"><graph/></node></graph></graphml>', /groups of nodes/],
])('%j is refused', (content, message) => expect(() => edgesIn(content)).toThrow(message));
