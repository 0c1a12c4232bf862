// Aspects, amounts and tests: the arguments of a statement that are no programs.
import { apply, leaves, primitive, type Term } from '../terms/term.js';
import type { ConstantKind } from '../terms/type.js';
import { type Condition, conditionOf } from './conditions.js';
import { type SceneAmount, sceneAmounts, type SceneAspect, sceneAspects } from './scene.js';

/** There is one for each spelling, so they compare with `===`. */
export interface Constant {
  /** Each takes the ones after it, as in `not same colour`. */
  readonly words: readonly string[];
  readonly text: string;
  readonly term: Term;
  /** For an aspect or an amount, its place in its list. */
  readonly index: number;
  readonly passes: Condition | undefined;
}

/** The statements that take a constant before the rest of the program. */
export const constantTaken: ReadonlyMap<string, ConstantKind> = new Map([
  ['most', 'amount'],
  ['least', 'amount'],
  ['nearest', 'aspect'],
  ['alike', 'aspect'],
  ['if', 'test'],
] as const);

const known = new Map<string, Constant>();

export function constant(...words: string[]): Constant {
  const [word, ...rest] = words;
  if (word === 'not' && rest[0] === 'not') return constant(...rest.slice(1));
  const inner = rest.length > 0 ? constant(...rest) : undefined;
  const text = inner ? `(${word} ${inner.text})` : word;
  if (!known.has(text)) {
    known.set(text, {
      words,
      text,
      term: inner ? apply(primitive(word), inner.term) : primitive(word),
      index: Math.max(
        sceneAspects.indexOf(word as SceneAspect),
        sceneAmounts.indexOf(word as SceneAmount),
      ),
      passes: conditionOf(words),
    });
  }
  return known.get(text)!;
}

/** Reads a term as `normalize` leaves it. */
export const constantIn = (term: Term): Constant =>
  constant(...leaves(term).flatMap((leaf) => ('name' in leaf ? leaf.name : [])));
