// What each learned symbol looks like, by the training regions that show it.
import { groups, maxIndex, range, sort, union } from 'd3';
import { type Inputs, type NdArray, type Raster, rowsIn } from '../../model/arrays.js';
import { THUMBNAIL_SIDE, THUMBNAIL_VALUES } from '../pixels/thumbnail.js';

const SAMPLES = 12;
/** A symbol that fewer than this share of the regions show is a leftover of the clusters. */
const LEAST_SHARE = 0.005;

export interface SymbolSample {
  /** The share of the regions that show it. */
  readonly share: number;
  /** Some of those, from the surest to the least sure, each with its picture if it is one. */
  readonly regions: readonly {
    readonly row: number;
    readonly tile: number;
    readonly picture?: Raster;
  }[];
}

/** Among the first `examples`, the commonest first. */
export function symbolSamples(
  { shape: [, tiles, count], data }: NdArray,
  { tables }: Inputs,
  examples: number,
): SymbolSample[] {
  const codes = rowsIn(data.subarray(0, examples * tiles * count), count);
  const pictureOf = (at: number): Raster => {
    const planes = tables.thumbnails.data.subarray(at * THUMBNAIL_VALUES);
    const pixels = new Uint8Array(THUMBNAIL_VALUES).map(
      (_, i) => planes[(i % 3) * THUMBNAIL_SIDE ** 2 + Math.floor(i / 3)],
    );
    return { width: THUMBNAIL_SIDE, height: THUMBNAIL_SIDE, channels: 3, pixels };
  };
  const samples = groups(codes.keys(), (at) => maxIndex(codes[at])).map(([symbol, all]) => {
    const surest = sort(all, (at) => -codes[at][symbol]);
    const shown = union(range(SAMPLES).map((i) => surest[Math.floor((i * all.length) / SAMPLES)]));
    const regions = [...shown].map((at) => ({
      row: Math.floor(at / tiles),
      tile: at % tiles,
      picture: tables.thumbnails && pictureOf(at),
    }));
    return { share: all.length / codes.length, regions };
  });
  return sort(
    samples.filter(({ share }) => share >= LEAST_SHARE),
    ({ share }) => -share,
  );
}
