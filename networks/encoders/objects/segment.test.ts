import { range } from 'd3';
import seedrandom from 'seedrandom';
import { draw } from '../drawings.fixture.js';
import { describeBlob, FIELDS, OBJECT_VALUES } from './outline.js';
import { segment } from './segment.js';

function objectsIn(raster) {
  const { blobs, at } = segment(raster, 10);
  return blobs.map((blob) => {
    const values = new Float32Array(OBJECT_VALUES);
    describeBlob(blob, at, raster, values);
    return values;
  });
}

const colourOf = (object) => range(3).map((c) => Math.round(255 * object[FIELDS.colour + c]));
const red = [200, 40, 40];
const middle = { x: 48, y: 48, radius: 36, colour: red };

test.each([3, 4, 5, 6])(
  'a polygon of %i sides has the measures that geometry gives, at any angle',
  (sides) => {
    for (const angle of [0, 0.3, 1.1]) {
      const [object, ...others] = objectsIn(
        draw(96, 96, [{ ...middle, sides, angle, outline: 2 }]),
      );
      expect(others).toEqual([]);
      expect(colourOf(object)).toEqual(red);
      const area = (sides / 2) * 36 ** 2 * Math.sin((2 * Math.PI) / sides);
      expect(Math.abs(96 * object[FIELDS.extent] - Math.sqrt(area))).toBeLessThan(1);
      expect(Math.abs(48 * object[FIELDS.radius] - 36)).toBeLessThan(1.5);
      expect(Math.abs(object[FIELDS.evenness] - Math.cos(Math.PI / sides))).toBeLessThan(0.04);
      const harmonics = [...object.subarray(FIELDS.harmonics, FIELDS.hole)];
      expect(harmonics.indexOf(Math.max(...harmonics)) + 2).toBe(sides);
    }
  },
);

test('a shape has one size whether it is black, has the colour of the background or has no outline', () => {
  const variants = [
    { outline: 2 },
    { outline: 2, colour: [0, 0, 0] },
    { outline: 2, colour: [255, 255, 255] },
    {},
  ];
  const extents = variants.map((variant) =>
    objectsIn(draw(96, 96, [{ ...middle, sides: 5, ...variant }])).map(
      (object) => object[FIELDS.extent],
    ),
  );
  expect(extents).toEqual(variants.map(() => [extents[0][0]]));
});

test('a shape within another is an object of its own, and leaves a hole', () => {
  const inner = { x: 54, y: 48, radius: 10, colour: [0, 0, 0] };
  const objects = objectsIn(draw(96, 96, [{ ...middle, outline: 2 }, inner]));
  expect(objects.map((object) => [object[FIELDS.hole], ...colourOf(object)])).toEqual([
    [1, ...red],
    [0, 0, 0, 0],
  ]);
  expect(objects[1][FIELDS.centre]).toBeCloseTo(6 / 96, 2);
});

test('lines between and across regions are no objects, even where a shape merges with one', () => {
  const raster = draw(96, 96, [{ x: 30, y: 48, radius: 19, colour: [0, 0, 0] }], [90, 160, 220]);
  for (let at = 0; at < 96 * 96; at++) {
    if (at < 96 || at % 96 === 0 || at % 96 === 48) raster.pixels.fill(0, 3 * at, 3 * at + 3);
  }
  const objects = objectsIn(raster);
  expect(objects).toHaveLength(1);
  expect(objects[0][FIELDS.extent]).toBeCloseTo((19 * Math.sqrt(Math.PI)) / 96, 2);
});

test('noise leaves the largest object as it was', () => {
  const random = seedrandom('noise');
  const clean = draw(96, 96, [{ ...middle, sides: 4 }], [220, 220, 220]);
  const pixels = clean.pixels.map((value) => value + 40 * (random() - random()) * 0.8);
  const [[before], [after]] = [clean, { ...clean, pixels }].map(objectsIn);
  expect([...after]).toEqual([...before].map((value) => expect.closeTo(value, 1)));
});

test('an empty region, or one of pure noise, gives finite values', () => {
  const empty = draw(20, 12, []);
  expect(objectsIn(empty)).toEqual([]);
  for (const seed of range(20)) {
    const random = seedrandom(`${seed}`);
    const pixels = Uint8Array.from(range(240), () => 255 * Math.round(random()));
    const values = objectsIn({ ...empty, channels: 1, pixels }).flatMap((object) => [...object]);
    expect(values.filter((value) => !Number.isFinite(value))).toEqual([]);
  }
});
