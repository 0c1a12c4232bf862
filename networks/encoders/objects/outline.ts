// Describes an object by integrals along its outer edge, which hold however the object is turned.
import type { Raster } from '../../model/arrays.js';
import type { Blob } from './segment.js';

/** Where each of an object's values lies. All are 0 where a region has no further object. */
export const FIELDS = {
  present: 0,
  /** Across and down, from -0.5 to 0.5 of the region. */
  centre: 1,
  /** Red, green and blue, from 0 to 1. */
  colour: 3,
  /** The greatest radius, in halves of the region's shorter side. */
  radius: 6,
  /** The root of the filled area, in the region's shorter side. */
  extent: 7,
  /** The least radius over the greatest. */
  evenness: 8,
  /** The filled area over that of the circle of the greatest radius. */
  fullness: 9,
  /** Harmonics 2 to 8 of the squared radius: each magnitude over the mean, times a third of its order. */
  harmonics: 10,
  hole: 17,
} as const;
export const OBJECT_VALUES = 18;
const HARMONICS = FIELDS.hole - FIELDS.harmonics;

const [ACROSS, DOWN] = [
  [1, 0, -1, 0],
  [0, 1, 0, -1],
];

/** The pixel corners along the blob's outer edge, clockwise, as x and y in turn. */
function trace({ id, first }: Blob, at: Int32Array, { width, height }: Raster): number[] {
  const startX = first % width;
  const startY = (first - startX) / width;
  /** Whether the blob has the pixel that lies to the right of a step from a corner. */
  function hasRightOf(x: number, y: number, step: number): boolean {
    const column = step === 1 || step === 2 ? x - 1 : x;
    const row = step >= 2 ? y - 1 : y;
    return (
      column >= 0 && column < width && row >= 0 && row < height && at[row * width + column] === id
    );
  }
  let x = startX;
  let y = startY;
  let way = 0;
  const corners = [x, y];
  do {
    x += ACROSS[way];
    y += DOWN[way];
    corners.push(x, y);
    if (!hasRightOf(x, y, way)) way = (way + 1) & 3;
    else if (hasRightOf(x, y, (way + 3) & 3)) way = (way + 3) & 3;
  } while (x !== startX || y !== startY);
  return corners;
}

const waves = new Float64Array(2 * HARMONICS);

/** Writes the blob's `OBJECT_VALUES` values. */
export function describeBlob(blob: Blob, at: Int32Array, raster: Raster, into: Float32Array): void {
  const corners = trace(blob, at, raster);
  let area = 0;
  let centreX = 0;
  let centreY = 0;
  for (let i = 2; i < corners.length; i += 2) {
    const swept = (corners[i - 2] * corners[i + 1] - corners[i] * corners[i - 1]) / 2;
    area += swept;
    centreX += (swept * (corners[i - 2] + corners[i])) / 3;
    centreY += (swept * (corners[i - 1] + corners[i + 1])) / 3;
  }
  centreX /= area;
  centreY /= area;

  let least = Infinity;
  let greatest = 0;
  waves.fill(0);
  for (let i = 2; i < corners.length; i += 2) {
    const x = (corners[i - 2] + corners[i]) / 2 - centreX;
    const y = (corners[i - 1] + corners[i + 1]) / 2 - centreY;
    const radius = Math.sqrt(x * x + y * y) || 1e-6;
    least = Math.min(least, radius);
    greatest = Math.max(greatest, radius);
    const swept = (x * (corners[i + 1] - corners[i - 1]) - y * (corners[i] - corners[i - 2])) / 2;
    const cos = x / radius;
    const sin = y / radius;
    for (let k = 0, real = swept * cos, imaginary = swept * sin; k < HARMONICS; k++) {
      const turned = real * cos - imaginary * sin;
      waves[2 * k + 1] += imaginary = real * sin + imaginary * cos;
      waves[2 * k] += real = turned;
    }
  }

  const side = Math.min(raster.width, raster.height);
  into[FIELDS.present] = 1;
  into[FIELDS.centre] = centreX / raster.width - 0.5;
  into[FIELDS.centre + 1] = centreY / raster.height - 0.5;
  for (let c = 0; c < 3; c++) into[FIELDS.colour + c] = blob.colour[c % raster.channels] / 255;
  into[FIELDS.radius] = (2 * greatest) / side;
  into[FIELDS.extent] = Math.sqrt(area) / side;
  into[FIELDS.evenness] = least / greatest;
  into[FIELDS.fullness] = area / (Math.PI * greatest * greatest);
  for (let k = 0; k < HARMONICS; k++) {
    const magnitude = Math.sqrt(waves[2 * k] ** 2 + waves[2 * k + 1] ** 2);
    into[FIELDS.harmonics + k] = (2 * magnitude * (k + 2)) / (3 * area);
  }
  into[FIELDS.hole] = Number(blob.size < 0.99 * area - 4);
}
