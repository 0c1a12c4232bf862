import { range, sum } from 'd3';
import fc from 'fast-check';
import { resize } from './resize.js';

/** How much of new pixel `target` old pixel `source` covers, in parts of `from`. */
const overlap = (source, target, from, to) =>
  Math.max(
    0,
    Math.min((source + 1) * to, (target + 1) * from) - Math.max(source * to, target * from),
  );

function byDefinition({ pixels, width, height, channels }, size) {
  return range(size.width * size.height * channels).map((at) => {
    const place = Math.floor(at / channels);
    const [x, y] = [place % size.width, Math.floor(place / size.width)];
    const total = sum(range(height), (row) => {
      const down = overlap(row, y, height, size.height);
      const value = (column) => pixels[(row * width + column) * channels + (at % channels)];
      return down && down * sum(range(width), (c) => overlap(c, x, width, size.width) * value(c));
    });
    return Math.floor(total / (width * height) + 0.5);
  });
}

test('each new pixel is the mean of its area, in flat pictures and in busy ones', () => {
  const side = fc.integer({ min: 1, max: 14 });
  const size = fc.record({ width: side, height: side });
  const marks = fc.array(fc.tuple(fc.nat(), fc.nat(40), fc.nat(255)), {
    maxLength: 30,
    size: 'max',
  });
  const property = fc.property(
    fc.tuple(size, fc.option(size, { freq: 3 }), fc.constantFrom(1, 3), marks),
    ([wanted, other, channels, strokes]) => {
      const { width, height } = other ?? { width: 2 * wanted.width, height: 2 * wanted.height };
      // The picture starts at an odd byte, as one within a file may.
      const pixels = new Uint8Array(1 + width * height * channels).subarray(1).fill(255);
      for (const [start, length, grey] of strokes) {
        pixels.fill(grey, start % pixels.length, (start % pixels.length) + length);
      }
      const picture = { pixels, width, height, channels };
      expect([...resize(picture, wanted)]).toEqual(byDefinition(picture, wanted));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
