import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { range } from 'd3';
import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { openReader } from '../index.js';
import { deflateRows } from './deflate.js';

const survives = (parts: Uint8Array[], width: number) =>
  inflateRawSync(deflateRows(parts, width)).equals(Buffer.concat(parts));

function noise(length: number, least = 0) {
  const random = seedrandom(`${length}`);
  return new Uint8Array(length).map(() => least + (256 - least) * random());
}

test('zlib reads back any mixture of runs, repeated rows and noise', () => {
  const stroke = fc.tuple(fc.constantFrom('run', 'above', 'noise'), fc.nat(600), fc.nat(255));
  const property = fc.property(
    fc.integer({ min: 1, max: 300 }),
    fc.array(fc.array(stroke, { maxLength: 8 }), { maxLength: 3 }),
    (width, drawings) => {
      const parts = drawings.map((strokes) => {
        const bytes = [0];
        for (const [kind, length, grey] of strokes) {
          for (const any of noise(length)) {
            bytes.push({ run: grey, above: bytes.at(-width) ?? any, noise: any }[kind]);
          }
        }
        return Uint8Array.from(bytes).subarray(1);
      });
      return survives(parts, width);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('every length of a match, every range of distances and the longest codes are read back', () => {
  const runs = range(1, 262).map((length) => new Uint8Array(length).fill(length));
  expect(survives([Buffer.concat(runs)], 999)).toBe(true);
  for (const width of range(16).flatMap((power) => [2 ** power, 2 ** power + 1, 3 << power])) {
    const row = noise(width, 144);
    expect(survives([Buffer.concat([row, row.subarray(0, 200)])], width)).toBe(true);
  }
});

test('puzzles take less than twice the space that zlib needs', () => {
  const { read, width } = openReader({ task: 'choice', seed: 1 });
  const strips = range(14).map((item) => read(item)[0].picture.pixels);
  const theirs = deflateRawSync(Buffer.concat(strips), { level: 2 });
  expect(deflateRows(strips, width).length).toBeLessThan(2 * theirs.length);
});
