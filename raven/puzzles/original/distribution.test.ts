import { mean, range, rollup } from 'd3';
import { generatePuzzle } from '../generate.js';
import { panelsAndChoices, redrawsShapes, shapeAttributes } from '../puzzle.js';
import { puzzlePresets } from '../settings.js';

function sample(preset, name, count, more = {}) {
  const settings = { ...puzzlePresets[preset], layouts: [{ name, share: 1 }], ...more };
  return range(count).map((index) => generatePuzzle(settings, 100, index));
}

const [four, nine] = ['distribute_four', 'distribute_nine'].map((name) =>
  sample('i-raven', name, 500),
);
const grids = [...four, ...nine];
const shapesOf = ({ panels }) => panels.map(([shapes]) => shapes);
const rowsOf = (puzzle) => [0, 3, 6].map((start) => shapesOf(puzzle).slice(start, start + 3));
const levels = (shapes, key) => shapes.map((shape) => shape[key]);
const slots = (shapes) => `${levels(shapes, 'slot').sort()}`;
const kinds = (values) => new Set(values.map(String)).size;
const arrangement = ({ rules }) => rules[0][0];
const constants = ({ rules }) =>
  shapeAttributes.filter((_, at) => rules[0][at + 1].name === 'constant');
const isNoisy = (puzzle) => !puzzle.uniform[0] && redrawsShapes(arrangement(puzzle));

/** Within three standard errors. */
function expectRate(outcomes, rate) {
  expect(outcomes.length).toBeGreaterThan(50);
  const error = Math.sqrt((rate * (1 - rate)) / outcomes.length);
  expect(Math.abs(mean(outcomes, Number) - rate)).toBeLessThan(3 * error);
}

describe('the matrix', () => {
  test('one component in four is uniform, and the shapes of its panels are copies', () => {
    expectRate(
      grids.map(({ uniform }) => uniform[0]),
      1 / 4,
    );
    const panels = grids.filter(({ uniform }) => uniform[0]).flatMap(shapesOf);
    const keys = [...shapeAttributes, 'angle'];
    expect(panels.filter((shapes) => keys.some((key) => kinds(levels(shapes, key)) > 1))).toEqual(
      [],
    );
  });

  test('number and position have seven rules, less the steps that do not fit', () => {
    const rates = (puzzles, weights) => {
      const named = puzzles.map(arrangement).map(({ attribute, name }) => `${attribute} ${name}`);
      const total = 5 + 2 * weights.progression;
      expect(kinds(named)).toBe(7);
      for (const rule of new Set(named)) {
        const weight = weights[rule.split(' ')[1]] ?? 1;
        expectRate(
          named.map((other) => other === rule),
          weight / total,
        );
      }
    };
    rates(nine, { progression: 1 });
    rates(four, { progression: 1 / 2 });
  });

  test('the shapes that start a row are otherwise independent under Constant', () => {
    const pairs = grids
      .filter((puzzle) => !puzzle.uniform[0] && constants(puzzle).includes('type'))
      .flatMap((puzzle) => rowsOf(puzzle).map(([first]) => first))
      .filter((shapes) => shapes.length > 1);
    expectRate(
      pairs.map(([a, b]) => a.type === b.type),
      1 / 5,
    );
    expectRate(
      pairs.map(([a, b]) => a.angle === b.angle),
      1 / 8,
    );
  });

  test('shapes are carried along a row with their angles and Constant levels', () => {
    const single = sample('i-raven', 'center_single', 30);
    const carried = [...grids, ...single].filter((puzzle) => !redrawsShapes(arrangement(puzzle)));
    const changes = carried.flatMap((puzzle) =>
      [...constants(puzzle), 'angle'].flatMap((key) =>
        rowsOf(puzzle).map((row) => kinds(row.map((shapes) => levels(shapes, key)))),
      ),
    );
    expect(new Set(changes)).toEqual(new Set([1]));
  });

  test('a progression of positions moves each shape by the step', () => {
    const moves = nine.flatMap((puzzle) => {
      const { attribute, name, step } = arrangement(puzzle);
      if (attribute !== 'position' || name !== 'progression') return [];
      return rowsOf(puzzle).flatMap(([a, b]) =>
        a.map(({ slot }, at) => (slot + step + 9 - b[at].slot) % 9),
      );
    });
    expect(new Set(moves)).toEqual(new Set([0]));
  });

  test('Constant is pure noise where shapes are drawn again', () => {
    const rows = grids.filter((p) => isNoisy(p) && constants(p).includes('color')).flatMap(rowsOf);
    expectRate(
      rows.map(([a, b]) => a[0].color === b[0].color),
      1 / 10,
    );
  });

  test.each([
    ['a union', 1, [1, 2, 3], range(1, 9)],
    ['a difference', -1, [2, 3], [5, 6, 7, 8]],
  ])('%s of positions has the counts of the original', (_, sign, ofFour, ofNine) => {
    const counts = (puzzles) =>
      puzzles
        .filter((puzzle) => {
          const { attribute, name, step } = arrangement(puzzle);
          return attribute === 'position' && name === 'arithmetic' && step === sign;
        })
        .flatMap(rowsOf)
        .flatMap(([a, b]) => [a.length, b.length]);
    expect([four, nine].map((puzzles) => new Set(counts(puzzles)))).toEqual([
      new Set(ofFour),
      new Set(ofNine),
    ]);
  });
});

describe('the choices', () => {
  const choicesOf = (puzzle) =>
    panelsAndChoices(puzzle)
      .slice(8)
      .map(([shapes]) => shapes);
  const changedIn = ({ alternatives }) => [...new Set(levels(alternatives, 'attribute'))].sort();
  const tally = (values) => [...rollup(values, ({ length }) => length, String).values()].sort();
  const raven = sample('raven', 'distribute_four', 200);

  test('never change noise, nor positions under a rule on number or in a full grid', () => {
    const faults = [...grids, ...raven].flatMap((puzzle) => {
      const isFull = puzzle.panels[8][0].length === (puzzle.layout.endsWith('four') ? 4 : 9);
      const barred = [
        ...(isNoisy(puzzle) ? constants(puzzle) : []),
        ...(isFull || arrangement(puzzle).attribute === 'number' ? ['position'] : []),
      ];
      return changedIn(puzzle).filter((attribute) => barred.includes(attribute));
    });
    expect(faults).toEqual([]);
  });

  test('of RAVEN each change one attribute, and a new number brings new shapes', () => {
    const keys = ['slot', ...shapeAttributes, 'angle'];
    const kept: boolean[] = [];
    for (const { panels, alternatives } of raven) {
      const [answer] = panels[8];
      for (const {
        attribute,
        panel: [shapes],
      } of alternatives) {
        if (attribute === 'number') {
          kept.push(shapes[0].color === answer[0].color);
          continue;
        }
        const changed = keys.filter((key) => `${levels(shapes, key)}` !== `${levels(answer, key)}`);
        expect(changed).toEqual([attribute === 'position' ? 'slot' : attribute]);
      }
    }
    expectRate(kept, 1 / 10);
  });

  test('of I-RAVEN come in all five patterns, with every value equally often', () => {
    const patterns = grids.map((puzzle) => {
      const [changed, choices] = [changedIn(puzzle), choicesOf(puzzle)];
      const moved = changed.filter((key) => key === 'number' || key === 'position').length;
      if (moved === 2 || changed.length === 1) {
        return `${changed.length} with places ${tally(choices.map(slots))}`;
      }
      const valueOf = (key) => (shapes) => (key in shapes[0] ? shapes[0][key] : slots(shapes));
      // Under a new number, shapes that differ are kept or copied at random.
      const comparable =
        puzzle.uniform[0] || !changed.some((key) => constants(puzzle).includes(key));
      return (
        comparable &&
        changed
          .map((key) => tally(choices.map(valueOf(key))))
          .sort()
          .join(' x ')
      );
    });
    expect(new Set(patterns.filter(Boolean))).toEqual(
      new Set([
        '4,4 x 4,4 x 4,4',
        '2,2,2,2 x 4,4',
        '3 with places 2,2,2,2',
        '2 with places 1,1,1,1,1,1,1,1',
        '1 with places 1,1,1,1,1,1,1,1',
      ]),
    );
  });

  test('of I-RAVEN that change number, position and a third have one new count, short of full', () => {
    const counts = four
      .filter((puzzle) =>
        /^\w+,number,position$|^number,position,\w+$/.test(`${changedIn(puzzle)}`),
      )
      .map((puzzle) => levels(choicesOf(puzzle), 'length'));
    expect(new Set(counts.map((own) => `${tally(own)}`))).toEqual(new Set(['4,4']));
    expect(new Set(counts.flat())).toEqual(new Set([1, 2, 3]));
  });

  test('of I-RAVEN give each shape its own new level only under a Constant that is not uniform', () => {
    const agree = (mixed) =>
      grids
        .filter((puzzle) => mixed === (!puzzle.uniform[0] && constants(puzzle).includes('color')))
        .map(({ alternatives }) => alternatives.find(({ attribute }) => attribute === 'color'))
        .flatMap((wrong) =>
          wrong?.panel[0].length > 1 ? [kinds(levels(wrong.panel[0], 'color')) === 1] : [],
        );
    expect(new Set(agree(false))).toEqual(new Set([true]));
    expect(mean(agree(true), Number)).toBeLessThan(0.2);
  });

  test("are the simple drawing's in settings without `choices`", () => {
    const [puzzle] = sample('raven', 'center_single', 1, { choices: undefined, alternatives: 3 });
    expect(puzzle.alternatives).toHaveLength(3);
  });
});
