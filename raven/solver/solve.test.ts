import { mean, range } from 'd3';
import { brokenRules } from '../puzzles/checker.fixture.js';
import { generatePuzzle } from '../puzzles/generate.js';
import { puzzleSettings } from '../puzzles/overrides.js';
import { panelsAndChoices, type Puzzle, type Question } from '../puzzles/puzzle.js';
import { pickCommonest, solve } from './solve.js';
import { ruleInWords } from './words.js';

function questionOf(puzzle: Puzzle): Question {
  const rules = puzzle.rules.map((four) =>
    four.map(({ attribute, name }) => ({ attribute, name })),
  );
  return { layout: puzzle.layout, rules, panels: panelsAndChoices(puzzle) };
}

describe.each([
  ['raven', 'original', 0.85, 1],
  ['raven', 'simple', 0.85, 1],
  ['i-raven', 'original', 0.05, 0.2],
  ['i-raven', 'simple', 0.05, 0.2],
] as const)('%s, %s', (preset, drawing, least, most) => {
  const settings = puzzleSettings({ preset, drawing });
  const puzzles = range(140).map((index) => generatePuzzle(settings, 100, index));
  const targets = puzzles.map(({ target }) => target);

  const readings = drawing === 'simple' ? [false, true] : [true];
  test.each(readings)('only the target keeps the rules (read leniently: %s)', (lenient) => {
    const accepted = puzzles.flatMap((puzzle) => {
      const mixed = puzzle.uniform.map((uniform) => lenient && !uniform);
      const choices = panelsAndChoices(puzzle).slice(8);
      const completed = (at: number) => ({ ...puzzle, panels: puzzle.panels.with(8, choices[at]) });
      return range(8).filter((at) => brokenRules(completed(at), mixed).length === 0);
    });
    expect(accepted).toEqual(targets);
    expect(new Set(targets).size).toBe(8);
  });

  test('the solver finds every target', () => {
    expect(puzzles.map(questionOf).map(solve)).toEqual(targets);
  });

  test(`the commonest attributes score from ${least} to ${most}`, () => {
    const score = mean(
      puzzles,
      (puzzle) => +(pickCommonest(questionOf(puzzle)) === puzzle.target),
    )!;
    expect(score).toBeGreaterThanOrEqual(least);
    expect(score).toBeLessThanOrEqual(most);
  });
});

test('shapes that differ under Constant each keep their level', () => {
  const rules = [
    (['number/position', 'type', 'size', 'color'] as const).map((attribute) => ({
      attribute,
      name: 'constant' as const,
    })),
  ];
  const panels = '12 12 12 34 34 34 25 25 22 52 25 55'
    .split(' ')
    .map((types) => [
      [...types].map((type, slot) => ({ slot, type: +type, size: 0, color: 0, angle: 0 })),
    ]);
  expect(solve({ layout: 'distribute_four', rules, panels })).toBe(2);
});

test.each([
  ['color', 'progression', -2, 'Color gets 2 shades lighter each time.'],
  ['number', 'progression', undefined, 'Number moves by equal steps.'],
  ['position', 'arithmetic', -1, 'Position in the third panel is the first without the second.'],
] as const)('%s %s %s in words', (attribute, name, step, words) => {
  expect(ruleInWords({ attribute, name, step })).toBe(words);
});
