// A shape gives a set of regions for any region of any grid: a row, a block, a region with its mirror
// image. This file proposes the shapes that some measured sets might be.
import type { Grid } from '../../graphs/graph.js';
import { costOf, isShift, isStill, type Motion, motionsBetween, moved, shift } from './motion.js';

/** A region's images under some motions, and all that repeating some others reaches from those. */
export interface Shape {
  readonly images: readonly Motion[];
  readonly repeats: readonly Motion[];
}

export type Regions = readonly number[];

export const regionsOf = ({ rows, columns }: Grid): number[] => [...Array(rows * columns).keys()];

export const nameOfSet = (regions: Regions): string => regions.toSorted((a, b) => a - b).join();

function reached(starts: Regions, repeats: readonly Motion[], grid: Grid): number[] {
  const found = new Set(starts);
  for (const region of found) for (const motion of repeats) found.add(moved(motion, grid, region));
  return [...found];
}

export function shapeAt({ images, repeats }: Shape, grid: Grid, region: number): number[] {
  const starts = images.map((motion) => moved(motion, grid, region));
  return reached(starts, repeats, grid);
}

/** The height and width of the block that the images fill, if the region is its top left. */
export function blockOf({ images }: Shape): Grid | undefined {
  if (!images.every((motion) => isShift(motion) && motion.down >= 0 && motion.right >= 0)) return;
  const rows = 1 + Math.max(...images.map(({ down }) => down));
  const columns = 1 + Math.max(...images.map(({ right }) => right));
  return rows * columns === images.length ? { rows, columns } : undefined;
}

export function costOfShape(shape: Shape): number {
  const sum = (motions: readonly Motion[]): number =>
    motions.reduce((total, motion) => total + costOf(motion), 0);
  const images = blockOf(shape) ? Math.min(1.5, sum(shape.images)) : sum(shape.images);
  const mixture = shape.repeats.length > 0 && images > 0 ? 2.5 : 0;
  return images + 1.05 * sum(shape.repeats) + mixture;
}

/** More images than this are no description, unless they make a block. */
const MOST_IMAGES = 6;
const MOST_REPEATS_TRIED = 8;
/** Past this many sets, a sample of them proposes the shapes. */
const MOST_SETS = 100;

const easiestFirst = (motions: readonly Motion[]): Motion[] =>
  motions.toSorted((a, b) => costOf(a) - costOf(b));

/** The first region that a set has of each cycle of the repeats. */
function leadersOf(set: Regions, repeats: readonly Motion[], grid: Grid): number[] {
  const met = new Set<number>();
  return set.filter((region) => {
    if (met.has(region)) return false;
    for (const other of reached([region], repeats, grid)) met.add(other);
    return true;
  });
}

/** No repeat; single motions that keep every set as it is; and a shift along each side that does. */
function repeatsFor(sets: readonly Regions[], largest: Regions, grid: Grid): Motion[][] {
  const distinct = [...new Map(sets.map((set) => [nameOfSet(set), set])).values()];
  const members = distinct.map((set) => new Set(set));
  const keeping = easiestFirst(
    largest.flatMap((to) => motionsBetween(grid, largest[0], to)),
  ).filter(
    (motion) =>
      !isStill(motion) &&
      distinct.every((set, i) =>
        set.every((region) => members[i].has(moved(motion, grid, region))),
      ),
  );
  const cycles = new Map(keeping.map((one) => [one, leadersOf(largest, [one], grid).length]));
  const longest = keeping.toSorted((a, b) => cycles.get(a)! - cycles.get(b)!);
  const lattice = (['right', 'down'] as const).flatMap(
    (other) => keeping.find((motion) => isShift(motion) && motion[other] === 0) ?? [],
  );
  const singles = new Set([...longest.slice(0, MOST_REPEATS_TRIED), ...lattice]);
  return [
    [],
    ...[...singles].map((motion) => [motion]),
    ...(lattice.length === 2 ? [lattice] : []),
  ];
}

/** For each place in the sets, the easiest motion that leads there from the set's origin. */
function imagesByPlace(
  leaders: readonly Regions[],
  origins: Regions,
  repeats: readonly Motion[],
  grid: Grid,
): Motion[] | undefined {
  const most = Math.max(...leaders.map(({ length }) => length));
  if (most > MOST_IMAGES) return undefined;
  // Where two images fall together, the later places no longer match.
  const whole = [...leaders.keys()].filter((i) => leaders[i].length === most);
  const images = leaders[whole[0]].map((_, place) => {
    const targets = whole.map((i) => reached([leaders[i][place]], repeats, grid));
    return easiestFirst(
      targets[0].flatMap((to) => motionsBetween(grid, origins[whole[0]], to)),
    ).find((motion) =>
      whole.every((i, at) => targets[at].includes(moved(motion, grid, origins[i]))),
    );
  });
  return images.every((motion) => motion !== undefined) ? images : undefined;
}

/** The set as shifts from one origin: forwards only, as a block is told, and by the shortest way. */
function imagesByShift(
  leaders: Regions,
  origin: number,
  repeats: readonly Motion[],
  grid: Grid,
): Motion[][] {
  const shortest = leaders.map(
    (leader) =>
      easiestFirst(
        reached([leader], repeats, grid).map((to) => motionsBetween(grid, origin, to)[0]),
      )[0],
  );
  const forwards = shortest.map(({ down, right }) =>
    shift(down + (down < 0 ? grid.rows : 0), right + (right < 0 ? grid.columns : 0)),
  );
  return [forwards, shortest];
}

/**
 * Shapes that these sets may be, the easiest first. The caller checks them. `origins` gives for each
 * set the region that it was picked from, if that is known.
 */
export function shapesLike(sets: readonly Regions[], grid: Grid, origins?: Regions): Shape[] {
  if (sets.length > MOST_SETS) {
    // A stride that divides no probe's side meets many rows and columns.
    const sample = <T>(all: readonly T[]): T[] => all.filter((_, i) => i % 11 === 0);
    return shapesLike(sample(sets), grid, origins && sample(origins));
  }
  const at = sets.reduce((best, set, i) => (set.length > sets[best].length ? i : best), 0);
  const shapes = repeatsFor(sets, sets[at], grid).flatMap((repeats) => {
    const leaders = sets.map((set) => leadersOf(set, repeats, grid));
    const own = leaders[at];
    const pairs =
      !origins && own.length === 2
        ? [...motionsBetween(grid, own[0], own[1]), ...motionsBetween(grid, own[1], own[0])]
        : [];
    return [
      imagesByPlace(leaders, origins ?? sets.map(([first]) => first), repeats, grid) ?? [],
      ...pairs.map((motion) => [shift(0, 0), motion]),
      ...(origins ? [origins[at]] : own).flatMap((origin) =>
        imagesByShift(own, origin, repeats, grid),
      ),
    ].map((images) => ({ images, repeats }));
  });
  const distinct = new Map(shapes.map((shape) => [JSON.stringify(shape), shape]));
  return [...distinct.values()]
    .filter((shape) => shape.images.length > 0)
    .filter((shape) => shape.images.length <= MOST_IMAGES || blockOf(shape))
    .sort((a, b) => costOfShape(a) - costOfShape(b));
}
