import { range } from 'd3';
import type { Grid } from '../../dsl/index.js';
import tf from '../tf.cjs';

export type { Grid };

export interface Box {
  readonly top: number;
  readonly left: number;
  readonly height: number;
  readonly width: number;
}

/** Equal spans along a side, with any spare pixels left between them. */
function spans(length: number, count: number): { start: number; size: number }[] {
  const size = Math.floor(length / count);
  const stride = count > 1 ? (length - size) / (count - 1) : 0;
  return range(count).map((i) => ({ start: Math.round(i * stride), size }));
}

/** The regions of an image, in reading order. */
export function regionBoxes(grid: Grid, height: number, width: number): Box[] {
  return spans(height, grid.rows).flatMap((row) =>
    spans(width, grid.columns).map((column) => ({
      top: row.start,
      left: column.start,
      height: row.size,
      width: column.size,
    })),
  );
}

/**
 * Cuts [batch, height, width] into [batch * regions, h, w]. Each region is trimmed evenly, until both
 * of its sides are multiples of `unit`.
 */
export function cutRegions(images: tf.Tensor, grid: Grid, unit: number): tf.Tensor {
  const [batch, height, width] = images.shape as number[];
  const regions = regionBoxes(grid, height, width).map((box) => {
    const [spareRows, spareColumns] = [box.height % unit, box.width % unit];
    return tf.slice(
      images,
      [0, box.top + (spareRows >> 1), box.left + (spareColumns >> 1)],
      [batch, box.height - spareRows, box.width - spareColumns],
    );
  });
  return tf.reshape(tf.concat(regions, 1), [-1, ...regions[0].shape.slice(1)]);
}

/** Cuts [n, h, w, c] into a grid of tiles: [n, tiles, values of c in a tile, c]. */
export function cutTiles(x: tf.Tensor, rows: number, columns: number): tf.Tensor {
  const [n, height, width, channels] = x.shape as number[];
  const strips = tf.reshape(x, [n * rows, height / rows, columns, (width / columns) * channels]);
  return tf.reshape(tf.transpose(strips, [0, 2, 1, 3]), [n, rows * columns, -1, channels]);
}

export function pairsIn(group: readonly number[]): [number, number][] {
  return group.flatMap((a, i) => group.slice(i + 1).map((b): [number, number] => [a, b]));
}
