/** Where the objects of a scene lie. */
import { range } from 'd3';
import { between, type Random } from '../puzzles/random.js';
import { distanceOf, reachOf, SCENE_SIDE, type Spot } from './shapes.js';

const SIZES = [5, 10.5] as const;
const HOLDER_SIZES = [15, 18] as const;
const OUTLINED = 0.35;
const TRIES = 40;

const within = (random: Random, [least, most]: readonly [number, number]): number =>
  least + random() * (most - least);

function spot(random: Random, sizes: readonly [number, number] = SIZES): Spot {
  return {
    x: random() * SCENE_SIDE,
    y: random() * SCENE_SIDE,
    size: within(random, sizes),
    turn: 2 * Math.PI * random(),
    isOutlined: random() < OUTLINED,
  };
}

function fits(one: Spot, others: readonly Spot[]): boolean {
  const room = Math.min(one.x, one.y, SCENE_SIDE - one.x, SCENE_SIDE - one.y);
  return (
    room > reachOf(one) + 1 &&
    others.every((other) => distanceOf(one, other) > reachOf(one) + reachOf(other) + 1)
  );
}

/** Places a set of spots from each of `sets`, and starts afresh when one finds no room. */
function place(sets: readonly (() => Spot[])[]): Spot[] {
  let spots: Spot[] = [];
  for (let next = 0, tries = 0; next < sets.length;) {
    const set = sets[next]();
    if (set.every((one, i) => fits(one, [...spots, ...set.slice(0, i)]))) {
      [spots, next, tries] = [[...spots, ...set], next + 1, 0];
    } else if (++tries === TRIES) [spots, next, tries] = [[], 0, 0];
  }
  return spots;
}

const singles = (random: Random, counts: readonly [number, number]): (() => Spot[])[] =>
  range(between(random, counts)).map(() => () => [spot(random)]);

export const sceneLayouts = {
  scattered: (random) => place(singles(random, [5, 6])),

  /** The first spot is an outline that holds the second. */
  nested(random) {
    const holder = (): Spot[] => [{ ...spot(random, HOLDER_SIZES), isOutlined: true }];
    const [outer, ...rest] = place([holder, ...singles(random, [3, 4])]);
    return [outer, { ...spot(random, [5, 5.2]), x: outer.x, y: outer.y }, ...rest];
  },

  /** Each spot at an even index is mirrored by the next. */
  mirrored(random) {
    function pair(): Spot[] {
      const one = spot(random);
      return [one, { ...spot(random), x: SCENE_SIDE - one.x, y: one.y }];
    }
    return place([pair, pair, pair]);
  },

  /** Three of the spots are in a line. */
  lined(random) {
    function line(): Spot[] {
      const [from, middle, to] = range(3).map(() => spot(random));
      const share = within(random, [0.3, 0.7]);
      const [x, y] = [from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)];
      return [from, { ...middle, x, y }, to];
    }
    return place([line, ...singles(random, [3, 3])]);
  },
} as const satisfies Record<string, (random: Random) => Spot[]>;
