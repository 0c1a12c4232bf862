import { range } from 'd3';
import type { ColourPicture } from '../images/picture.js';
import { cornerCounts, paints, reachOf, SCENE_SIDE, type SceneShape } from './shapes.js';

const LINE = 2;

/** How far a place lies outside a shape's edge, from its offset to the centre. */
function edgeOf({ kind, size, turn }: SceneShape): (x: number, y: number) => number {
  const sides = cornerCounts[kind];
  if (sides === 0) return (x, y) => Math.sqrt(x * x + y * y) - size;
  const apothem = size * Math.sqrt(Math.PI / (sides * Math.tan(Math.PI / sides)));
  const angles = range(sides).map((side) => turn + (2 * Math.PI * side) / sides);
  const [across, down] = [angles.map(Math.cos), angles.map(Math.sin)];
  return (x, y) => {
    let furthest = -Infinity;
    for (let i = 0; i < sides; i++) furthest = Math.max(furthest, x * across[i] + y * down[i]);
    return furthest - apothem;
  };
}

/** Anti-aliased shapes on a grey level, the later over the earlier. */
export function renderScene(shapes: readonly SceneShape[], background = 255): ColourPicture {
  const pixels = new Uint8Array(3 * SCENE_SIDE ** 2).fill(background);
  for (const shape of shapes) {
    const [outside, paint, reach] = [edgeOf(shape), paints[shape.colour], reachOf(shape)];
    const around = (centre: number): number[] =>
      range(Math.max(0, Math.floor(centre - reach)), Math.min(SCENE_SIDE, centre + reach + 1));
    const columns = around(shape.x);
    for (const y of around(shape.y)) {
      for (const x of columns) {
        const distance = outside(x + 0.5 - shape.x, y + 0.5 - shape.y);
        const beyond = shape.isOutlined ? Math.abs(distance) - LINE / 2 : distance;
        const cover = Math.min(1, 0.5 - beyond);
        for (let c = 0, at = 3 * (y * SCENE_SIDE + x); cover > 0 && c < 3; c++, at++) {
          pixels[at] = Math.round(pixels[at] + cover * (paint[c] - pixels[at]));
        }
      }
    }
  }
  return { width: SCENE_SIDE, height: SCENE_SIDE, channels: 3, pixels };
}
