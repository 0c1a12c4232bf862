// From an example to its row in each table of a dataset.
import { mean } from 'd3';
import {
  type GivenObject,
  type Named,
  type Raster,
  rowsIn,
  type Table,
  type Vectors,
  volume,
} from '../model/arrays.js';
import type { Problem } from '../model/model.js';
import { type Box, type Grid, regionBoxes } from '../model/regions.js';
import type { Keeper, Region } from './encoder.js';
/**
 * A region has other fields than a picture. V8 stores a field alike in all objects of one shape, and
 * a picture whose width came from a root would make every loop over regions count in floats.
 */
function crop(picture: Raster, { top, left, width, height }: Box): Raster & Box {
  const { channels } = picture;
  const rowAt = (y: number): number => ((top + y) * picture.width + left) * channels;
  if (width === picture.width) {
    return {
      top,
      left,
      width,
      height,
      channels,
      pixels: picture.pixels.subarray(rowAt(0), rowAt(height)),
    };
  }
  const pixels = new Uint8Array(width * height * channels);
  for (let y = 0; y < height; y++) {
    pixels.set(
      picture.pixels.subarray(rowAt(y), rowAt(y) + width * channels),
      y * width * channels,
    );
  }
  return { top, left, width, height, channels, pixels };
}

/** The given objects whose middles lie in a box, in the box's own pixels. */
function objectsIn(box: Box, picture: Raster): GivenObject[] {
  const [starts, lengths] = [
    [box.left, box.top],
    [box.width, box.height],
  ];
  const isInside = ({ outline }: GivenObject): boolean =>
    [picture.width, picture.height].every((side, axis) => {
      const middle = mean(outline.filter((_, at) => at % 2 === axis))!;
      const offset = Math.max(0, Math.min(side - 1, middle)) - starts[axis];
      return offset >= 0 && offset < lengths[axis];
    });
  return picture.objects!.filter(isInside).map((object) => ({
    ...object,
    outline: object.outline.map((value, at) => value - starts[at % 2]),
  }));
}

/** Keeps the whole picture, for a network that reads grey levels. */
export const pixelKeeper: Keeper<Raster> = {
  name: 'pixels',
  type: 'bytes',
  shape: (_, { height, width }) => [height, width],
  keep: ([picture]) => picture.pixels,
};

/** How examples become rows. */
export interface Keeping {
  readonly tiling: Grid;
  readonly keepers: readonly Keeper[];
  readonly problem: Problem;
}

export function regionsIn(example: Raster | Vectors, tiling: Grid): Region[] {
  if ('values' in example) return rowsIn(example.values, example.dimensions);
  const { objects, height, width } = example;
  return regionBoxes(tiling, height, width).map((box) =>
    objects ? { ...crop(example, box), objects: objectsIn(box, example) } : crop(example, box),
  );
}

export async function keep(
  example: Raster | Vectors,
  { tiling, keepers, problem }: Keeping,
): Promise<Named<Table['data']>> {
  const tiles = regionsIn(example, tiling);
  const row: Record<string, Table['data']> = {};
  for (const keeper of keepers) row[keeper.name] = await keeper.keep(tiles, problem);
  return row;
}

/** The tables of some examples, from the rows that `keep` gave. */
export function tablesOf(
  rows: readonly Named<Table['data']>[],
  { tiling, keepers, problem }: Keeping,
): Named<Table> {
  const tables = keepers.map(({ name, type, shape: shapeOf }) => {
    const shape = [rows.length, ...shapeOf(tiling.rows * tiling.columns, problem)];
    const data = new (type === 'bytes' ? Uint8Array : Float32Array)(volume(shape));
    rows.forEach((row, at) => data.set(row[name], at * row[name].length));
    return [name, { shape, data }];
  });
  return Object.fromEntries(tables);
}
