import { join } from 'node:path';
import { likenessOf, puzzlePresets, puzzleSettings, writePuzzles } from '../index.js';
import { folderMaker, reference, withReference } from '../scratch.fixture.js';

/** Chance passes these one time in twenty, in any of 14 comparisons and in any of 132. */
const [PIXELS, RULES] = [2.9, 3.55];

function departures(folder, settings, count): string[] {
  return likenessOf(folder, { settings, seed: 100, count }).flatMap(
    ({ layout, rules, ...pixels }) =>
      Object.entries({ ...pixels, ...rules })
        .filter(([name, { errors }]) => !(Math.abs(errors) < (name in pixels ? PIXELS : RULES)))
        .map(([name]) => `${layout} ${name}`),
  );
}

describe('a folder of our own', () => {
  const folder = folderMaker()();
  const settingsWith = (changes = {}) =>
    puzzleSettings({ preset: 'i-raven', layouts: { center_single: 1 }, ...changes });
  beforeAll(() =>
    writePuzzles({ settings: settingsWith(), seed: 1, count: 40, folder, workers: 1 }),
  );

  test('is like other puzzles of its settings', () => {
    expect(departures(folder, settingsWith(), 40)).toEqual([]);
  });

  test.each([
    ['greyEdges', { drawing: 'simple' }],
    ['ink', { bounds: { size: [0, 2] } }],
    ['0:type:progression', { rules: { type: ['progression'] } }],
  ])('differs in %s from those of %j', (name, changes) => {
    expect(departures(folder, settingsWith(changes), 40)).toContain(`center_single ${name}`);
  });

  test('is not compared with another layout', () => {
    const settings = settingsWith({ layouts: { distribute_four: 1 } });
    expect(() => departures(folder, settings, 1)).toThrow(/center_single, which the settings lack/);
  });
});

withReference("rules, ink and grey edges agree in each layout with I-RAVEN's generator", () => {
  expect(departures(join(reference, '../i-raven'), puzzlePresets['i-raven'], 100)).toEqual([]);
});
