// What a dataset keeps of the objects in each tile.
import { type Inputs, type Raster, type Table, volume } from '../../model/arrays.js';
import type { Keeper } from '../encoder.js';
import { describeBlob, FIELDS, OBJECT_VALUES } from './outline.js';
import { segment } from './segment.js';

export const MOST_OBJECTS = 10;

export const objectKeeper: Keeper<Raster> = {
  name: 'objects',
  type: 'floats',
  shape: (tiles) => [MOST_OBJECTS, tiles, OBJECT_VALUES],
  keep(tiles) {
    const row = new Float32Array(MOST_OBJECTS * tiles.length * OBJECT_VALUES);
    tiles.forEach((region, tile) => {
      const { blobs, at } = segment(region, MOST_OBJECTS);
      blobs.forEach((blob, rank) =>
        describeBlob(blob, at, region, row.subarray((rank * tiles.length + tile) * OBJECT_VALUES)),
      );
    });
    return row;
  },
};

/** [count, objects, tiles, OBJECT_VALUES]: the largest objects of each tile. */
export function objectTable({ tables }: Inputs, objects: number): Table {
  const { shape, data } = tables.objects;
  return { shape: shape.with(1, objects), data, stride: volume(shape.slice(1)) };
}

/** How many objects a model should read from a tile: enough for 99 in 100 of these examples' tiles. */
export function objectsNeeded(examples: Inputs, count: number): number {
  const { data, shape, stride = 0 } = objectTable(examples, MOST_OBJECTS);
  const tiles = shape[2];
  for (let rank = 1; rank < MOST_OBJECTS; rank++) {
    let present = 0;
    for (let i = 0; i < count * tiles; i++) {
      const object = rank * tiles + (i % tiles);
      present += data[Math.floor(i / tiles) * stride + object * OBJECT_VALUES + FIELDS.present];
    }
    if (present < 0.01 * count * tiles) return rank;
  }
  return MOST_OBJECTS;
}
