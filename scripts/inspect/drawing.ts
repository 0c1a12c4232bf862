// An invention of the grid language at work, in characters.
import { counted, type Example, type Grid, type Relation } from '../../dsl/index.js';
import { exampleCaption, partsApart } from '../../results/index.js';
import { lettersOf, markedGrid } from '../terminal/relations.js';
import { hanging, screenWidth } from './layout.js';

const [INDENT, GAP, MOST_PARTS] = ['    ', '    ', 4];

/** As many grids side by side as fit the screen, with `between` beside their middle line. */
function beside(grids: readonly string[][], between = GAP): string[] {
  const width = Math.max(...grids.map(([line]) => line.length)) + between.length;
  const across = Math.max(1, Math.floor((screenWidth() - INDENT.length + between.length) / width));
  const lines = grids[0].map((_, row) =>
    grids
      .slice(0, across)
      .map((grid) => grid[row])
      .join(row === (grids[0].length - 1) >> 1 ? between : ' '.repeat(between.length)),
  );
  return grids.length > across ? [...lines, '', ...beside(grids.slice(across), between)] : lines;
}

function groupLines(relation: Relation, grid: Grid): string[] {
  const parts = partsApart(relation);
  const shown = parts.slice(0, MOST_PARTS);
  const grids = beside(shown.map((places) => markedGrid(lettersOf(relation, places), grid)));
  if (parts.length === 1) return grids;
  const hidden = relation.length - shown.flat().length;
  return [
    ...grids,
    `(drawn apart, since they overlap${hidden > 0 ? `; ${counted(hidden, 'group')} left out` : ''})`,
  ];
}

function linesOf(example: Example): string[] {
  const { grid } = example;
  if (example.kind === 'groups') {
    return example.relations.flatMap((one, i) => [
      ...(i > 0 ? [''] : []),
      ...groupLines(one, grid),
    ]);
  }
  if (example.kind === 'moves') {
    const marked = (regions: readonly number[]): string[] =>
      markedGrid(new Map(regions.map((region, i) => [region, 'abc'[i]])), grid);
    return beside([marked(example.from), marked(example.to)], '  ->  ');
  }
  const marks = new Map(example.picked.map((region) => [region, '#']));
  return markedGrid(marks.set(example.from, marks.has(example.from) ? '@' : 'o'), grid);
}

function keyOf(example: Example): string | undefined {
  if (example.kind !== 'picks') return undefined;
  return example.picked.includes(example.from)
    ? '@ is the cursor, and is picked'
    : 'o is the cursor';
}

export function drawExample(example: Example): string {
  const lines = linesOf(example).map((line) => (INDENT + line).trimEnd());
  return [hanging('  ', `${exampleCaption(example, keyOf(example))}:`), ...lines].join('\n');
}
