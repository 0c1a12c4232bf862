import type { ActionDict, Grammar, Node, Semantics } from 'ohm-js';
import { compileGrammar } from './grammar.js';
import { LimitError, limits, tooDeep } from '../terms/limits.js';
import { unnamedText } from './printer.js';
import { apply, primitive, type Term } from '../terms/term.js';

/** Gives a name its term, or the reason why it has none. */
export type Resolver = (name: string) => Term | string;

/** Ohm spends some twenty stack frames a level, so it is given this many levels at a time. */
const LEVELS_PER_MATCH = 64;

interface Parsed {
  readonly term: Term;
  readonly depth: number;
}

/** Groups that were read before, by their text. */
type Memo = Map<string, Parsed>;
const MEMO_GROUPS = 10_000;
const MEMO_CHARACTERS = 1000;

/** The part of `text` that starts at `offset` and is being matched. */
interface Source {
  readonly text: string;
  readonly offset: number;
  readonly resolve: Resolver;
  readonly excerpts: ReadonlyMap<number, Parsed>;
  readonly memo: Memo | undefined;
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
const actions: ActionDict<Parsed> = {
  text(_before, term, _after) {
    return read(term, this);
  },
  group(_open, _blank, inside, _close) {
    const parsed = read(inside, this);
    const { text, offset, memo } = this.args.source as Source;
    const written = text.slice(offset + this.source.startIdx, offset + this.source.endIdx);
    if (written.length <= MEMO_CHARACTERS) memo?.set(written, parsed);
    return parsed;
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
  unnamed(_sign, group) {
    const { term, depth } = read(group, this);
    return nested({ kind: 'invention', name: unnamedText(term), body: term }, depth + 1);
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
};
/* eslint-enable @typescript-eslint/no-unused-vars */

let grammar: Grammar | undefined;
let semantics: Semantics | undefined;

function match(part: string, source: Source): Parsed {
  grammar ??= compileGrammar();
  semantics ??= grammar.createSemantics().addOperation('read(source)', actions);
  const result = grammar.match(part);
  if (!result.failed()) return semantics(result).read(source);
  const expected = result.shortMessage.replace(/^.*?: /, '');
  throw errorAt(source.text, source.offset + result.getInterval().startIdx, expected);
}

interface Span {
  readonly start: number;
  readonly end: number;
  readonly parsed?: Parsed;
}

/** The groups to take out of the text, inner ones first: those in the memo, and deep ones. */
function excerptSpans(text: string, memo: Memo | undefined): Span[] {
  const open: number[] = [];
  const spans: Span[] = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '(' && open.push(at) > limits.depth) throw tooDeep('The program');
    if (text[at] !== ')') continue;
    const start = open.pop();
    if (start === undefined) throw errorAt(text, at, 'this ")" closes nothing; remove it');
    const end = at + 1;
    const parsed = end - start <= MEMO_CHARACTERS ? memo?.get(text.slice(start, end)) : undefined;
    while (parsed && spans.length > 0 && spans.at(-1)!.start > start) spans.pop();
    if (parsed || (open.length + 1) % LEVELS_PER_MATCH === 0) spans.push({ start, end, parsed });
  }
  if (open.length > 0) throw errorAt(text, open.at(-1)!, 'this "(" is never closed; add a ")"');
  return spans;
}

export function parseWith(text: string, resolve: Resolver, memo?: Memo): Term {
  if (text.length > limits.characters) {
    throw new LimitError(`The program is over ${limits.characters} characters long; shorten it.`);
  }
  const excerpts = new Map<number, Parsed>();
  const source = { text, offset: 0, resolve, excerpts, memo };
  const characters = text.split('');
  for (const { start, end, parsed } of excerptSpans(text, memo)) {
    excerpts.set(
      start,
      parsed ?? match(characters.slice(start, end).join(''), { ...source, offset: start }),
    );
    // The final space keeps two neighbouring excerpts apart.
    characters.fill('\0', start, end)[end - 1] = ' ';
  }
  return match(characters.join(''), source).term;
}

/** The programs of a corpus share most of their groups, and Ohm need match each only once. */
const corpusMemo: Memo = new Map();

/** Reads any term, such as one of a Stitch corpus: each symbol is a primitive, and nothing is typed. */
export function parseTerm(text: string): Term {
  if (corpusMemo.size > MEMO_GROUPS) corpusMemo.clear();
  return parseWith(text, primitive, corpusMemo);
}
