/** The scene tasks: what holds among the objects of a picture that is a yes. */
import { max, range, sort } from 'd3';
import type { sceneLayouts } from './layouts.js';
import { distanceOf, type SceneShape } from './shapes.js';

type Shapes = readonly SceneShape[];

export interface RulePart {
  readonly words: string;
  /** Undefined where the eye could not tell, as when two objects are about the largest. */
  readonly holds: (shapes: Shapes) => boolean | undefined;
}

export interface SceneRule {
  readonly layout: keyof typeof sceneLayouts;
  readonly parts: readonly RulePart[];
}

/** The item of the least value, if no other is within `margin` of it. */
function clearLeast<T>(
  items: readonly T[],
  of: (item: T) => number,
  margin: number,
): T | undefined {
  const [first, second] = sort(items, of);
  return of(second) - of(first) >= margin ? first : undefined;
}

type Choice = (shapes: Shapes) => SceneShape | undefined;

const largest: Choice = (shapes) => clearLeast(shapes, ({ size }) => -Math.log(size), 0.18);
const smallest: Choice = (shapes) => clearLeast(shapes, ({ size }) => Math.log(size), 0.18);
const leftmost: Choice = (shapes) => clearLeast(shapes, ({ x }) => x, 8);
const rightmost: Choice = (shapes) => clearLeast(shapes, ({ x }) => -x, 8);
const highest: Choice = (shapes) => clearLeast(shapes, ({ y }) => y, 8);
const lowest: Choice = (shapes) => clearLeast(shapes, ({ y }) => -y, 8);

const pairsOf = (shapes: Shapes): SceneShape[][] =>
  shapes.flatMap((one, i) => shapes.slice(0, i).map((other) => [one, other]));

const nouns = { colour: 'colour', kind: 'shape' } as const;
type Attribute = keyof typeof nouns;

/** That one chosen object has a colour or a kind. */
function is<A extends Attribute>(
  name: string,
  choose: Choice,
  attribute: A,
  value: SceneShape[A],
): RulePart {
  return {
    words: `the ${name} object is ${attribute === 'kind' ? 'a ' : ''}${value}`,
    holds(shapes) {
      const chosen = choose(shapes);
      return chosen && chosen[attribute] === value;
    },
  };
}

/** The objects that are compared, by their name in a sentence. */
interface Pairing {
  readonly name: string;
  readonly pairs: (shapes: Shapes) => (readonly (SceneShape | undefined)[])[];
}

const ends = (name: string, one: Choice, other: Choice): Pairing => ({
  name: `the ${name} object`,
  pairs: (shapes) => [[one(shapes), other(shapes)]],
});

const bySize = ends('largest and the smallest', largest, smallest);
const across = ends('leftmost and the rightmost', leftmost, rightmost);
const downward = ends('highest and the lowest', highest, lowest);
const closest: Pairing = {
  name: 'the two objects that lie closest together',
  pairs: (shapes) => [clearLeast(pairsOf(shapes), ([a, b]) => distanceOf(a, b), 6) ?? []],
};
const nested: Pairing = {
  name: 'the object inside another and the one that holds it',
  pairs: (shapes) => [shapes.slice(0, 2)],
};
const mirrored: Pairing = {
  name: 'each object and the one at its mirrored place',
  pairs: (shapes) => range(0, shapes.length, 2).map((i) => shapes.slice(i, i + 2)),
};
const ofOneKind: Pairing = {
  name: 'any two objects of one shape',
  pairs: (shapes) => pairsOf(shapes).filter(([a, b]) => a.kind === b.kind),
};

function share({ name, pairs }: Pairing, attribute: Attribute): RulePart {
  return {
    words: `${name} have the same ${nouns[attribute]}`,
    holds(shapes) {
      const compared = pairs(shapes);
      if (compared.some(([a, b]) => !a || !b)) return undefined;
      return compared.every(([a, b]) => a![attribute] === b![attribute]);
    },
  };
}

const redTriangle: RulePart = {
  words: 'there is a red triangle',
  holds: (shapes) => shapes.some(({ colour, kind }) => colour === 'red' && kind === 'triangle'),
};

const redLine: RulePart = {
  words: 'the three red objects lie in a line',
  holds(shapes) {
    const reds = shapes.filter(({ colour }) => colour === 'red');
    if (reds.length !== 3) return undefined;
    const [a, b, c] = reds;
    const length = max(pairsOf(reds), ([one, other]) => distanceOf(one, other))!;
    const height = Math.abs((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / length;
    return height > 1 && height < 10 ? undefined : height <= 1;
  },
};

const rule = (layout: SceneRule['layout'], ...parts: RulePart[]): SceneRule => ({ layout, parts });

export const sceneRules = {
  'red-triangle': rule('scattered', redTriangle),
  'largest-blue': rule('scattered', is('largest', largest, 'colour', 'blue')),
  'closest-alike': rule('scattered', share(closest, 'kind')),
  'inside-alike': rule('nested', share(nested, 'colour')),
  'colour-by-shape': rule('scattered', share(ofOneKind, 'colour')),
  'mirrored-colours': rule('mirrored', share(mirrored, 'colour')),
  'red-line': rule('lined', redLine),
  'sizes-and-sides': rule('scattered', share(bySize, 'colour'), share(across, 'kind')),
  'inside-and-top': rule(
    'nested',
    share(nested, 'kind'),
    is('highest', highest, 'colour', 'green'),
  ),
  'mirrored-and-largest': rule(
    'mirrored',
    share(mirrored, 'colour'),
    is('largest', largest, 'kind', 'circle'),
  ),
  'triangle-closest-largest': rule(
    'scattered',
    redTriangle,
    share(closest, 'colour'),
    is('largest', largest, 'kind', 'square'),
  ),
  'inside-sides-heights': rule(
    'nested',
    share(nested, 'colour'),
    share(across, 'kind'),
    share(downward, 'colour'),
  ),
} as const;

export type SceneTask = keyof typeof sceneRules;
export const sceneTasks = Object.keys(sceneRules) as readonly SceneTask[];

export function isSceneTask(task: string | undefined): task is SceneTask {
  return sceneTasks.some((name) => name === task);
}

/** A task's true rule. */
export function sceneSentence(task: SceneTask): string {
  return `true when ${sceneRules[task].parts.map(({ words }) => words).join(', and ')}`;
}
