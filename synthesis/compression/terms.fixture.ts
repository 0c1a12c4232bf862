import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { apply, parseTerm, primitive } from '../../dsl/index.js';

/** A term's cost, counted apart from the code under test. */
export function costOf(term) {
  if (term.kind === 'application') return 1 + costOf(term.fn) + costOf(term.argument);
  if (term.kind === 'lambda') return 1 + costOf(term.body);
  return term.kind === 'parameter' ? 0 : 100;
}

function withLeaves(term, replace, depth = 0) {
  if (term.kind === 'lambda') return { ...term, body: withLeaves(term.body, replace, depth + 1) };
  if (term.kind !== 'application') return replace(term, depth);
  return apply(withLeaves(term.fn, replace, depth), withLeaves(term.argument, replace, depth));
}

/** Adds `by` to every free variable; undefined if one would fall below zero. */
export function shift(term, by) {
  let captured = false;
  const shifted = withLeaves(term, (leaf, depth) => {
    if (leaf.kind !== 'variable' || leaf.index < depth) return leaf;
    captured ||= leaf.index + by < depth;
    return { ...leaf, index: leaf.index + by };
  });
  return captured ? undefined : shifted;
}

export const substitute = (body, args) =>
  withLeaves(body, (leaf, depth) =>
    leaf.kind === 'parameter' ? shift(args[leaf.index], depth) : leaf,
  );

/** Replaces every full call of the abstraction by its body. */
export function expand(term, abstraction) {
  const args = [];
  let head = term;
  for (; args.length < abstraction.arity && head.kind === 'application'; head = head.fn) {
    args.unshift(head.argument);
  }
  if (head.name === abstraction.name && args.length === abstraction.arity) {
    return substitute(
      abstraction.body,
      args.map((argument) => expand(argument, abstraction)),
    );
  }
  if (term.kind === 'lambda') return { ...term, body: expand(term.body, abstraction) };
  if (term.kind !== 'application') return term;
  return apply(expand(term.fn, abstraction), expand(term.argument, abstraction));
}

const symbols = ['a', 'a', 'b'].map(primitive);
const variables = ['$0', '$0', '$1', '$2', '$0_1'].map((text) => parseTerm(text));

function terms(depth, leaves) {
  const leaf = fc.constantFrom(...leaves);
  if (depth === 0) return leaf;
  const child = terms(depth - 1, leaves);
  const tag = fc.constantFrom({}, {}, { tag: 1 });
  return fc.oneof(
    { weight: 1, arbitrary: leaf },
    { weight: 5, arbitrary: fc.tuple(child, child).map(([fn, argument]) => apply(fn, argument)) },
    {
      weight: 2,
      arbitrary: fc.tuple(child, tag).map(([body, tag]) => ({ kind: 'lambda', body, ...tag })),
    },
  );
}

/** Corpora with lambdas, tags and free variables, in which one template recurs, also in itself. */
export function corpora(templateDepth, argumentDepth) {
  const parameters = ['#0', '#0', '#1'].map((text) => parseTerm(text));
  const filler = terms(argumentDepth, [...symbols, ...variables]);
  const template = terms(templateDepth, [...symbols, variables[0], ...parameters]);
  const uses = fc.array(fc.tuple(filler, filler, fc.boolean()), { minLength: 2, maxLength: 4 });
  return fc
    .tuple(template, uses)
    .map(([body, fillers]) =>
      fillers.map(([x, y, nested]) => substitute(body, [x, nested ? substitute(body, [y, x]) : y])),
    );
}

/** `count` programs, each of `length` pieces in a row. A piece is a list of elements. */
export function seededSequences(seed, { pieces, count, length, nesting }) {
  const random = seedrandom(`${seed}`);
  const parsed = pieces.map((piece) => piece.map((text) => parseTerm(text)));
  return Array.from({ length: count }, () => {
    const elements = Array.from({ length }).flatMap(
      () => parsed[Math.floor(random() * parsed.length)],
    );
    return nesting === 'left'
      ? elements.reduce((before, element) => apply(before, element))
      : elements.reduceRight((rest, element) => apply(element, rest), primitive('identity'));
  });
}
