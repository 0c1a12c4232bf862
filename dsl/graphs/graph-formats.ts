// A graph as text for other tools. It holds numbers only, so nothing needs escaping.
import { toGraphology, type GraphData } from './graph.js';

export const graphFormats = ['graphml', 'dot', 'json'] as const;
export type GraphFormat = (typeof graphFormats)[number];

type Regions = ReadonlyMap<number, number> | undefined;

function graphml({ nodes, edges }: GraphData, regions: Regions): string[] {
  const region = (id: number): string =>
    regions ? `<data key="region">${regions.get(id)}</data>` : '';
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    '  <key id="port" for="edge" attr.name="port" attr.type="int"/>',
    ...(regions ? ['  <key id="region" for="node" attr.name="region" attr.type="int"/>'] : []),
    '  <graph edgedefault="undirected">',
    ...nodes.map((id) => `    <node id="${id}">${region(id)}</node>`),
    ...edges.map(
      ({ id, source, target, port }) =>
        `    <edge id="${id}" source="${source}" target="${target}"><data key="port">${port}</data></edge>`,
    ),
    '  </graph>',
    '</graphml>',
  ];
}

function dot({ nodes, edges }: GraphData, regions: Regions): string[] {
  const region = (id: number): string =>
    regions ? ` [region=${regions.get(id)}, xlabel="region ${regions.get(id)}"]` : '';
  return [
    'graph {',
    ...nodes.map((id) => `  ${id}${region(id)};`),
    ...edges.map(
      ({ id, source, target, port }) =>
        `  ${source} -- ${target} [id=${id}, port=${port}, label=${port}];`,
    ),
    '}',
  ];
}

function json(graph: GraphData, regions: Regions): string[] {
  const result = toGraphology(graph);
  regions?.forEach((region, id) => result.mergeNodeAttributes(id, { region }));
  return [JSON.stringify(result.export(), null, 2)];
}

/** GraphML, Graphviz DOT or graphology JSON, with each node's region if `regions` is given. */
export function printGraph(graph: GraphData, format: GraphFormat, regions?: Regions): string {
  return `${{ graphml, dot, json }[format](graph, regions).join('\n')}\n`;
}
