import { cross, range } from 'd3';
import { decode } from 'fast-png';
import { generatePuzzle } from './generate.js';
import { encodePng } from '../images/png.js';
import { renderMatrix, renderPanel } from './render.js';
import { puzzlePresets } from './settings.js';

const { paper } = puzzlePresets;
const BACKGROUND = 100;

function whiteShape(type: number, angle: number, image = paper.image): Uint8Array {
  const shape = { slot: 0, type, size: 4, color: 0, angle };
  return renderPanel({ layout: 'center_single', background: BACKGROUND }, [[shape]], image);
}

test.each([1, 2, 3, 4, 5])('type %i has its area at every angle, and a closed outline', (type) => {
  const radius = (0.8 * 160) / 2;
  const sides = type === 5 ? 1000 : type + 2;
  const area = (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides);
  for (const angle of range(8)) {
    const pixels = whiteShape(type, angle, { size: 482, lineWidth: 1, outlineWidth: 1 });
    const count = (grey: number) => pixels.filter((pixel) => pixel === grey).length;
    expect((count(255) + count(0) / 2) / area).toBeCloseTo(1, 1);
    expect(new Set(pixels)).toEqual(new Set([0, BACKGROUND, 255]));
    const leak = pixels.findIndex(
      (grey, at) => grey === 255 && [-160, -1, 1, 160].some((to) => pixels[at + to] === BACKGROUND),
    );
    expect(leak).toBe(-1);
  }
});

test('a triangle points up, and turns anticlockwise', () => {
  const tips = (pixels: Uint8Array) =>
    [-42, -1, 42, 1].map((direction) => pixels[21 * 42 + 21 + 13 * direction] !== BACKGROUND);
  expect(tips(whiteShape(1, 3))).toEqual([true, false, false, false]);
  expect(tips(whiteShape(1, 5))).toEqual([false, true, false, false]);
});

test.each([1, 3])('a square stands upright, with an outline of %i', (outlineWidth) => {
  const pixels = whiteShape(2, 3, { ...paper.image, outlineWidth });
  const row = (y: number) => pixels.subarray(y * 42, (y + 1) * 42);
  expect(row(21).filter((grey) => grey === 0)).toHaveLength(2 * outlineWidth);
  expect(row(11)).toEqual(row(21));
});

test.each([
  ['center_single', [42, 85], [42, 85]],
  ['left_center_single_right_center_single', [42, 85], [21, 42, 64, 85, 107]],
  ['up_center_single_down_center_single', [21, 42, 64, 85, 107], [42, 85]],
] as const)('%s has black rows %j and columns %j', (name, rows, columns) => {
  const puzzle = generatePuzzle({ ...paper, layouts: [{ name, share: 1 }] }, 0, 0);
  const pixels = renderMatrix(puzzle, paper.image);
  const all = range(128);
  expect(all.filter((y) => all.every((x) => pixels[y * 128 + x] === 0))).toEqual(rows);
  expect(all.filter((x) => all.every((y) => pixels[y * 128 + x] === 0))).toEqual(columns);
});

test('a wrong image differs from the right one in the last panel only', () => {
  for (const index of range(10)) {
    const puzzle = generatePuzzle(paper, 0, index);
    const [right, wrong] = [undefined, 0].map((last) => renderMatrix(puzzle, paper.image, last));
    const changed = cross(range(128), range(128)).filter(
      ([y, x]) => right[y * 128 + x] !== wrong[y * 128 + x],
    );
    expect(changed.length).toBeGreaterThan(0);
    expect(changed.every(([y, x]) => y >= 86 && x >= 86)).toBe(true);
  }
});

test('a PNG decodes to the pixels that it was given', () => {
  const pixels = Uint8Array.from(range(35), (at) => at * 7);
  const { width, height, data } = decode(encodePng(pixels, 7, 5), { checkCrc: true });
  expect([width, height, [...data]]).toEqual([7, 5, [...pixels]]);
  expect(() => encodePng(pixels, 7, 4)).toThrow(/35 pixels do not fill 7x4/);
});
