// The relational network never needs a whole picture twice, so a dataset keeps a record of each in
// place of its pixels: the objects of every tile as floats, and then every tile's thumbnail as bytes.
import type { Images, Table, Raster } from '../../model/arrays.js';
import type { Problem } from '../../model/model.js';
import { regionBoxes, type Box, type Grid } from '../../model/regions.js';
import { describeBlob, FIELDS, OBJECT_VALUES } from './outline.js';
import { segment } from './segment.js';
import { shrink, THUMBNAIL_VALUES } from './thumbnail.js';

export const MOST_OBJECTS = 10;
const FLOAT = Float32Array.BYTES_PER_ELEMENT;
const OBJECT_BYTES = MOST_OBJECTS * OBJECT_VALUES * FLOAT;
/** As `Images`, records have this width, and a row for each tile. */
export const TILE_BYTES = OBJECT_BYTES + THUMBNAIL_VALUES;

/** The grid that cuts a picture into tiles: its regions or, for `choice`, its column of panels. */
export function tilesOf(grid: Grid, { kind, height, width }: Omit<Problem, 'outputs'>): Grid {
  return kind === 'choice' ? { rows: height / width, columns: 1 } : grid;
}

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

export function recordOf(picture: Raster, tiles: Grid): Uint8Array {
  const boxes = regionBoxes(tiles, picture.height, picture.width);
  const record = new Uint8Array(boxes.length * TILE_BYTES);
  const objects = new Float32Array(record.buffer);
  boxes.forEach((box, tile) => {
    const region = crop(picture, box);
    const { blobs, at } = segment(region, MOST_OBJECTS);
    blobs.forEach((blob, rank) => {
      describeBlob(
        blob,
        at,
        region,
        objects.subarray((rank * boxes.length + tile) * OBJECT_VALUES),
      );
    });
    shrink(region, record.subarray(boxes.length * OBJECT_BYTES + tile * THUMBNAIL_VALUES));
  });
  return record;
}

/** [count, objects, tiles, OBJECT_VALUES]: the largest objects of each tile. */
export function objectTable({ pixels, height: tiles }: Images, objects: number): Table {
  return {
    shape: [pixels.length / (tiles * TILE_BYTES), objects, tiles, OBJECT_VALUES],
    data: new Float32Array(pixels.buffer, pixels.byteOffset, pixels.length / FLOAT),
    stride: (tiles * TILE_BYTES) / FLOAT,
  };
}

/** [count, tiles, THUMBNAIL_VALUES] */
export function thumbnailTable({ pixels, height: tiles }: Images): Table {
  return {
    shape: [pixels.length / (tiles * TILE_BYTES), tiles, THUMBNAIL_VALUES],
    data: pixels.subarray(tiles * OBJECT_BYTES),
    stride: tiles * TILE_BYTES,
  };
}

/** How many objects a model should read from a tile: enough for 99 in 100 of these records' tiles. */
export function objectsNeeded(images: Images, count: number): number {
  const { data, stride = 0 } = objectTable(images, MOST_OBJECTS);
  const tiles = images.height;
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
