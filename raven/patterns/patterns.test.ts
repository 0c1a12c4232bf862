import { range, sum } from 'd3';
import seedrandom from 'seedrandom';
import type { Grid } from '../images/picture.js';
import {
  type DataRequest,
  loadDataset,
  openPictures,
  resolveData,
  writePatterns,
} from '../index.js';
import { levelValues, type ShapeAttribute, shapeAttributes } from '../puzzles/puzzle.js';
import { folderMaker } from '../scratch.fixture.js';
import { type Cells, generatePattern, samplePair } from './generate.js';
import { allPatternTasks, patternGrid, patternOf, type PatternTask } from './tasks.js';

const makeFolder = folderMaker();
const gridOf = (text: string): Grid => {
  const [rows, columns] = text.split('x').map(Number);
  return { rows, columns };
};

// The rules again, as operations on whole tables, so that they share nothing with the generator.
type Table = number[][];
type Check = (table: Table) => boolean;
const transposed = (table: Table) => table[0].map((_, column) => table.map((row) => row[column]));
const rolled = <T>(items: T[], by: number) => [...items.slice(by), ...items.slice(0, by)];
const keptBy =
  (move: (table: Table) => Table): Check =>
  (table) =>
    move(table).join() === table.join();
const mirror = keptBy((table) => table.map((row) => row.toReversed()));
const flip = keptBy((table) => table.toReversed());
const transpose = keptBy(transposed);
const turn = keptBy((table) => table.map((row) => row.toReversed()).toReversed());
const across = keptBy((table) => table.map((row) => rolled(row, row.length / 2)));
const down = keptBy((table) => rolled(table, table.length / 2));
const blocks = keptBy((table) => table.map((row, y) => row.map((_, x) => table[y ^ 1][x & ~1])));
const diagonals = keptBy((table) => rolled(table, 1).map((row) => rolled(row, 1)));
const quarter = keptBy((table) => transposed(table.toReversed()));
const anti = keptBy((table) => transposed(table.toReversed()).toReversed());
const glide = keptBy((table) => rolled(table, table.length / 2).map((row) => row.toReversed()));
const distinct: Check = (table) => table.every((row) => new Set(row).size === row.length);
const latin: Check = (table) =>
  distinct(table) &&
  distinct(transposed(table)) &&
  new Set(table.flat()).size === Math.max(table.length, table[0].length);
const boxes = (table: Table): Table => {
  const height = table.length === 9 ? 3 : 2;
  const width = table.length / height;
  return range(0, table.length, height).flatMap((y) =>
    range(0, table.length, width).map((x) =>
      table.slice(y, y + height).flatMap((row) => row.slice(x, x + width)),
    ),
  );
};

const checks: Record<PatternTask, Partial<Record<ShapeAttribute, Check>>> = {
  rows: { color: keptBy((table) => table.map((row) => rolled(row, 1))) },
  diagonals: { type: diagonals },
  mirror: { size: mirror },
  'half-turn': { color: turn },
  blocks: { type: blocks },
  'half-shift': { color: across },
  'latin-square': { type: latin },
  sudoku: { color: (table) => latin(table) && distinct(boxes(table)) },
  'mirror-shift-transpose': { type: mirror, size: down, color: transpose },
  'flip-turn-shift': { type: flip, size: turn, color: across },
  'blocks-transpose-flip': { type: blocks, size: transpose, color: flip },
  'quarter-turn': { color: quarter },
  'anti-transpose': { type: anti },
  glide: { size: glide },
  'turn-blocks-mirror': { type: turn, size: blocks, color: mirror },
  'shift-flip-diagonals': { type: across, size: flip, color: diagonals },
  'glide-quarter-anti': { type: glide, size: quarter, color: anti },
};

function brokenRules(task: PatternTask, cells: Cells, { rows, columns }: Grid): ShapeAttribute[] {
  return shapeAttributes.filter((attribute) => {
    const table = range(rows).map((y) =>
      range(columns).map((x) => cells[y * columns + x][attribute]),
    );
    return checks[task][attribute]?.(table) === false;
  });
}

const otherGrids = {
  rows: '2x2',
  diagonals: '4x6',
  mirror: '1x3',
  'half-turn': '2x3',
  blocks: '2x4',
  'half-shift': '3x4',
  'latin-square': '3x5',
  sudoku: '6x6',
  'mirror-shift-transpose': '2x2',
  'flip-turn-shift': '3x4',
  'blocks-transpose-flip': '4x4',
  'quarter-turn': '3x3',
  'anti-transpose': '2x2',
  glide: '2x3',
  'turn-blocks-mirror': '2x4',
  'shift-flip-diagonals': '4x6',
  'glide-quarter-anti': '4x4',
};

test.each(
  allPatternTasks.flatMap(
    (task) =>
      [
        [task, patternGrid(task)],
        [task, gridOf(otherGrids[task])],
      ] as const,
  ),
)('a no of %s on %j is a yes with one swap that breaks one rule', (task, grid) => {
  const [pattern, random] = [patternOf(task, grid), seedrandom(task)];
  const victims = range(20).map(() => {
    const { yes, no } = samplePair(random, pattern);
    const [victim, ...more] = brokenRules(task, no, grid);
    const [one, other] = range(yes.length).filter((cell) => no[cell][victim] !== yes[cell][victim]);
    expect([...brokenRules(task, yes, grid), ...more]).toEqual([]);
    // A swap leaves the count of every value as it was.
    expect(no).toEqual(
      yes
        .with(one, { ...yes[one], [victim]: yes[other][victim] })
        .with(other, { ...yes[other], [victim]: yes[one][victim] }),
    );
    return victim;
  });
  expect(new Set(victims)).toEqual(new Set(Object.keys(checks[task])));
});

test.each(allPatternTasks)('the labels of %s follow from its cells', (task) => {
  const pattern = patternOf(task);
  const images = range(30).map((index) => generatePattern(pattern, 2, index));
  expect(images.map(({ cells }) => brokenRules(task, cells, pattern.grid).length)).toEqual(
    images.map(({ yes }) => Number(!yes)),
  );
  const shapes = images.flatMap(({ cells }) => cells);
  const variety = [...shapeAttributes, 'angle' as const].map(
    (attribute) => new Set(shapes.map((shape) => shape[attribute])).size,
  );
  expect(variety).toEqual([5, 6, 10, 8]);
});

test('every start of every split is balanced, and each cell shows its own shape', async () => {
  const [grid, counts] = [gridOf('2x3'), { train: 41, validation: 20, test: 20 }];
  const dataset = await loadDataset({ task: 'rows', seed: 5, grid, ...counts });
  expect(dataset).toMatchObject({
    kind: 'binary',
    outputs: ['rows'],
    train: { width: 192, height: 128 },
  });
  for (const { labels } of [dataset.train, dataset.validation, dataset.test]) {
    const pairs = range(0, labels.length - 1, 2).map((at) => sum(labels.subarray(at, at + 2)));
    expect(new Set(pairs)).toEqual(new Set([1]));
  }
  const centres = [32, 96].flatMap((y) =>
    [32, 96, 160].map((x) => dataset.train.pixels[192 * y + x]),
  );
  const { cells } = generatePattern(patternOf('rows', grid), 5, 0);
  expect(centres).toEqual(cells.map(({ color }) => levelValues.color[color]));
});

test('a task has 256 training images, and data.size is its longer side', () => {
  expect(resolveData({ task: 'sudoku' })).toMatchObject({
    train: 256,
    validation: 1200,
    test: 1200,
  });
  expect(openPictures({ task: 'mirror', grid: gridOf('4x6'), size: 120 })).toMatchObject({
    width: 120,
    height: 80,
  });
});

test('a written folder reads back as the same pictures, with yes as 1', async () => {
  const [folder, grid] = [makeFolder(), gridOf('2x4')];
  expect(await writePatterns({ task: 'blocks', grid, seed: 3, count: 10, folder })).toBe(10);
  const [written, drawn] = [
    openPictures({ folder, grid }),
    openPictures({ task: 'blocks', grid, seed: 3 }),
  ];
  const read = Object.values(written.items)
    .flat()
    .flatMap((item) => written.read(item));
  expect(read).toHaveLength(10);
  for (const { id, labels, picture } of read) {
    const [original] = drawn.read(Number(/\d+/.exec(id)));
    expect([labels, Buffer.compare(picture.pixels, original.picture.pixels)]).toEqual([
      original.labels,
      0,
    ]);
  }
  expect(() => resolveData({ folder, task: 'blocks' })).toThrow('Use the task labels');
});

test.each<[DataRequest, string]>([
  [{ task: 'blocks', grid: gridOf('5x6') }, 'even numbers of rows and columns'],
  [{ task: 'blocks', grid: gridOf('2x2') }, 'more cells'],
  [{ task: 'mirror', grid: gridOf('4x1') }, 'more cells'],
  [{ task: 'half-shift', grid: gridOf('4x5') }, 'an even number of columns'],
  [{ task: 'mirror-shift-transpose', grid: gridOf('5x5') }, 'an even number of rows'],
  [{ task: 'blocks-transpose-flip', grid: gridOf('4x6') }, 'as many rows as columns'],
  [{ task: 'diagonals', grid: gridOf('4x5') }, 'a common factor'],
  [{ task: 'latin-square', grid: gridOf('6x6') }, 'type has only 5 values'],
  [{ task: 'sudoku', grid: gridOf('5x5') }, 'not prime'],
  [{ task: 'rows', grid: gridOf('17x2') }, '1 to 16 cells a side'],
  [{ task: 'rows', grid: gridOf('0x2') }, 'whole numbers of 1 or more'],
  [{ task: 'rows', layouts: ['center_single'] }, 'data.layouts is for RAVEN puzzles'],
  [{ task: 'rows', holdOut: { layout: 'center_single' } }, 'data.holdOut is for RAVEN puzzles'],
  [{ task: 'rows', scramble: 0 }, 'data.scramble is for RAVEN puzzles'],
  [{ task: 'rows', puzzles: { preset: 'raven' } }, 'data.puzzles is for RAVEN puzzles'],
])('%j is refused', (request, message) => {
  expect(() => resolveData(request)).toThrow(message);
});
