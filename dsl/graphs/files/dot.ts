// Graphviz's DOT, after the grammar at graphviz.org/doc/info/lang.html.
import { link, type Link, type Reading } from './reading.js';
import { Tokens } from './tokens.js';

const TOKEN =
  /(\/\/.*|#.*|\/\*[^]*?(?:\*\/|$))|"(?:[^"\\]|\\[^])*"?|<(?:[^<>]|<[^<>]*>)*>|--|->|-?[\w.\u0080-\uFFFF]+|\S/g;

/** `{ a b } -- { c d }` multiplies, so a short file could otherwise fill the memory. */
const MAX_EDGES = 100_000;

export function fromDot(text: string): Reading {
  const tokens = new Tokens(text, TOKEN, 'DOT');
  const edges: Link[] = [];

  function name(): string {
    if (!/^("[^]*"|<[^]*>|-?[\w.\u0080-\uFFFF]+)$/.test(tokens.peek() ?? '')) tokens.fail('a name');
    const word = tokens
      .next()
      .replace(/^"([^]*)"$/, (_, inner: string) => inner.replace(/\\\r?\n|\\(?=")/g, ''));
    return tokens.take('+') ? word + name() : word;
  }

  function skipAttributes(): void {
    while (tokens.take('[')) while (tokens.next() !== ']');
  }

  /** One end of an edge: a subgraph's nodes, or nodes with the ports at which they are drawn. */
  function end(): string[] {
    if (tokens.take('subgraph') && tokens.peek() !== '{') name();
    if (tokens.peek() === '{') return block();
    const node = name();
    while (tokens.take(':')) name();
    return tokens.take(',') && tokens.peek() !== '}' ? [node, ...end()] : [node];
  }

  function statement(): string[] {
    if (tokens.peek(1) === '=') {
      name();
      tokens.next();
      name();
      return [];
    }
    const ends = tokens.take('graph', 'node', 'edge') ? [] : [end()];
    while (ends.length > 0 && tokens.take('--', '->')) {
      const [sources, targets] = [ends.at(-1)!, end()];
      if (edges.length + sources.length * targets.length > MAX_EDGES) {
        throw new Error(`it has over ${MAX_EDGES} edges; give a smaller graph`);
      }
      for (const source of sources) for (const target of targets) edges.push(link(source, target));
      ends.push(targets);
    }
    skipAttributes();
    return ends.flat();
  }

  function block(): string[] {
    const nodes = new Set<string>();
    tokens.expect('{');
    while (!tokens.take('}'))
      if (!tokens.take(';', ',')) for (const node of statement()) nodes.add(node);
    return [...nodes];
  }

  tokens.take('strict');
  tokens.take('graph', 'digraph');
  if (tokens.peek() !== '{') name();
  const nodes = block();
  tokens.take(';');
  if (tokens.peek() !== undefined) tokens.fail('one graph only');
  return { format: 'DOT', nodes, edges };
}
