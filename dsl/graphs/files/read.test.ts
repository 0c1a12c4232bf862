import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../../scripts/gssnn.fixture.js';
import {
  describeGraph,
  graphRead,
  parseProgram,
  printGraph,
  readGraph,
  readGraphFile,
  runProgram,
} from '../../index.js';
import { row } from '../../programs.fixture.js';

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
    printGraph(graph, 'dot'),
    JSON.stringify(graph),
  ]) {
    expect(edgesIn(text)).toEqual(['0|1', '0|3']);
  }
});

function read(content: string | Buffer, options = {}, ending = '') {
  writeFileSync(path + ending, content);
  return graphRead(readGraphFile(path + ending, options));
}

/** The pairs in order, and then any node that is on none. */
function pairsIn(...args: Parameters<typeof read>) {
  const { nodes, edges } = read(...args);
  const pairs = edges.map((pair) => pair.toSorted().join('-')).sort();
  return [...pairs, ...nodes.filter((node) => !edges.flat().includes(node))].join(' ');
}

const xml = (encoding: string, name: string) =>
  `<?xml version="1.0" encoding="${encoding}"?><graphml><graph><edge source="a" target="${name}"/></graph></graphml>`;

describe.each([
  [
    '0-1 1-2',
    [
      'id_1,id_2\n0,1\n1,2',
      'Stadt Nachbar\n0 1\n1 2',
      ',0,1\n0,0,1\n1,1,2',
      'weight;FromNodeId;ToNodeId\n5;0;1\n6;1;2',
      'id,x,y,strength\n7,0,1,9\n8,1,2,9',
      '"V1" "V2"\n"1" 0 1\n"2" 1 2',
      '   source  target\n0       0       1\n1       1       2',
      '| from | to |\n|---|---|\n| 0 | 1 |\n| 1 | 2 |',
      'Roads of 2024\n\na,b\n0,1\n1,2',
      '0.000e+00 1.000e+00\n1.000e+00 2.000e+00',
      '3\n2\n0 1\n1 2',
      '3 2\n0 1 0.5\n1 2 0.5',
      '0 -- 1 -- 2',
      '0-1, 1-2',
      '0E+00,1E+00\n1,2',
      '```python\n[(0, 1), (1, 2)]\n```',
      '0 1 0\n1 0 1\n0 1 0',
      '0,1,0\n0,0,1\n0,0,0',
      '0.0e+00 2.5e-01 0.0e+00\n2.5e-01 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00',
      '010\n101\n010',
      '3\n0 1 0\n1 0 1\n0 1 0',
      ',0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0',
      '0,1,2\n0,1,0\n1,0,1\n0,1,0',
      '     [,1] [,2] [,3]\n[1,]    0    1    0\n[2,]    1    0    1\n[3,]    0    1    0',
      'A = [0 1 0; 1 0 1; 0 1 0];',
      'A = [0 1 0\n     1 0 1\n     0 1 0]',
      'A =\n\n   0   1   0\n   1   0   1\n   0   1   0',
      '[[0. 1. 0.]\n [1. 0. 1.]\n [0. 1. 0.]]',
      'array([[0, 1, 0],\n [1, 0, 1],\n [0, 1, 0]], dtype=int8)',
      '[[False  True False]\n [ True False  True]\n [False  True False]]',
      '[0, 1, 0]\n[1, 0, 1]\n[0, 1, 0]',
      '  (0, 1)\t1\n  (1, 2)\t1',
      '[(0, 1), (1, 2)]',
      '((0, 1), (1, 2))',
      '(0,1),(1,2)',
      'edges = {(0, 1), (1, 2),}  # a path',
      "[(0, 1, {'weight': 2}), (1, 2, {})]",
      '[(0, 1, 3), (1, 2, 2)]',
      'EdgeView([(0, 1), (1, 2)])',
      'tensor([[0, 1, 1, 2],\n [1, 0, 2, 1]])',
      '{(0, 1): 5, (1, 2): 3}',
      '{0: [1], 1: [0, 2], 2: [1]}',
      '{0: [(1, 2.5)], 1: [(2, 7)]}',
      '{"0": {"0": 0, "1": 1, "2": 0}, "1": {"2": {"weight": 3}}}',
      '[[1], [0, 2], [1]]',
      "{'source': [0, 1], 'target': [1, 2]}",
      '{"u": 0, "v": 1}\n{"u": 1, "v": 2}',
      '{"nodes": [{"id": 0}, {"id": 1}, {"id": 2}], "adjacency": [[{"id": 1}], [{"id": 2}], []]}',
      '{"id": 1, "children": [{"id": 0}, {"id": 2}]}',
      '#nx.py\n0 1\n1 2\n2',
      '0 1\n1 {}\n1 1\n2 {}\n2 0',
      '0: 1\n1: 0 2',
      '0 pp 1\n1 pp 2',
      '1\tbinds\t0\n1\tbinds\t2',
      '/* a\n tool */ strict digraph "g" {\n rankdir=LR; node [label="a -- b]"]\n 1:n -> {0 "2"} // -- 3\n}',
      '%%MatrixMarket matrix coordinate real symmetric\n%\n3 3 3\n2 1 1\n3 2 0.5\n3 1 0',
      '%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n1\n0',
    ],
  ],
  [
    'a-b b-c',
    [
      'person,friend\na,b\nb,c',
      'id,name,parent_id\na,Ann,b\nc,Cy,b\nb,Bob,c',
      '0,1\na,b\nb,c',
      ',A,B,C\na,n/a,1,0\nb,1,n/a,1\nc,0,1,n/a',
      'a b knows\nb c likes',
      'node,c,a,b\na,,,1\nb,1,1,\nc,,,1',
      '\ta\tb\tc\na\t\t1\t\nb\t\t\t1\nc\t0\t\t',
      '"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 1\n"c" 0 1 0',
      '"","V1","V2","V3"\n"a",0,1,0\n"b",1,0,1\n"c",0,1,0',
      'a,b,c\nFALSE,TRUE,FALSE\nTRUE,FALSE,TRUE\nFALSE,TRUE,FALSE',
      'a,0,1,0\nb,1,0,1\nc,0,1,0',
      "[('a', 'b'), ('b', 'c')]",
      "nodes = ['a', 'b']\nedges = [['a', 'b'], ['b', 'c']]",
      "{'b': {'a', 'c'}}",
      'b -> a, c',
      'b pd a c',
      '{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}',
      '{"nodes": [{"name": "b"}, {"name": "a"}, {"name": "c"}], "edges": [{"from": 0, "to": 1}, {"from": 0, "to": 2}]}',
      '{"elements": {"nodes": [{"data": {"id": "a"}}], "edges": [{"data": {"source": "a", "target": "b"}}, {"data": {"source": "c", "target": "b"}}]}}',
      'Creator "a tool"\ngraph\n[ node [ id 0 label "a" ] node [ id 1 label "b" graphics [ x 1 ] ] node [ id 2 label "c" ]\nedge [ source 0 target 1 ] edge [ source 1 target 2 ] ]',
      '*Vertices 3\n1 "a" 0.1 0.2\n2 b\n3 c\n*Arcs\n1 2 1.0\n*Edgeslist\n2 3',
      '<gexf><graph><nodes><node id="a"/></nodes><edges><edge source="a" target="b"/><edge source="b" target="c"/></edges></graph></gexf>',
      '1 a\n2 b\n3 c\n#\n1 2\n2 3 knows',
    ],
  ],
  [
    '1-2 2-3',
    [
      'c a path\np edge 3 2\ne 1 2\ne 2 3',
      '3 2\n2\n1 3\n2',
      '*vertices 3\n*matrix\n0 1 0\n0 0 1\n0 0 0',
    ],
  ],
  ['0-1 0-2 1-2', ['0 1 5\n1 2 3\n2 0 1', '3 3\n0 1\n1 2\n2 0']],
  ['0-1 0-3 1-2 2-3', ['0 1 3\n1 0 2\n2 1 3\n3 0 2']],
  ['0-1 1-2 2-3', ['0 1 2\n1 2 3\n2 3 4']],
  ['a-hub b-hub', ['a hub 1\nb hub 2']],
  // What keeps a graph from hanging together must not be lost on the way.
  ['a-b c-d d-e', ['a b\nc d\nd e', 'a,b\nc,d\nd,e']],
  ['Ann-Bob Cy-Dee Dee-Eve', ['Ann,Bob\nCy,Dee\nDee,Eve']],
  ['node1-node2 node3-node4', ['[["node1", "node2"], ["node3", "node4"]]']],
  ['0-1 2', ['0 1 0\n1 0 0\n0 0 0', 'graph { 2; 0 -- 1 }', '3\n1\n0 1', '{0: [1], 2: []}']],
])('%s is read from', (pairs, contents) => {
  test.each(contents)('%j', (content) => expect(pairsIn(content)).toBe(pairs));
});

test('a declared encoding is followed, and names in any other stay apart', () => {
  expect(pairsIn(Buffer.from(xml('windows-1252', 'é'), 'latin1'))).toBe('a-é');
  expect(pairsIn(Buffer.from(xml('KOI8-R', '\xc4'), 'latin1'))).toBe('a-д');
  expect(pairsIn(xml('UTF-16', 'é'))).toBe('a-é');
  expect(pairsIn(Buffer.from('é,è\nè,ê', 'latin1'))).toBe('è-é è-ê');
  expect(read(Buffer.from('é,è', 'latin1')).notices[0]).toMatch(/read as Windows-1252/);
});

test('a first line that may be counts gets a notice, and an option settles it', () => {
  const content = '4 3\n0 1\n1 2\n2 3';
  expect(describeGraph('g', read(content))).toMatch(
    /^Read g as a list of edges: 5 nodes and 4 edges.\n.*4 3 0 1 2\n.*4-3 0-1 1-2 2-3\n.*may be counts.*--header/,
  );
  const notices = [];
  readGraph(path, { onNotice: (line) => notices.push(line) });
  expect(notices).toHaveLength(1);
  expect(pairsIn(content, { header: true })).toBe('0-1 1-2 2-3');
  expect(read(content, { header: false })).toMatchObject({ nodes: { length: 5 }, notices: [] });
});

test('an option or the ending says what the rows are', () => {
  const content = '0 1 2\n2 0 3\n1 2 0';
  expect(read(content).notices[0]).toMatch(/--format edges/);
  expect(read(content, { format: 'edges' }).format).toBe('a list of edges');
  expect(pairsIn('0 1 2 3', { format: 'neighbours' })).toBe('0-1 0-2 0-3');
  expect(pairsIn('a 7 b', {}, '.sif')).toBe('a-b');
  expect(pairsIn('Ann,Bob\nCy,Dee', { header: true })).toBe('Cy-Dee');
});

test("a name's control characters stay text", () => {
  expect(describeGraph('g', read('[["a\\u001b[2J", "b\\u009b"]]'))).toContain(
    '"a\\u001b[2J"-"b\\u009b"',
  );
});

test.each([
  ['0 1\n2\n', /line 2 does not name two nodes/],
  ['0 1 2\n1 2\n', /line 2 has 2 fields/],
  ['0 1 0 0\n1 0 1 0\n', /line 1 has 4 fields/],
  ['1 0 0\n1 1 0\n0 1 1\n0 0 1', /incidence or biadjacency/],
  [',x,y,z\na,0,1,1\nb,1,0,0\nc,1,1,0', /incidence or biadjacency/],
  ['from to\n0 1 5\n1 2 3', /line 2 has 3 fields/],
  ['p,q,r\n1,2,3\n4,5,6', /which two of the columns p, q, r/],
  ['0,1\n1 2,3', /line 2 does not name two nodes/],
  ['[[0, 1, 2], [1, 2, 0]]', /two edges with weights, or sources and targets/],
  ['[[0 1 ... 0]\n [1 0 ... 0]]', /leaves out part/],
  ['{0: [1], 0: [2]}', /each key once/],
  ['[(0, 1),\n (1, 2)', /its end is not valid Python/],
  [',a,b,c\na,0,?,0\nb,1,0,1\nc,0,1,0', /not a square of numbers/],
  ['u,v\n0,1\n1,NA', /line 3 has a missing value/],
  ['a,b\n#REF!,c\nb,c', /line 2 has a missing value/],
  ['target,weight\na,1\nb,1', /which two of the columns/],
  ['"a b\n', /line 1 has a quote/],
  ['{"edges": [{"source": 0}]}', /entry 1 of its edges needs a source and a target/],
  ['{"edges": [\n{"source" 0 ]}', /not valid JSON.*line 2/],
  ['{"program": "identity"}', /needs a list of edges/],
  ['<graphml><graph></graphml>', /line 1 is not valid XML/],
  ['<svg/>', /exactly one graph/],
  ['<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', /defines XML entities/],
  ['<graphml><graph><node id="a"><graph/></node></graph></graphml>', /groups of nodes/],
  ['graph {\n a -- ;\n}', /line 2 is not valid DOT/],
  ['graph { a -- b } graph { c -- d }', /one graph only/],
  ['graph [ edge [ source 1 ] ]', /GML edge 1 has no target/],
  ['*Vertices 2\n*Edges\n1 3', /line 3 is not valid Pajek/],
  ['*Vertices 99999999999', /claims 99999999999 nodes/],
  ['%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 2', /not square/],
  [
    '%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2',
    /counts 2 entries, and it has 1/,
  ],
  ['graph TD\n A --> B', /Mermaid/],
  ['nodedef>name\na\nedgedef>a,b', /GDF/],
  ['import networkx as nx\nG = nx.Graph()', /a script/],
  [Buffer.from('\x93NUMPY\x01', 'latin1'), /NumPy array/],
  ['PK\x03\x04', /Excel/],
  ['[('.repeat(20_000), /nested too deeply/],
])('fault %# is refused with its cause', (content, message) =>
  expect(() => edgesIn(content)).toThrow(message),
);
