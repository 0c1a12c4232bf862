import { createHash } from 'node:crypto';
import { parseTerm, printTerm } from '../../dsl/index.js';
import { compress } from './compress.js';
import { seededSequences } from './terms.fixture.js';

const bodies = (programs, options) =>
  compress(programs, options).abstractions.map(({ body }) => printTerm(body));

test.each([
  ['the later of two that are alike', ['(a b c)', '(a b c)', '(d e f)', '(d e f)'], '(d e f)'],
  [
    'one that calls no parameter',
    ['(a (b (c x)))', '(a (b (c y)))', '(p d e f)', '(q d e f)'],
    '(a (b (c #0)))',
  ],
])('of equal utilities, takes %s', (_, texts, body) => {
  const programs = texts.map((text) => parseTerm(text));
  expect(bodies(programs, { iterations: 1 })).toEqual([body]);
});

// The digests are those of version 0.1.0, whose runs must resume as they began.
test.each([
  ['left', ['h', 't', '(r 4)', '(r 2)', '(l 4)'], 'fe3740c2a883cd00'],
  [
    'right',
    ['push', 'add', 'connect', '(func (move identity))', '(func (lam (pop $0)))'],
    '8177387073d7aa21',
  ],
])('learns what it always has from small corpora nested to the %s', (nesting, elements, digest) => {
  const pieces = elements.map((element) => [element]);
  const hash = createHash('sha256');
  for (let seed = 0; seed < 150; seed++) {
    const programs = seededSequences(seed, { pieces, count: 4, length: 4 + (seed % 7), nesting });
    hash.update(bodies(programs, { maxArity: seed % 4 }).join());
  }
  expect(hash.digest('hex').slice(0, 16)).toBe(digest);
});
