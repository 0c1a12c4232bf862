import { range } from 'd3';
import { panelsAndChoices, type Puzzle } from '../../puzzles/puzzle.js';
import { panelSize, renderStrip } from '../../puzzles/render.js';
import type { ImageSettings } from '../../puzzles/settings.js';
import { solve } from '../../solver/solve.js';
import { byteArray, integerScalar, stringArray } from '../arrays/npy.js';
import { encodeNpz } from '../arrays/npz.js';
import { nodeNames, RULE_COLUMNS, RULE_ROWS, ruleRow, structureOf } from './vocabulary.js';

/** How many puzzles in a row go to training, then to validation, then to test. */
export type SplitParts = readonly [train: number, validation: number, test: number];

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** A puzzle's file name without its extension. */
export function originalFileName(index: number, parts: SplitParts): string {
  // In lowest terms a split such as 70/15/15 is met by few puzzles, but ten is the original's round.
  const divisor = parts[0] + parts[1] + parts[2] === 10 ? 1 : parts.reduce(gcd);
  const [train, validation, test] = parts.map((part) => part / divisor);
  const place = index % (train + validation + test);
  return `RAVEN_${index}_${place < train ? 'train' : place < train + validation ? 'val' : 'test'}`;
}

/** Kept from puzzle to puzzle, as new memory costs more than the drawing on it. */
let strip = new ArrayBuffer(0);

export function encodeArchive(puzzle: Puzzle, image: ImageSettings): Uint8Array {
  const panels = panelsAndChoices(puzzle);
  const size = panelSize(image);
  const length = panels.length * size * size;
  if (strip.byteLength !== length) strip = new ArrayBuffer(length);
  renderStrip(puzzle, panels, image, strip);
  const rows = puzzle.rules.flat().map(ruleRow);
  const matrix = new Uint8Array(RULE_ROWS * RULE_COLUMNS);
  matrix.set(rows.flat());
  const used = range(RULE_COLUMNS).map((column) => Number(rows.some((row) => row[column])));
  const structure = structureOf(puzzle.layout);
  const nodes = nodeNames.map((name) => Number(structure.includes(name)));
  return encodeNpz({
    image: { dtype: '|u1', shape: [panels.length, size, size], data: Buffer.from(strip) },
    target: integerScalar(puzzle.target),
    predict: integerScalar(solve({ layout: puzzle.layout, rules: puzzle.rules, panels })),
    meta_matrix: byteArray([RULE_ROWS, RULE_COLUMNS], matrix),
    meta_target: byteArray([RULE_COLUMNS], used),
    structure: stringArray(structure),
    meta_structure: byteArray([nodes.length], nodes),
  });
}
