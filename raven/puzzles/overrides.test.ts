import { range } from 'd3';
import fc from 'fast-check';
import { brokenRules } from './checker.fixture.js';
import { generatePuzzle } from './generate.js';
import { layoutNames } from './layouts.js';
import { type PuzzleOverrides, puzzleSettings } from './overrides.js';
import { ruleNames } from './puzzle.js';
import { drawings, presetNames, puzzlePresets } from './settings.js';

const nested = 'in_center_single_out_center_single';

test.each(presetNames)('%s without changes is the preset', (preset) => {
  expect(puzzleSettings({ preset })).toEqual(puzzlePresets[preset]);
});

test('each change reaches the settings, the most specific bounds winning', () => {
  const settings = puzzleSettings({
    layouts: {
      [nested]: { bounds: [{ color: [0, 0] }, {}] },
      distribute_nine: 3,
      center_single: 0,
    },
    bounds: { color: [4, 9] },
    rules: { type: ['constant'] },
    angles: [0, 90],
    backgrounds: [255],
    alternatives: 3,
    image: { panelSize: 50, lineWidth: 2 },
  });
  expect(settings).toEqual({
    layouts: [
      { name: 'distribute_nine', share: 3, bounds: { color: [4, 9] } },
      {
        name: nested,
        share: 1,
        bounds: [
          { size: [5, 5], color: [0, 0] },
          { size: [5, 5], color: [4, 9] },
        ],
      },
    ],
    rules: { ...puzzlePresets.paper.rules, type: ['constant'] },
    angles: [3, 5],
    backgrounds: [255],
    alternatives: 3,
    image: { size: 154, lineWidth: 2, outlineWidth: 1 },
  });
  expect(puzzleSettings({ preset: 'raven', image: { lineWidth: 3 } }).image.size).toBe(486);
});

test.each([
  [{ bound: {} }, /no key bound; the nearest is bounds/],
  [{ layouts: { centre_single: 1 } }, /at layouts .*nearest is center_single/],
  [{ bounds: { size: [4, 2] } }, /at bounds.size \(the least level comes first/],
  [{ rules: { type: ['arithmetic'] } }, /at rules.type.0/],
  [{ layouts: {} }, /No layout has a share/],
  [{ bounds: { color: [3, 9] } }, /color leave no level for its first component/],
  [{ layouts: { [nested]: { bounds: [{}] } } }, /an entry for each component. Give 2/],
  [{ rules: { size: ['progression'] } }, /distribute_five: No allowed rule on size/],
  [{ rules: { number: ['arithmetic'] } }, /center_single: No allowed rule on number or position/],
  [{ alternatives: 19 }, /only 18 wrong answers, and 19 are needed/],
  [{ preset: 'raven', alternatives: 3 }, /has 7 alternatives, not 3/],
  [{ preset: 'i-raven', bounds: { type: [1, 1], size: [4, 5], color: [0, 2] } }, /only 3 wrong/],
  [{ preset: 'i-raven', image: { panelSize: 8, outlineWidth: 6 } }, /look different/],
  [{ drawing: 'original' }, /for puzzles of eight choices/],
  [{ image: { size: 24 } }, /panels under 8 pixels/],
  [{ image: { size: 99, panelSize: 33 } }, /not both/],
])('%j is refused', (overrides, reason) => {
  expect(() => puzzleSettings(overrides as PuzzleOverrides)).toThrow(reason);
});

test('any settings are refused at once, or give puzzles with exactly one right choice', () => {
  const span = (min: number, max: number) =>
    fc.tuple(fc.integer({ min, max }), fc.integer({ min, max })).map((ends) => ends.sort());
  const some = (record) => fc.record(record, { requiredKeys: [] });
  const rules = fc.subarray([...ruleNames], { minLength: 2 });
  const overrides = fc.record({
    preset: fc.constantFrom('raven', 'i-raven'),
    drawing: fc.constantFrom(...drawings),
    layouts: fc.constantFrom(...layoutNames).map((name) => ({ [name]: 1 })),
    bounds: some({ number: span(0, 3), type: span(1, 5), size: span(0, 5), color: span(0, 9) }),
    rules: some({ position: rules, size: rules }),
  });
  let accepted = 0;
  for (const given of fc.sample(overrides, { seed: 1, numRuns: 150 })) {
    let settings;
    try {
      settings = puzzleSettings(given as PuzzleOverrides);
    } catch (error) {
      expect(`${error}`).toMatch(/leave no level|No allowed rule|leave only/);
      continue;
    }
    accepted++;
    for (const puzzle of range(3).map((index) => generatePuzzle(settings, 1, index))) {
      const lasts = [puzzle.panels[8], ...puzzle.alternatives.map(({ panel }) => panel)];
      const broken = lasts.map((last) =>
        brokenRules(
          { ...puzzle, panels: puzzle.panels.with(8, last) },
          puzzle.uniform.map((uniform) => !uniform),
        ),
      );
      expect(broken.map(({ length }) => Math.min(1, length)).join('')).toBe('01111111');
    }
  }
  expect(accepted).toBeGreaterThan(20);
});
