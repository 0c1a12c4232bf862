// GraphML, Gephi's GEXF and Cytoscape's XGMML, which all list nodes and edges as elements.
import { createRequire } from 'node:module';
import { edgesOf } from './node-link.js';
import type { Reading } from './reading.js';

interface Element {
  readonly id?: string;
  readonly pid?: string;
  readonly graph?: readonly Element[];
  readonly node?: readonly Element[];
  readonly edge?: readonly unknown[];
  readonly nodes?: Element;
  readonly edges?: Element;
  readonly hyperedge?: unknown;
}

function parseXml(text: string): Element & { graphml?: Element; gexf?: Element } {
  if (text.includes('<!ENTITY')) throw new Error('it defines XML entities; save it without them');
  // Loaded here, since every worker imports this folder and none reads a graph.
  const { XMLParser, XMLValidator }: typeof import('fast-xml-parser') = createRequire(
    import.meta.url,
  )('fast-xml-parser');
  const validity = XMLValidator.validate(text);
  if (validity !== true) {
    throw new Error(`line ${validity.err.line} is not valid XML (${validity.err.msg}); mend it`);
  }
  return new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    removeNSPrefix: true,
    htmlEntities: true,
    isArray: (tag) => ['graph', 'node', 'edge'].includes(tag),
  }).parse(text);
}

export function fromXml(text: string): Reading {
  const root = parseXml(text);
  const format = root.gexf ? 'GEXF' : root.graph ? 'XGMML' : 'GraphML';
  const graphs = (root.graphml ?? root.gexf ?? root).graph;
  if (graphs?.length !== 1)
    throw new Error('it must be GraphML, GEXF or XGMML with exactly one graph');
  const [graph] = graphs;
  const [nodes, edges] = [
    graph.node ?? graph.nodes?.node ?? [],
    graph.edge ?? graph.edges?.edge ?? [],
  ];
  if (
    graph.hyperedge !== undefined ||
    nodes.some((node) => (node.graph ?? node.nodes ?? node.pid) !== undefined)
  ) {
    throw new Error('it has hyperedges or groups of nodes; save it with plain nodes and edges');
  }
  const ids = nodes.map(({ id }, i) => {
    if (id === undefined) throw new Error(`entry ${i + 1} of its nodes needs an id`);
    return id;
  });
  return { format, nodes: ids, edges: edgesOf(edges) };
}
