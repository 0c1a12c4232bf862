import { range } from 'd3';
import seedrandom from 'seedrandom';
import { sceneKeeper } from '../scenes/table.js';
import { encoders } from './index.js';
import { regionsIn, tablesOf } from './keep.js';

/** Whether a point lies in a regular polygon, or in a circle if it has no sides. */
function covers({ x, y, radius, sides = 0, angle = 0 }, across, down, inset) {
  const [dx, dy] = [across - x, down - y];
  if (sides === 0) return Math.hypot(dx, dy) <= radius - inset;
  return range(sides).every((side) => {
    const normal = angle + (2 * Math.PI * (side + 0.5)) / sides;
    return (
      dx * Math.cos(normal) + dy * Math.sin(normal) <= radius * Math.cos(Math.PI / sides) - inset
    );
  });
}

/** Shapes in RGB, later ones on top. A shape's `outline` is the width of a black rim inside it. */
export function draw(width, height, shapes, background = [255, 255, 255]) {
  const pixels = new Uint8Array(3 * width * height);
  for (let at = 0; at < width * height; at++) {
    const point = [(at % width) + 0.5, Math.floor(at / width) + 0.5];
    const shape = shapes.findLast((one) => covers(one, ...point, 0));
    const isInside = shape && covers(shape, ...point, shape.outline ?? 0);
    pixels.set(shape ? (isInside ? shape.colour : [0, 0, 0]) : background, 3 * at);
  }
  return { width, height, channels: 3, pixels };
}

/** For each example, some scenes of two to four discs and polygons in a row. */
export function randomScenes(count, panels, seed) {
  const random = seedrandom(seed);
  const shape = (place) => ({
    x: 9 + 15 * place,
    y: 10 + 44 * random(),
    radius: 4.5 + 2 * random(),
    sides: [0, 3, 4][Math.floor(3 * random())],
    angle: random(),
    colour: range(3).map(() => 180 * random()),
  });
  const picture = () => draw(64, 64, range(Math.floor(2 + 3 * random())).map(shape));
  const rows = range(count).map(() => ({ scenes: sceneKeeper.keep(range(panels).map(picture)) }));
  const tiling = { rows: panels, columns: 1 };
  return { tables: tablesOf(rows, { tiling, keepers: [sceneKeeper], problem: {} }) };
}

/** The tables of pictures with one or two random discs in each tile. */
export function randomTables({ height, width, tiles }, count, seed) {
  const keeping = {
    tiling: tiles,
    keepers: [encoders.objects.keeper, encoders.pixels.keeper],
    problem: {},
  };
  const random = seedrandom(seed);
  const side = width / tiles.columns;
  const disc = (tile, size) => ({
    x: side * ((tile % tiles.columns) + 0.45 + 0.1 * random()),
    y: side * (Math.floor(tile / tiles.columns) + 0.45 + 0.1 * random()),
    radius: side * size * (0.8 + 0.2 * random()),
    colour: range(3).map(() => 200 * random()),
  });
  const all = range(tiles.rows * tiles.columns);
  const rows = range(count).map(() => {
    const shapes = all.flatMap((tile) =>
      [0.38, 0.17].slice(random() < 0.5).map((size) => disc(tile, size)),
    );
    const picture = draw(width, height, shapes);
    // Equal pixels would put a form's magnitude on its kink.
    const pixels = picture.pixels.map((level) => level * (0.9 + 0.1 * random()));
    const regions = regionsIn({ ...picture, pixels }, tiles);
    return Object.fromEntries(keeping.keepers.map(({ name, keep }) => [name, keep(regions)]));
  });
  return { tables: tablesOf(rows, keeping) };
}
