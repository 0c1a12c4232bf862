import fc from 'fast-check';
import { apply, parseTerm, printTerm, size } from '../../dsl/index.js';
import { buildCorpus } from './corpus.js';
import { findAbstraction } from './search.js';
import { corpora, costOf, seededSequences, shift } from './terms.fixture.js';

const children = (term) =>
  term.kind === 'application'
    ? [term.fn, term.argument]
    : term.kind === 'lambda'
      ? [term.body]
      : [];
const subterms = (term) => [term, ...children(term).flatMap(subterms)];
const isClosed = (term) => printTerm(shift(term, 1)) === printTerm(term);

/** Every body without free variables that is the term with some subterms made parameters. */
function bodies(term, parameters, depth = 0) {
  if (term.kind === 'application') {
    const args = bodies(term.argument, parameters, depth);
    const fns = bodies(term.fn, parameters, depth);
    return [...parameters, ...fns.flatMap((fn) => args.map((argument) => apply(fn, argument)))];
  }
  if (term.kind === 'lambda') {
    const inner = bodies(term.body, parameters, depth + 1);
    return [...parameters, ...inner.map((body) => ({ ...term, body }))];
  }
  return term.kind === 'variable' && term.index >= depth ? parameters : [...parameters, term];
}

function argumentsAt(body, term, args = new Map(), depth = 0) {
  if (body.kind === 'parameter') {
    const argument = shift(term, -depth);
    const earlier = args.get(body.index) ?? argument;
    return argument && printTerm(earlier) === printTerm(argument) && args.set(body.index, argument);
  }
  if (['kind', 'name', 'index', 'tag'].some((key) => body[key] !== term[key])) return false;
  const below = depth + (body.kind === 'lambda' ? 1 : 0);
  return (
    children(body).every((child, i) => argumentsAt(child, children(term)[i], args, below)) && args
  );
}

function leastCost(body, term) {
  const sum = (terms) => terms.reduce((total, each) => total + leastCost(body, each), 0);
  const kept = children(term).length > 0 ? 1 + sum(children(term)) : 100;
  const args = argumentsAt(body, term);
  return args ? Math.min(kept, 100 + args.size + sum([...args.values()])) : kept;
}

function utilityOf(body, programs) {
  const savings = programs.map((program) => costOf(program) - leastCost(body, program));
  if (savings.filter((saved) => saved > 0).length < 2) return 0;
  const matches = programs
    .flatMap(subterms)
    .map((term) => argumentsAt(body, term))
    .filter(Boolean);
  const hasConstant = [...matches[0]].some(
    ([index, value]) =>
      isClosed(value) && matches.every((args) => printTerm(args.get(index)) === printTerm(value)),
  );
  return hasConstant ? 0 : savings.reduce((sum, saved) => sum + saved) - costOf(body);
}

function bruteForce(programs, maxArity) {
  const parameters = ['#0', '#1', '#2'].slice(0, maxArity).map((text) => parseTerm(text));
  // An abstraction serves two programs, so it matches outside the largest.
  return programs
    .toSorted((a, b) => size(b) - size(a))
    .slice(1)
    .flatMap(subterms)
    .flatMap((term) => bodies(term, parameters))
    .filter((body) => body.kind !== 'parameter')
    .reduce((best, body) => Math.max(best, utilityOf(body, programs)), 0);
}

const chains = fc.array(
  fc
    .array(fc.constantFrom('a', 'a', 'b'), { minLength: 2, maxLength: 5 })
    .map((steps) => parseTerm(steps.reduce((rest, step) => `(${step} ${rest})`, 'x'))),
  { minLength: 2, maxLength: 4 },
);
const sequences = fc.array(
  fc
    .array(fc.constantFrom('h', 'h', 'h', 't', '(r 4)', '(r h)'), { minLength: 2, maxLength: 5 })
    .map((elements) => parseTerm(`(${elements.join(' ')})`))
    .filter((program) => size(program) <= 5),
  { minLength: 2, maxLength: 4 },
);
const trees = corpora(3, 1).filter((programs) => programs.every((program) => size(program) <= 6));

test.each([
  ['trees with lambdas and free variables', trees, [2, 2, 1, 0]],
  ['self-overlapping chains', chains, [2, 2, 1, 0]],
  ['left-nested sequences', sequences, [2, 1, 3, 0]],
])('finds the utility that brute force finds on %s', (_, arbitrary, arities) => {
  let compressible = 0;
  fc.assert(
    fc.property(arbitrary, fc.constantFrom(...arities), (programs, maxArity) => {
      const { best, exhaustive } = findAbstraction(buildCorpus(programs), {
        maxArity,
        maxSteps: 1e6,
      });
      expect(exhaustive).toBe(true);
      expect(best?.utility ?? 0).toBe(bruteForce(programs, maxArity));
      if (!best) return;
      compressible++;
      expect(utilityOf(best.body, programs)).toBe(best.utility);
    }),
    { seed: 1, numRuns: 80 },
  );
  expect(compressible).toBeGreaterThan(20);
});

test('passes over a candidate that is not accepted', () => {
  const corpus = buildCorpus(['(f a b c x)', '(f a b c y)'].map((text) => parseTerm(text)));
  const accepts = ({ body }) => !printTerm(body).includes('c');
  const { best } = findAbstraction(corpus, { maxArity: 2, maxSteps: 1e6, accepts });
  expect(printTerm(best.body)).toBe('(f a b)');
});

test.each([
  ['left', '(#0 h (r 4) h (r 4) h (l 9))'],
  ['right', '(h (r 4 (h (r 4 (h (l 9 #0))))))'],
])('finds a planted piece in long sequences nested to the %s, in few steps', (nesting, body) => {
  const pieces = [
    ['h', '(r 4)', 'h', '(r 4)', 'h', '(l 9)'],
    ['h', '(r 4)', 'h'],
    ['t', '(r 6)', 't', '(l 5)'],
    ['(l 4)', 'h'],
    ['(r 2)'],
  ];
  const corpus = buildCorpus(seededSequences(1, { pieces, count: 30, length: 30, nesting }));
  const { best, exhaustive } = findAbstraction(corpus, { maxArity: 2, maxSteps: 500_000 });
  expect([printTerm(best.body), exhaustive]).toEqual([body, true]);
});

test('finds the same body however few branches may wait', () => {
  const bays = [1, 2, 3, 4, 5, 6].map((n) => ['h', `(l ${n})`, 't', `(r ${10 + (n % 4)})`, 't']);
  const arities = new Set();
  for (let seed = 0; seed < 24; seed++) {
    const pieces = [['h'], ['(r 4)'], ...bays.slice(seed % 6)];
    const programs = seededSequences(seed, { pieces, count: 4, length: 4, nesting: 'left' });
    const [ample, ...cramped] = [undefined, 0, 200].map(
      (maxWaiting) =>
        findAbstraction(buildCorpus(programs), { maxArity: 3, maxSteps: 1e6, maxWaiting }).best,
    );
    expect(cramped).toEqual([ample, ample]);
    arities.add(ample.arity);
  }
  // Only a later round finds these.
  expect(arities).toContain(3);
});

test.each([undefined, 0])(
  'has the best plain piece when the steps run out (room %s)',
  (maxWaiting) => {
    const pieces = [...Array(7).fill(['h', '(r 4)']), ['h', '(r 1)'], ['h', '(r 2)']];
    const corpus = buildCorpus(
      seededSequences(1, { pieces, count: 30, length: 40, nesting: 'left' }),
    );
    const plain = findAbstraction(corpus, { maxArity: 1, maxSteps: 1e6 });
    const cut = findAbstraction(corpus, { maxArity: 3, maxSteps: plain.steps, maxWaiting });
    expect([plain.exhaustive, cut.exhaustive]).toEqual([true, false]);
    expect(cut.best.utility).toBeGreaterThanOrEqual(plain.best.utility);
  },
);
