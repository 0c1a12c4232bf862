// Reads graphs that were drawn elsewhere: GraphML, JSON, or a list of edges.
import { createRequire } from 'node:module';
import { z } from 'zod';
import { parseEdgeList } from './edge-list.js';
import { readJson, readText } from '../files.js';
import type { Sketch } from './graph.js';

const MAX_CHARACTERS = 4_000_000;

const word = z.union([z.string(), z.number()]);
const name = z.union([word, z.array(word).transform((tuple) => `(${tuple.join(', ')})`)]);

/** graphology calls a node's name `key`, and the node-link form of D3 and NetworkX `id`. */
const node = z.union([
  name,
  z.object({ id: name }).transform(({ id }) => id),
  z.object({ key: name }).transform(({ key }) => key),
]);

const edge = z.union([
  z.object({ source: node, target: node }),
  z
    .tuple([name, name, z.looseObject({}).optional()])
    .transform(([source, target]) => ({ source, target })),
]);

const sketchSchema = z.object({ nodes: z.array(node).default([]), edges: z.array(edge) });

function checked(parts: object): Sketch {
  const result = sketchSchema.safeParse(parts);
  if (result.success) return result.data;
  const [list, index] = result.error.issues[0].path;
  if (index === undefined) throw new Error(`it needs a list of ${String(list)}`);
  const need = list === 'nodes' ? 'a key or an id' : 'a source and a target, or to be a pair';
  throw new Error(`entry ${Number(index) + 1} of its ${String(list)} needs ${need}`);
}

function fromJson(json: unknown): Sketch {
  if (Array.isArray(json)) return checked({ edges: json });
  const { nodes, edges, links } = Object(json) as Record<string, unknown>;
  return checked({ nodes, edges: edges ?? links });
}

interface GraphElement {
  readonly node?: readonly { readonly graph?: unknown }[];
  readonly edge?: readonly unknown[];
  readonly hyperedge?: unknown;
}

function fromGraphml(text: string): Sketch {
  if (text.includes('<!ENTITY')) throw new Error('it defines XML entities; save it without them');
  // Loaded here, since every worker imports this folder and none reads a graph.
  const { XMLParser, XMLValidator }: typeof import('fast-xml-parser') = createRequire(
    import.meta.url,
  )('fast-xml-parser');
  const validity = XMLValidator.validate(text);
  if (validity !== true) {
    throw new Error(`line ${validity.err.line} is not valid XML (${validity.err.msg}); mend it`);
  }
  const { graphml } = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    removeNSPrefix: true,
    htmlEntities: true,
    isArray: (tag) => ['graph', 'node', 'edge'].includes(tag),
  }).parse(text) as { graphml?: { graph?: GraphElement[] } };
  if (graphml?.graph?.length !== 1) throw new Error('it must be GraphML with exactly one graph');
  const [{ node: nodes = [], edge: edges = [], hyperedge }] = graphml.graph;
  if (hyperedge !== undefined || nodes.some(({ graph }) => graph !== undefined)) {
    throw new Error('it has hyperedges or groups of nodes; save it with plain nodes and edges');
  }
  return checked({ nodes, edges });
}

/** The format is told from the content. Directions, weights and other attributes are dropped. */
export function readGraph(path: string): Sketch {
  const whole = readText(path);
  const text = whole.trimStart();
  if (text.length > MAX_CHARACTERS) {
    throw new Error(`${path} has over ${MAX_CHARACTERS} characters; give a smaller graph.`);
  }
  const json = /^(\{|\[\s*[[{\]])/.test(text) ? readJson(path, whole) : undefined;
  try {
    if (json !== undefined) return fromJson(json);
    return text.startsWith('<') ? fromGraphml(text) : parseEdgeList(whole);
  } catch (cause) {
    throw new Error(`Cannot read a graph from ${path}: ${(cause as Error).message}.`, { cause });
  }
}
