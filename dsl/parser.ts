import type { Node } from 'ohm-js';
import { termGrammar } from './grammar.js';
import { LimitError, limits, tooDeep } from './limits.js';
import { apply, primitive, type Term } from './term.js';

/** Gives a name its term, or the reason why it has none. */
export type Resolver = (name: string) => Term | string;

/** Ohm spends some twenty stack frames a level, so it is given this many levels at a time. */
const LEVELS_PER_MATCH = 64;

interface Parsed {
  readonly term: Term;
  readonly depth: number;
}

/** The part of `text` that starts at `offset` and is being matched. */
interface Source {
  readonly text: string;
  readonly offset: number;
  readonly resolve: Resolver;
  readonly excerpts: ReadonlyMap<number, Parsed>;
}

function errorAt(text: string, offset: number, reason: string): Error {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return new Error(`Line ${lines.length}, column ${lines.at(-1)!.length + 1}: ${reason}.`);
}

function nested(term: Term, depth: number): Parsed {
  if (depth > limits.depth) throw tooDeep('The program');
  return { term, depth };
}

function tagIn(node: Node): { tag?: number } {
  const [, tag] = node.sourceString.split('_');
  return tag === undefined ? {} : { tag: Number(tag) };
}

const read = (node: Node, parent: Node): Parsed => node.read(parent.args.source);

function fail(node: Node, reason: string): never {
  const { text, offset } = node.args.source as Source;
  throw errorAt(text, offset + node.source.startIdx, reason);
}

/* eslint-disable @typescript-eslint/no-unused-vars -- Ohm checks each action's arity. */
const semantics = termGrammar.createSemantics().addOperation<Parsed>('read(source)', {
  text(_before, term, _after) {
    return read(term, this);
  },
  group(_open, _blank, inside, _close) {
    return read(inside, this);
  },
  abstraction(binder, _before, body, _after) {
    const { term, depth } = read(body, this);
    return nested({ kind: 'lambda', body: term, ...tagIn(binder) }, depth + 1);
  },
  application(terms, _blanks) {
    return terms.children
      .map((child) => read(child, this))
      .reduce((fn, next) => nested(apply(fn.term, next.term), Math.max(fn.depth, next.depth) + 1));
  },
  invention(labels, body) {
    return labels.children.reduceRight(
      ({ term, depth }: Parsed, label) =>
        nested({ kind: 'invention', name: label.child(1).sourceString, body: term }, depth + 1),
      read(body, this),
    );
  },
  variable(_sign, index, _tag) {
    return nested({ kind: 'variable', index: Number(index.sourceString), ...tagIn(this) }, 0);
  },
  parameter(_sign, index) {
    return nested({ kind: 'parameter', index: Number(index.sourceString) }, 0);
  },
  symbol(_characters) {
    const term = (this.args.source as Source).resolve(this.sourceString);
    return typeof term === 'string' ? fail(this, term) : nested(term, 0);
  },
  excerpt(_filler) {
    const { excerpts, offset } = this.args.source as Source;
    return (
      excerpts.get(offset + this.source.startIdx) ?? fail(this, 'expected a term, not a null byte')
    );
  },
});
/* eslint-enable @typescript-eslint/no-unused-vars */

function match(part: string, source: Source): Parsed {
  const result = termGrammar.match(part);
  if (!result.failed()) return semantics(result).read(source);
  const expected = result.shortMessage.replace(/^.*?: /, '');
  throw errorAt(source.text, source.offset + result.getInterval().startIdx, expected);
}

/** The spans of the groups that are matched on their own, inner ones first. */
function deepGroups(text: string): [number, number][] {
  const open: number[] = [];
  const spans: [number, number][] = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '(' && open.push(at) > limits.depth) throw tooDeep('The program');
    if (text[at] !== ')') continue;
    const start = open.pop();
    if (start === undefined) throw errorAt(text, at, 'this ")" closes nothing; remove it');
    if (open.length > 0 && open.length % LEVELS_PER_MATCH === 0) spans.push([start, at + 1]);
  }
  if (open.length > 0) throw errorAt(text, open.at(-1)!, 'this "(" is never closed; add a ")"');
  return spans;
}

export function parseWith(text: string, resolve: Resolver): Term {
  if (text.length > limits.characters) {
    throw new LimitError(`The program is over ${limits.characters} characters long; shorten it.`);
  }
  const excerpts = new Map<number, Parsed>();
  let rest = text;
  for (const [start, end] of deepGroups(text)) {
    excerpts.set(start, match(rest.slice(start, end), { text, offset: start, resolve, excerpts }));
    // The final space keeps two neighbouring excerpts apart.
    rest = `${rest.slice(0, start)}${'\0'.repeat(end - start - 1)} ${rest.slice(end)}`;
  }
  return match(rest, { text, offset: 0, resolve, excerpts }).term;
}

/** Reads any term, such as one of a Stitch corpus: each symbol is a primitive, and nothing is typed. */
export const parseTerm = (text: string): Term => parseWith(text, primitive);
