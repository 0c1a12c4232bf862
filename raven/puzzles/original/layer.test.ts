import { range } from 'd3';
import { openAnnotated } from '../../formats/recognise.js';
import { reference, withReference } from '../../scratch.fixture.js';
import { renderPanel } from '../render.js';
import { puzzlePresets } from '../settings.js';

const { image } = puzzlePresets.raven;
const draw = (layout, panel, background = 255) => renderPanel({ layout, background }, panel, image);
const shape = (levels) => ({ slot: 0, type: 3, size: 4, color: 3, angle: 3, ...levels });
const count = (pixels, grey) => pixels.filter((pixel) => pixel === grey).length;

test.each(range(1, 6))('type %i has grey edges at every angle but a right one', (type) => {
  const greys = range(8).map((angle) => new Set(draw('center_single', [[shape({ type, angle })]])));
  expect(greys.map(({ size }) => size > 3)).toEqual(range(8).map((angle) => angle % 2 === 0));
  expect(greys[3]).toEqual(new Set([0, 168, 255]));
});

test('a quarter turn moves each pixel anticlockwise about the centre', () => {
  const [upright, turned] = [3, 5].map((angle) => draw('center_single', [[shape({ angle })]]));
  const moved = upright.map(
    (_, at) => upright[(at % 160) * 160 + 160 - Math.floor(at / 160)] ?? 255,
  );
  expect(Buffer.compare(turned, moved)).toBe(0);
});

test('a white fill hides nothing on white, and is painted on any other background', () => {
  const layout = 'in_center_single_out_center_single';
  // The inner circle lies across the outline of the small outer triangle.
  const outer = [shape({ type: 1, size: 0, color: 0 })];
  const black = (color) => count(draw(layout, [outer, [shape({ type: 5, size: 5, color })]]), 0);
  expect(black(0)).toBeGreaterThan(black(1));
  expect(draw('center_single', [[shape({ color: 0 })]], 100)[80 * 160 + 80]).toBe(255);
});

withReference('every panel of the original generator is drawn to the pixel from its XML', () => {
  const { count, entry } = openAnnotated(reference);
  const differences = range(count).flatMap((index) => {
    const { layout, panels } = entry(index).question();
    const stored = entry(index).panels();
    return panels.map((panel, at) => Buffer.compare(draw(layout, panel), stored[at]));
  });
  expect(differences).toEqual(Array(21 * 16).fill(0));
});
