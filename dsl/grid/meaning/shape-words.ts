// The words for a set of regions, as it lies around one region.
import type { Grid } from '../../graphs/graph.js';
import { imageWords, isShift, isStill, type Motion, motionLabel, motionWords } from './motion.js';
import { blockOf, type Shape } from './shape.js';
import { joined, listOf } from './words.js';

export interface SetWords {
  /** Whether the set holds the region itself, and what else it holds. "It" is that region. */
  readonly hasSelf: boolean;
  readonly others: readonly string[];
  readonly label: string;
  /** A name for sets of this shape, such as "row", and for the one around the cursor. */
  readonly noun?: string;
  readonly atCursor?: string;
}

export const WHOLE_GRID = 'grid';

function lineNoun(repeats: readonly Motion[]): string | undefined {
  const isUnit = (motion: Motion): boolean =>
    isShift(motion) && Math.max(Math.abs(motion.down), Math.abs(motion.right)) === 1;
  if (repeats.length === 0 || !repeats.every(isUnit)) return undefined;
  if (repeats.length === 2) return WHOLE_GRID;
  const [{ down, right }] = repeats;
  if (down === 0 || right === 0) return down === 0 ? 'row' : 'column';
  return down === right ? 'wrapped diagonal' : 'wrapped antidiagonal';
}

/** Three regions or more in two straight arms that meet at their ends. */
function isL({ images }: Shape): boolean {
  const isArm = (places: number[]): boolean =>
    places.length > 1 &&
    Math.max(...places.map(Math.abs)) === places.length - 1 &&
    new Set(places.filter(Boolean).map(Math.sign)).size === 1;
  return (
    images.every(isShift) &&
    images.some(({ down, right }) => {
      const across = images.filter((one) => one.down === down).map((one) => one.right - right);
      const along = images.filter((one) => one.right === right).map((one) => one.down - down);
      return isArm(across) && isArm(along) && across.length + along.length === images.length + 1;
    })
  );
}

function withoutRepeats(shape: Shape, grid?: Grid): SetWords {
  const { images } = shape;
  const [hasSelf, moving] = [images.some(isStill), images.filter((motion) => !isStill(motion))];
  const others = moving.map((motion) => imageWords(motion, grid));
  const block = blockOf(shape);
  if (block && images.length > 2) {
    const size = `${block.rows}x${block.columns}`;
    return {
      hasSelf,
      others: [`the rest of the ${size} block that starts at it`],
      label: `block_${size}`,
      noun: `${size} block`,
      atCursor: `the ${size} block that starts at the cursor`,
    };
  }
  const labels = moving.map((motion) => motionLabel(motion, grid));
  if (images.length === 1) return { hasSelf, others, label: labels[0] ?? 'region' };
  if (images.length === 2) return { hasSelf, others, label: joined(...labels, 'pair') };
  if (isL(shape)) return { hasSelf, others, label: 'l_shape' };
  const kind = images.every(isShift) ? 'shape' : labels.length <= 3 ? joined(...labels) : 'images';
  return { hasSelf, others, label: kind === 'shape' ? `shape_of_${images.length}` : kind };
}

/** With a grid, the words may hold for that one alone. */
export function shapeWords(shape: Shape, grid?: Grid): SetWords {
  const { images, repeats } = shape;
  if (repeats.length === 0) return withoutRepeats(shape, grid);
  const [hasSelf, line] = [images.some(isStill), lineNoun(repeats)];
  const steps = repeats.map(motionWords).join(' or ');
  const others = images.map((motion) => {
    const from = isStill(motion) ? undefined : imageWords(motion, grid);
    if (!line) return `all regions reached from ${from ?? 'it'} by repeating ${steps}`;
    if (from) return `the ${line} of ${from}`;
    return line === WHOLE_GRID ? 'all other regions' : `the rest of its ${line}`;
  });
  const name =
    line?.split(' ').at(-1) ?? joined(...repeats.map((one) => motionLabel(one)), 'orbit');
  if (images.length > 1 || !hasSelf) {
    const labels = images.map((motion) => motionLabel(motion, grid));
    return { hasSelf, others, label: joined(name, hasSelf && 'and', ...labels.slice(0, 3)) };
  }
  const atCursor = line === WHOLE_GRID ? 'the whole grid' : line && `the cursor's ${line}`;
  return { hasSelf, others, label: name, noun: line, atCursor };
}

/** The set around each region, as in "each region with its mirror image". */
export function eachSet({ hasSelf, others, noun }: SetWords): string {
  if (noun) return noun === WHOLE_GRID ? 'all regions together' : `the regions of each ${noun}`;
  return hasSelf ? `each region with ${listOf(others)}` : `for each region ${listOf(others)}`;
}

export const eachLabel = ({ noun, label }: SetWords): string =>
  noun === WHOLE_GRID ? 'whole_grid' : joined(noun && 'each', label);

/** The set around the cursor, as in "the cursor's row". */
export function cursorSet({ hasSelf, others, atCursor }: SetWords): string {
  if (atCursor) return atCursor;
  if (hasSelf) return listOf(["the cursor's region", ...others]);
  return listOf(others).replace(/\bit(s?)\b/, (_, s) => (s ? "the cursor's" : 'the cursor'));
}
