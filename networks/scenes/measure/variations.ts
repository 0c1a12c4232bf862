// Scenes much like some given ones, but with an object changed. Rules that agree on every training
// picture show on these whether they mean the same.
import { range } from 'd3';
import seedrandom from 'seedrandom';
import { amountOf, sceneAmounts } from '../../../dsl/index.js';
import { areaOf, centreOf, type Figure } from './outline.js';
import { outlineOf } from './pack.js';
import { type FoundScene, sceneOf } from './scene.js';

const SIDE = 128;

/** An object's traits, each of which can be taken from another object. Lengths are shares of the side. */
interface Traits {
  readonly place: readonly number[];
  readonly size: number;
  readonly colour: Figure['colour'];
  /** Its outline about its centre, at a size of 1. */
  readonly form: readonly number[];
}

function traitsOf(scene: FoundScene, object: number): Traits {
  const own = Object.fromEntries(sceneAmounts.map((name, i) => [name, amountOf(scene, i, object)]));
  const outline = [...outlineOf(scene, object)];
  const [centre, root] = [centreOf(outline), Math.sqrt(Math.abs(areaOf(outline))) || 1];
  return {
    place: [own.x, own.y],
    size: own.area,
    colour: [own.redness, own.greenness, own.blueness],
    form: outline.map((value, i) => (value - centre[i % 2]) / root),
  };
}

const figureOf = ({ place, size, colour, form }: Traits): Figure => ({
  outline: form.map((value, i) => SIDE * (place[i % 2] + size * value)),
  line: 0,
  colour,
});

/** In each scene of a variation, one object has one trait of some object of the examples. */
export function variationsOf(
  examples: readonly (readonly FoundScene[])[],
  count: number,
): FoundScene[][] {
  const random = seedrandom('variations');
  const anyOf = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  const all = examples
    .slice(0, count)
    .map((scenes) => scenes.map((scene) => range(scene.count).map((o) => traitsOf(scene, o))));
  const donors = all.flat(2);
  return range(count).map((i) =>
    all[i % all.length].map((objects) => {
      const [changed, trait] = [
        anyOf(objects),
        anyOf(['place', 'size', 'colour', 'form'] as const),
      ];
      const varied = objects.map((one) =>
        one === changed ? { ...one, [trait]: anyOf(donors)[trait] } : one,
      );
      return sceneOf(varied.map(figureOf), { width: SIDE, height: SIDE });
    }),
  );
}
