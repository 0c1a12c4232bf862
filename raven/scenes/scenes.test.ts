import { range, sort, sum } from 'd3';
import seedrandom from 'seedrandom';
import { generateScene, sampleScenes } from './generate.js';
import { renderScene } from './render.js';
import type { SceneShape } from './shapes.js';
import { sceneRules, sceneSentence, sceneTasks } from './tasks.js';

describe.each(sceneTasks)('%s', (task) => {
  const { parts } = sceneRules[task];
  const random = seedrandom(task);
  const pairs = range(8 * parts.length).map(() => sampleScenes(random, sceneRules[task]));

  test('a yes keeps every part, and a no breaks one, each in its turn', () => {
    const broken = new Set<number>();
    for (const { yes, no } of pairs) {
      expect(parts.map((part) => part.holds(yes))).toEqual(parts.map(() => true));
      const kept = parts.map((part) => part.holds(no));
      broken.add(kept.indexOf(false));
      expect(kept).toEqual(parts.map((_, i) => i !== kept.indexOf(false)));
    }
    expect(sort(broken)).toEqual(range(parts.length));
  });

  test('a yes and its no have the same places, sizes, kinds and colours', () => {
    const tally = (shapes: SceneShape[]) => [
      shapes.map(({ x, y, size, isOutlined }) => [x, y, size, isOutlined]),
      sort(shapes.map(({ kind }) => kind)),
      sort(shapes.map(({ colour }) => colour)),
    ];
    for (const { yes, no } of pairs) expect(tally(no)).toEqual(tally(yes));
  });
});

test('a sentence says what its images show', () => {
  expect(sceneSentence('sizes-and-sides')).toBe(
    'true when the largest and the smallest object have the same colour, ' +
      'and the leftmost and the rightmost object have the same shape',
  );
  const images = range(12).map((index) => generateScene('sizes-and-sides', 0, index));
  for (const { yes, shapes } of images) {
    const [bySize, byX] = [sort(shapes, ({ size }) => size), sort(shapes, ({ x }) => x)];
    expect(bySize[0].colour === bySize.at(-1)!.colour && byX[0].kind === byX.at(-1)!.kind).toBe(
      yes,
    );
  }
  expect(images.filter(({ yes }) => yes)).toHaveLength(6);
});

test('an image depends on its seed and number alone', () => {
  expect(generateScene('red-line', 1, 5)).toEqual(generateScene('red-line', 1, 5));
  expect(generateScene('red-line', 2, 5).shapes).not.toEqual(
    generateScene('red-line', 1, 5).shapes,
  );
});

test.each(['circle', 'triangle', 'square'] as const)('a %s covers the area of its size', (kind) => {
  const spot = { x: 60.3, y: 50.8, size: 10, turn: 0.4, isOutlined: false };
  const { pixels } = renderScene([{ ...spot, kind, colour: 'red' }], 0);
  const area = sum(pixels, (level, at) => (at % 3 === 0 ? level / 220 : 0));
  expect(area / (100 * Math.PI)).toBeCloseTo(1, 2);
});
