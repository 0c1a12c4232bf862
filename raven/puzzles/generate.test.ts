import { mean, range, rollup } from 'd3';
import fc from 'fast-check';
import { brokenRules } from './checker.fixture.js';
import { generatePuzzle } from './generate.js';
import { type LayoutName, layouts } from './layouts.js';
import { type Puzzle, ruleNames } from './puzzle.js';
import { renderMatrix } from './render.js';
import { componentsOf, puzzlePresets, type PuzzleSettings } from './settings.js';

const { paper } = puzzlePresets;
const names = Object.keys(layouts) as LayoutName[];

function unrestricted(name: LayoutName, bounds = {}): PuzzleSettings {
  return {
    ...paper,
    layouts: [{ name, share: 1, bounds }],
    rules: { ...paper.rules, size: ruleNames },
    angles: range(8),
  };
}

/** Everything that is wrong with a puzzle. */
function faults(puzzle: Puzzle, settings: PuzzleSettings): string[] {
  const found = brokenRules(puzzle);
  for (const { panel, component, attribute } of puzzle.alternatives) {
    const broken = brokenRules({ ...puzzle, panels: puzzle.panels.with(8, panel) });
    const rule = { number: 0, position: 0, type: 1, size: 2, color: 3 }[attribute];
    if (broken.join() !== `${component}:${puzzle.rules[component][rule].attribute}`) {
      found.push(`a wrong ${attribute} breaks [${broken}]`);
    }
  }
  const components = componentsOf(settings.layouts.find(({ name }) => name === puzzle.layout)!);
  for (const panel of [...puzzle.panels, ...puzzle.alternatives.map(({ panel }) => panel)]) {
    panel.forEach((shapes, index) => {
      const { bounds, slots } = components[index];
      if (shapes.length === 0) found.push('empty component');
      if (new Set(shapes.map(({ slot }) => slot)).size < shapes.length) found.push('shared slot');
      for (const shape of shapes) {
        const levels = { ...shape, number: shapes.length - 1 };
        for (const [key, [least, most]] of Object.entries(bounds)) {
          if (!(levels[key] >= least && levels[key] <= most)) found.push(`${key} out of bounds`);
        }
        if (!slots[shape.slot] || !settings.angles.includes(shape.angle)) found.push('misplaced');
      }
    });
  }
  return found;
}

test.each(names)('%s: the answer keeps every rule, and a wrong answer breaks one', (name) => {
  const settings = { ...unrestricted(name), alternatives: 3 };
  const puzzles = range(120).map((index) => generatePuzzle(settings, 1, index));
  expect(puzzles.flatMap((puzzle) => faults(puzzle, settings))).toEqual([]);
  const seen = new Set(
    puzzles.flatMap(({ rules }) => rules.flat().map((rule) => `${rule.attribute} ${rule.name}`)),
  );
  expect(seen.size).toBe(name.includes('distribute') ? 18 : 12);
});

test('narrow bounds still give sound puzzles', () => {
  const bounds = (least: number, most: number) =>
    fc
      .array(fc.integer({ min: least, max: most }), { minLength: 2, maxLength: 2 })
      .map((ends) => ends.sort());
  const narrowed = fc.record({ number: bounds(0, 8), type: bounds(1, 5), color: bounds(0, 9) });
  fc.assert(
    fc.property(narrowed, fc.nat(), (levels, index) => {
      const settings = unrestricted('distribute_nine', levels);
      expect(faults(generatePuzzle(settings, 0, index), settings)).toEqual([]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('wrong answers look different even where shapes are a few pixels wide', () => {
  const settings = { ...unrestricted('in_distribute_four_out_center_single'), alternatives: 7 };
  for (const index of range(25)) {
    const puzzle = generatePuzzle(settings, 2, index);
    const pictures = [undefined, ...range(7)].map((alternative) =>
      Buffer.from(renderMatrix(puzzle, settings.image, alternative)).toString('latin1'),
    );
    expect(new Set(pictures).size).toBe(8);
  }
});

test('settings that cannot be met are refused', () => {
  const outerColor = unrestricted('in_center_single_out_center_single');
  const rules = { ...paper.rules, color: ['progression' as const] };
  expect(() => generatePuzzle({ ...outerColor, rules }, 0, 0)).toThrow(/No allowed rule on color/);
  const many = { ...unrestricted('center_single'), alternatives: 19 };
  expect(() => generatePuzzle(many, 0, 0)).toThrow(/only 18 wrong answers/);
});

test('a puzzle depends on its seed and index alone', () => {
  const first = generatePuzzle(paper, 5, 9);
  expect(generatePuzzle(paper, 5, 10)).not.toEqual(first);
  expect(generatePuzzle(paper, 6, 9)).not.toEqual(first);
  expect(generatePuzzle(paper, 5, 9)).toEqual(first);
});

test('4,000 paper puzzles are sound, with the shares and label rates of raven-gen', () => {
  // Wrong answers take most of the time and change nothing else, so only some puzzles get one.
  const bare = { ...paper, alternatives: 0 };
  const puzzles = range(4000).map((index) => generatePuzzle(index < 400 ? paper : bare, 0, index));
  expect(puzzles.flatMap((puzzle) => faults(puzzle, paper))).toEqual([]);
  const measured = rollup(
    puzzles,
    (group) => [
      group.length / puzzles.length,
      mean(group, ({ rules }) => Number(rules.some((four) => four[3].name === 'constant'))),
    ],
    ({ layout }) => layout,
  );
  const published = {
    center_single: [0.15, 0.26],
    distribute_four: [0.2, 0.24],
    distribute_five: [0.2, 0.27],
    left_center_single_right_center_single: [0.15, 0.46],
    up_center_single_down_center_single: [0.15, 0.43],
    in_center_single_out_center_single: [0.15, 1],
  };
  for (const [layout, [share, rate]] of Object.entries(published)) {
    const [ourShare, ourRate] = measured.get(layout as LayoutName)!;
    expect(Math.abs(ourShare - share)).toBeLessThan(0.025);
    expect(Math.abs(ourRate - rate)).toBeLessThan(0.06);
  }
});
