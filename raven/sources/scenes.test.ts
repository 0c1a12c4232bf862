import { range } from 'd3';
import { generateScene } from '../scenes/generate.js';
import { renderScene } from '../scenes/render.js';
import { openSource } from './open.js';
import type { DataRequest } from './request.js';
import type { Supply, View } from './source.js';

const supplied = (request: DataRequest, view: View) =>
  openSource(request).supply(request, view) as Supply;

test("a scene task gives its seed's images in colour, or in grey at another size", () => {
  const request = { task: 'red-triangle', seed: 3 } as const;
  const { item } = supplied(request, 'own');
  for (const index of range(2)) {
    const { name, yes, shapes } = generateScene('red-triangle', 3, index);
    const [{ pixels, ...rest }] = item(index).examples(1);
    expect(rest).toEqual({ id: name, labels: [Number(yes)], channels: 3 });
    expect(Buffer.compare(pixels, renderScene(shapes).pixels)).toBe(0);
  }
  const grey = supplied({ ...request, size: 32 }, 'grey');
  expect(grey.item(0).examples(1)[0].pixels).toHaveLength(32 * 32);
});

test('what is for puzzles is refused', () => {
  expect(() => supplied({ task: 'red-line', layouts: ['center_single'] }, 'own')).toThrow(
    'data.layouts is for RAVEN puzzles, and red-line is a scene task. Leave it out.',
  );
});
