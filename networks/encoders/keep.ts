// From an example to its row in each table of a dataset.
import { type Named, type Raster, type Table, volume } from '../model/arrays.js';
import type { Problem } from '../model/model.js';
import { type Box, type Grid, regionBoxes } from '../model/regions.js';
import type { Keeper } from './encoder.js';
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

/** Keeps the whole picture, for a network that reads grey levels. */
export const pixelKeeper: Keeper = {
  name: 'pixels',
  type: 'bytes',
  shape: (_, { height, width }) => [height, width],
  keep: ([picture]) => picture.pixels,
};

/** How examples become rows. */
export interface Keeping {
  readonly tiling: Grid;
  readonly keepers: readonly Keeper[];
}

export function keep(picture: Raster, { tiling, keepers }: Keeping): Named<Table['data']> {
  const tiles = regionBoxes(tiling, picture.height, picture.width).map((box) => crop(picture, box));
  return Object.fromEntries(keepers.map((keeper) => [keeper.name, keeper.keep(tiles)]));
}

/** The tables of some examples, from the rows that `keep` gave. */
export function tablesOf(
  rows: readonly Named<Table['data']>[],
  { tiling, keepers }: Keeping,
  problem: Problem,
): Named<Table> {
  const tables = keepers.map(({ name, type, shape: shapeOf }) => {
    const shape = [rows.length, ...shapeOf(tiling.rows * tiling.columns, problem)];
    const data = new (type === 'bytes' ? Uint8Array : Float32Array)(volume(shape));
    rows.forEach((row, at) => data.set(row[name], at * row[name].length));
    return [name, { shape, data }];
  });
  return Object.fromEntries(tables);
}
