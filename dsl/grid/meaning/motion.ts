// A motion is one of the square's eight symmetries about the grid's centre, and then a shift that
// wraps. On a square grid, every sequence of built-in moves is one.
import type { Grid } from '../../graphs/graph.js';
import { joined } from './words.js';

interface Symmetry {
  /** Row and column are swapped first, and then either may be counted from its other end. */
  readonly swaps: boolean;
  readonly flips: boolean;
  readonly mirrors: boolean;
  readonly label: string;
  readonly name: string;
  /** What it makes of a region, if that is not "image under" its name. */
  readonly image?: string;
}

export interface Motion {
  readonly symmetry: Symmetry;
  readonly down: number;
  readonly right: number;
}

/** In the order of the bits of swaps, flips and mirrors. */
const symmetries: readonly Symmetry[] = [
  ['', ''],
  ['mirror', 'a left-right reflection', 'left-right mirror image'],
  ['flip', 'a top-bottom reflection', 'top-bottom mirror image'],
  ['half_turn', 'a half turn'],
  ['transpose', 'a reflection in the main diagonal', 'reflection in the main diagonal'],
  ['quarter_turn', 'a clockwise quarter turn'],
  ['quarter_turn_back', 'an anticlockwise quarter turn'],
  ['antitranspose', 'a reflection in the antidiagonal', 'reflection in the antidiagonal'],
].map(([label, name, image], bits) => {
  return { swaps: bits >= 4, flips: bits % 4 >= 2, mirrors: bits % 2 === 1, label, name, image };
});

export const shift = (down: number, right: number): Motion => ({
  symmetry: symmetries[0],
  down,
  right,
});

export const isShift = ({ symmetry }: Motion): boolean => symmetry === symmetries[0];
export const isStill = (motion: Motion): boolean =>
  isShift(motion) && motion.down === 0 && motion.right === 0;

const wrap = (place: number, side: number): number => ((place % side) + side) % side;

export function moved({ symmetry, down, right }: Motion, grid: Grid, region: number): number {
  const { rows, columns } = grid;
  const across = region % columns;
  const along = (region - across) / columns;
  let row = symmetry.swaps ? across : along;
  let column = symmetry.swaps ? along : across;
  if (symmetry.flips) row = -1 - row;
  if (symmetry.mirrors) column = -1 - column;
  return wrap(row + down, rows) * columns + wrap(column + right, columns);
}

/** How hard it is to picture. Of the descriptions that fit, the easiest is chosen. */
export function costOf(motion: Motion): number {
  const { symmetry, down, right } = motion;
  const backwards = 0.02 * Number(down < 0) + 0.01 * Number(right < 0);
  const length = 0.1 * (Math.abs(down) + Math.abs(right)) + backwards;
  if (isShift(motion)) return length && 1 + length;
  return 1.15 + 0.01 * symmetries.indexOf(symmetry) + (length && 4 + length);
}

/** The motions that take one region to another, each with its shortest shift. The shift is first. */
export function motionsBetween(grid: Grid, from: number, to: number): Motion[] {
  const { rows, columns } = grid;
  const nearest = (gap: number, side: number): number =>
    wrap(gap, side) - (wrap(gap, side) > side / 2 ? side : 0);
  return symmetries
    .filter(({ swaps }) => !swaps || rows === columns)
    .map((symmetry) => {
      const image = moved({ symmetry, down: 0, right: 0 }, grid, from);
      const down = nearest(Math.floor(to / columns) - Math.floor(image / columns), rows);
      return { symmetry, down, right: nearest(to - image, columns) };
    });
}

function shiftWords({ down, right }: Motion): string {
  return [
    down !== 0 && `${Math.abs(down)} ${down > 0 ? 'down' : 'up'}`,
    right !== 0 && `${Math.abs(right)} to the ${right > 0 ? 'right' : 'left'}`,
  ]
    .filter(Boolean)
    .join(' and ');
}

/** For a shift by exactly half of this grid, the sides that it halves. */
function halved(motion: Motion, grid?: Grid): string | undefined {
  const { down, right } = motion;
  if (!grid || !isShift(motion) || Math.max(down, right) < 2) return undefined;
  if (![0, grid.rows / 2].includes(down) || ![0, grid.columns / 2].includes(right)) return;
  return [down > 0 && 'height', right > 0 && 'width'].filter(Boolean).join(' and ');
}

/** Where it takes a region, as in "its left-right mirror image". With a grid, for that one alone. */
export function imageWords(motion: Motion, grid?: Grid): string {
  const half = halved(motion, grid);
  if (half) return `the region half the ${half} away`;
  const [{ name, image = `image under ${name}` }, way] = [motion.symmetry, shiftWords(motion)];
  if (isShift(motion)) return `the region ${way}`;
  return way ? `the region ${way} from its ${image}` : `its ${image}`;
}

/** As in "a left-right reflection followed by a step 1 down". */
export function motionWords(motion: Motion): string {
  const way = shiftWords(motion);
  return [motion.symmetry.name, way && `a step ${way}`].filter(Boolean).join(' followed by ');
}

export function motionLabel(motion: Motion, grid?: Grid): string {
  const half = halved(motion, grid);
  if (half) return joined('half', half.replace(' and ', '_'));
  const way = (count: number, forwards: string, backwards: string): string | false =>
    count !== 0 &&
    `${count > 0 ? forwards : backwards}${Math.abs(count) > 1 ? Math.abs(count) : ''}`;
  const { symmetry, down, right } = motion;
  return joined(symmetry.label, way(down, 'down', 'up'), way(right, 'right', 'left'));
}
