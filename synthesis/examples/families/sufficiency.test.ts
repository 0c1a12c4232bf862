import { range } from 'd3';
import { baseLibrary, parseNamed, size, withRecursion } from '../../../dsl/index.js';
import { portSpaceOf } from '../../ports/space.js';
import { countFitting } from './count.js';
import { casesOf } from './hypotheses.js';
import { isRightAt, namedFamilies } from './named.js';
import { examplesNeeded, sufficiency } from './sufficiency.js';

const examplesOf = (name, ns) => ns.map((n) => ({ n, graph: namedFamilies[name].graphAt(n) }));

const STEPS = ['push', 'add', 'connect', 'next_port'];
const library = { entries: baseLibrary.entries.filter(({ name }) => STEPS.includes(name)) };

/** Every program of the documented form up to a size, made from its text. */
function everyProgram(maxSize: number) {
  const named = withRecursion();
  const [recurse, ...wrappers] = ['recurse', 'half', 'pred'].map((name) => parseNamed(name, named));
  const [half, pred] = wrappers;
  const call = (fn, argument) => ({ kind: 'application', fn, argument });
  const [bound, end] = ['$0', 'identity'].map((text) => parseNamed(text, named));
  const steps = library.entries.map(({ term }) => term);
  const runs = (length) =>
    length === 0 ? [[]] : runs(length - 1).flatMap((run) => steps.map((step) => [...run, step]));
  const nest = (run, rest) => run.reduceRight((term, step) => call(step, term), rest);
  const depths = [bound, call(half, bound)].flatMap((n) =>
    range(4).map((less) => nest(Array(less).fill(pred), n)),
  );
  return depths.flatMap((depth) =>
    range(maxSize - 2 - size(depth))
      .flatMap(runs)
      .flatMap((run) =>
        range(run.length + 1).flatMap((i) =>
          range(i, run.length + 1).map((j) => {
            const step = { kind: 'lambda', body: nest(run.slice(i, j), bound) };
            const inner = [depth, step, nest(run.slice(j), end)].reduce(call, recurse);
            return { kind: 'lambda', body: nest(run.slice(0, i), inner) };
          }),
        ),
      ),
  );
}

describe.each([
  ['path', [2, 3, 6]],
  ['star', [3, 2, 4]],
])('counts for %s agree with brute force', (name, ns) => {
  const examples = examplesOf(name, ns);
  const count = (budget) =>
    countFitting(casesOf(examples, 10), portSpaceOf({ library, maxSize: 9 }), budget);
  let truth;
  beforeAll(() => {
    let programs = everyProgram(9);
    truth = [
      programs.length,
      ...examples.map(
        (example) => (programs = programs.filter((family) => isRightAt(family, example))).length,
      ),
    ];
  });

  test('exactly, within the budget', () => {
    expect(truth.at(-1)).toBeGreaterThan(0);
    expect(count(1e7)).toEqual({ fitting: truth, exactUpTo: 9 });
  });

  test('from above, beyond it', () => {
    const { fitting, exactUpTo } = count(3000);
    expect(exactUpTo).toBeLessThan(9);
    fitting.forEach((bound, i) => expect(bound).toBeGreaterThanOrEqual(truth[i]));
    expect(fitting[1]).toBeLessThan(fitting[0]);
  });
});

test("the number of examples follows SynGuar's two phases", () => {
  // With ln(1/delta) = 3 and epsilon = 0.1, ln H = 13 sets n to 100, and 4.05 after two examples to 12.5.
  const [delta, counts] = [Math.exp(-3), [13, 13, 4.05].map(Math.exp)];
  expect(examplesNeeded(counts, 0.1, delta)).toBe(13 + 71);
  // A count that falls only after the first phase has ended changes nothing.
  expect(examplesNeeded([...counts, ...Array(11).fill(counts[2]), 1], 0.1, delta)).toBe(13 + 71);
  // With H below 1/delta, the first phase ends at once.
  expect(examplesNeeded([...counts, 2], 0.1, delta)).toBe(4 + 37);
});

test('giving the examples that are missing brings the guarantee', () => {
  const options = { library, maxSize: 9, epsilon: 0.2, delta: 0.1 };
  const drawn = (count) =>
    examplesOf(
      'path',
      range(count).map((i) => 2 + ((i * 3) % 7)),
    );
  const early = sufficiency(drawn(3), options);
  expect(early).toMatchObject({ guaranteed: false, exactUpTo: 9, missing: early.needed - 3 });
  expect(sufficiency(drawn(early.needed), options)).toMatchObject({ guaranteed: true, missing: 0 });
  expect(() => sufficiency(drawn(3), { ...options, delta: 1 })).toThrow(/delta is 1/);
});
