import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { parseTerm, primitive } from '../../dsl/index.js';
import { argumentBound, findSpines, overlapBound, sizeBound } from './bounds.js';
import { buildCorpus, totalCost } from './corpus.js';
import { choices, emptyBody, fill, termOf } from './partial.js';
import { rewrite } from './rewrite.js';
import { corpora, costOf, seededSequences } from './terms.fixture.js';

/** The partial bodies on a random way to a finished one, which favours choices that keep matches. */
function descend(corpus, spines, maxArity, random) {
  const path = [];
  for (let partial = emptyBody(corpus, spines.order); partial.holes.length > 0;) {
    const mayBind = path.length > 0 && partial.parameters.length < maxArity;
    const [drawn] = choices(corpus, partial, mayBind)
      .map((choice) => ({ choice, lot: random() * Math.sqrt(choice.kept.length) }))
      .sort((a, b) => b.lot - a.lot);
    if (!drawn) return [];
    path.push((partial = fill(corpus, drawn.choice, 'smaller')));
  }
  return path;
}

const pieces = ['h', 'h', 'h', 't', '(r 4)', '(r 2)', '(h h)', '(h h h h)'].map((one) => [one]);
const sequences = (nesting) =>
  fc
    .tuple(fc.nat(), fc.subarray(pieces, { minLength: 1 }), fc.integer({ min: 3, max: 20 }))
    .map(([seed, pieces, length]) => seededSequences(seed, { pieces, count: 4, length, nesting }));

test.each([
  ['trees', corpora(4, 2)],
  ['left-nested sequences', sequences('left')],
  ['right-nested sequences', sequences('right')],
])('no bound on the way to a body is below what rewriting saves, on %s', (_, arbitrary) => {
  let attained = 0;
  fc.assert(
    fc.property(arbitrary, fc.nat(), (programs, seed) => {
      const corpus = buildCorpus(programs);
      const spines = findSpines(corpus);
      const random = seedrandom(`${seed}`);
      for (const maxArity of [0, 1, 1, 2, 2, 2, 3, 3]) {
        const path = descend(corpus, spines, maxArity, random);
        if (path.length === 0) continue;
        const finished = path.at(-1);
        const rule = { callee: primitive('fn'), body: termOf(corpus, finished) };
        const after = rewrite(corpus, [rule]).reduce((sum, term) => sum + costOf(term), 0);
        const saved = totalCost(corpus) - after;
        const bounds = path.flatMap((partial) => [
          overlapBound(corpus, spines, partial),
          ...(partial.parameters.length === finished.parameters.length
            ? [argumentBound(corpus, partial), sizeBound(corpus, partial)]
            : []),
        ]);
        expect(Math.min(...bounds)).toBeGreaterThanOrEqual(saved);
        if (saved > 0 && Math.min(...bounds) === saved) attained++;
      }
    }),
    { seed: 1, numRuns: 150 },
  );
  expect(attained).toBeGreaterThan(100);
});

test('counts matches that overlap once', () => {
  const corpus = buildCorpus([parseTerm('(h h h h h h h h h)')]);
  const spines = findSpines(corpus);
  // `(? h)`, where the hole is still open, fits at each of the eight applications.
  let partial = emptyBody(corpus, spines.order);
  for (let filled = 0; filled < 2; filled++) {
    partial = fill(corpus, choices(corpus, partial, false).at(-1), 'smaller');
  }
  expect(partial.locations).toHaveLength(8);
  for (const bound of [
    argumentBound(corpus, partial),
    sizeBound(corpus, partial),
    overlapBound(corpus, spines, partial),
  ]) {
    expect(bound).toBe(totalCost(corpus) - 100);
  }
});
