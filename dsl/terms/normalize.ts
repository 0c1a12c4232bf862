// Normalisation by evaluation (Berger and Schwichtenberg, LICS 1991).
import { LimitError, limits, stepCounter, tooDeep, withinStack } from './limits.js';
import { arithmetic, numeral } from './recursion.js';
import { apply, isIdentity, leaves, type Term } from './term.js';

type Value =
  | Extract<Term, { kind: 'primitive' | 'parameter' }>
  | { readonly kind: 'closure'; readonly body: Term; readonly scope?: Scope; readonly tag?: number }
  /** A variable, counted from the outermost lambda; the term's free variables are below zero. */
  | { readonly kind: 'level'; readonly level: number; readonly tag?: number }
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'stuck'; readonly fn: Value; readonly argument: Value };

interface Scope {
  readonly value: Value;
  readonly outer?: Scope;
}

const SUBJECT = 'Once expanded, the program';

const tagged = (tag: number | undefined): { tag?: number } => (tag === undefined ? {} : { tag });

function lookUp(index: number, scope: Scope | undefined): Value {
  for (; scope && index > 0; index--) scope = scope.outer;
  return scope?.value ?? { kind: 'level', level: -1 - index };
}

function evaluate(term: Term, scope: Scope | undefined, step: () => void): Value {
  step();
  switch (term.kind) {
    case 'primitive':
    case 'parameter':
      return term;
    case 'invention':
      return evaluate(term.body, undefined, step);
    case 'variable': {
      const value = lookUp(term.index, scope);
      return value.kind === 'level' ? { ...value, ...tagged(term.tag) } : value;
    }
    case 'lambda':
      return { kind: 'closure', body: term.body, scope, tag: term.tag };
    case 'application':
      return call(evaluate(term.fn, scope, step), evaluate(term.argument, scope, step), step);
  }
}

function call(fn: Value, argument: Value, step: () => void): Value {
  if (fn.kind === 'closure') return evaluate(fn.body, { value: argument, outer: fn.scope }, step);
  return unfold(fn, argument, step) ?? { kind: 'stuck', fn, argument };
}

/** The rules of the primitives for recursion, where their number is known. */
function unfold(fn: Value, argument: Value, step: () => void): Value | undefined {
  if (fn.kind === 'primitive' && fn.recursion && fn.name in arithmetic) {
    const n = numberOf(argument);
    return n === undefined ? n : { kind: 'number', value: arithmetic[fn.name](n) };
  }
  if (fn.kind !== 'stuck' || fn.fn.kind !== 'stuck') return undefined;
  const head = fn.fn.fn;
  let n = head.kind === 'primitive' && head.recursion ? numberOf(fn.fn.argument) : undefined;
  if (n === undefined) return undefined;
  for (; n > 0; n--) {
    step();
    argument = call(fn.argument, argument, step);
  }
  return argument;
}

function numberOf(value: Value): number | undefined {
  if (value.kind === 'number') return value.value;
  return value.kind === 'primitive' && value.recursion && value.name === 'zero' ? 0 : undefined;
}

/**
 * Inlines every invention, beta-reduces, and unfolds recursion on known numbers. Throws a `LimitError`
 * for a result past the limits.
 */
export function normalize(term: Term): Term {
  const step = stepCounter('Expanding the program');
  let leafCount = 0;

  function quote(value: Value, lambdas: number, depth: number): Term {
    if (depth > limits.depth) throw tooDeep(SUBJECT);
    if (value.kind === 'stuck') {
      return apply(quote(value.fn, lambdas, depth + 1), quote(value.argument, lambdas, depth + 1));
    }
    if (value.kind === 'closure') {
      const scope: Scope = { value: { kind: 'level', level: lambdas }, outer: value.scope };
      const body = quote(evaluate(value.body, scope, step), lambdas + 1, depth + 1);
      return { kind: 'lambda', body, ...tagged(value.tag) };
    }
    if (++leafCount > limits.mass) {
      throw new LimitError(`${SUBJECT} has more than ${limits.mass} primitives; simplify it.`);
    }
    if (value.kind === 'number') return numeral(value.value);
    if (value.kind !== 'level') return value;
    return { kind: 'variable', index: lambdas - 1 - value.level, ...tagged(value.tag) };
  }

  return withinStack(SUBJECT, () => quote(evaluate(term, undefined, step), 0, 0));
}

/** The number of base primitives after inlining and beta reduction. */
export function mass(term: Term): number {
  return leaves(normalize(term)).filter((leaf) => leaf.kind === 'primitive').length;
}

/** The mass without `identity`: what a person reads in the brief spelling. */
export function primitiveCount(term: Term): number {
  return leaves(normalize(term)).filter((leaf) => leaf.kind === 'primitive' && !isIdentity(leaf))
    .length;
}
