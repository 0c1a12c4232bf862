import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { limits, parseTerm, printTerm } from '../../dsl/index.js';
import { compress } from './compress.js';
import { corpora, costOf, expand, shift } from './terms.fixture.js';

const parse = (texts) => texts.map((text) => parseTerm(text));
const total = (terms) => terms.reduce((sum, term) => sum + costOf(term), 0);

function printed(texts, options = { iterations: 1 }) {
  const { abstractions, rewritten } = compress(parse(texts), options);
  return [...abstractions.map(({ body }) => body), ...rewritten].map(printTerm);
}

function expectFaithful(programs, { originalCost, finalCost, abstractions, rewritten }) {
  const expanded = rewritten.map((program) => abstractions.reduceRight(expand, program));
  expect(expanded.map(printTerm)).toEqual(programs.map(printTerm));
  expect([originalCost, finalCost]).toEqual([total(programs), total(rewritten)]);
  const saved = abstractions.reduce((sum, { utility, body }) => sum + utility + costOf(body), 0);
  expect(originalCost - finalCost).toBe(saved);
  for (const { body } of abstractions) expect(printTerm(shift(body, 1))).toBe(printTerm(body));
}

test('uses a parameter more than once', () => {
  expect(printed(['(f (g x) (g x) 1)', '(f y y 1)'])).toEqual([
    '(f #0 #0 1)',
    '(fn_0 (g x))',
    '(fn_0 y)',
  ]);
});

test('shifts an argument that leaves a lambda, and equates it across depths', () => {
  expect(printed(['(lam (f (g $0) (lam (h $0 (g $1)))))', '(f y (lam (h $0 y)))'])).toEqual([
    '(f #0 (lam (h $0 #0)))',
    '(lam (fn_0 (g $0)))',
    '(fn_0 y)',
  ]);
});

test('makes no argument of a variable that the body binds', () => {
  const [body] = printed(['(f (lam (g $0 a b)))', '(f (lam (g x a b)))']);
  expect(body).toBe('(g #0 a b)');
});

test('tells tags apart', () => {
  expect(printed(['(lam_1 (f a b))', '(lam_2 (f a b))'])[0]).toBe('(f a b)');
  expect(printed(['(lam (f a $0_1))', '(lam (f a $0_2))'])[0]).toBe('(f a)');
});

test('tells apart inventions of one name', () => {
  expect(printed(['(f a b {fn_0}x)', '(f a b {fn_0}y)'])[0]).toBe('(f a b)');
});

test('learns nothing from repeats within one program', () => {
  expect(compress(parse(['(g (f a b c) (f a b c) (f a b c))', 'x'])).abstractions).toEqual([]);
  expect(compress([])).toMatchObject({ finalCost: 0, abstractions: [], rewritten: [] });
});

test('skips names that the corpus uses', () => {
  expect(printed(['(fn_0 a b fn_1)', '(fn_0 a b fn_1)']).slice(1)).toEqual(['fn_2', 'fn_2']);
});

test('handles programs at the limit of nesting', () => {
  const steps = Array.from({ length: limits.depth }, (_, i) => `(s${i} `).join('');
  const programs = parse(['x', 'y'].map((end) => steps + end + ')'.repeat(limits.depth)));
  const result = compress(programs, { iterations: 1, maxSteps: 100_000 });
  expect(result.rewritten.map(printTerm)).toEqual(['(fn_0 x)', '(fn_0 y)']);
});

test('says when the steps ran out', () => {
  const programs = parse(['(f a b x)', '(f a b y)']);
  expect(compress(programs).exhaustive).toBe(true);
  expect(compress(programs, { maxSteps: 1 }).exhaustive).toBe(false);
});

test('refuses parameters in programs, and options that are not counts', () => {
  expect(() => compress(parse(['a', '(f #0)']))).toThrow('Program 2 holds a parameter');
  expect(() => compress([], { maxArity: -1 })).toThrow('maxArity is -1');
});

test('expanding the rewritten programs gives the originals', () => {
  fc.assert(
    fc.property(corpora(4, 2), fc.integer({ min: 0, max: 3 }), (programs, maxArity) => {
      expectFaithful(programs, compress(programs, { maxArity, maxSteps: 20_000 }));
    }),
    { seed: 1, numRuns: 200 },
  );
});

const folder = '../shared/reference/stitch';
const read = (name) => JSON.parse(readFileSync(`${folder}/${name}`, 'utf8'));

(existsSync(folder) ? test : test.skip)(
  "matches Stitch's utilities and costs on its corpora",
  () => {
    const results = { ...read('expected.json'), 'city.json': read('city.expected.json') };
    for (const [name, expected] of Object.entries(results)) {
      const programs = parse(read(name));
      const result = compress(programs, {
        iterations: expected.iterations,
        maxArity: expected.max_arity,
      });
      expect(result).toMatchObject({
        originalCost: expected.original_cost,
        finalCost: expected.final_cost,
        abstractions: expected.abstractions.map(({ name, utility }) => ({ name, utility })),
        exhaustive: true,
      });
      expectFaithful(programs, result);
    }
  },
);
