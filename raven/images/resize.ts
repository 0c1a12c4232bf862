import type { Picture, Size } from './picture.js';

/** Old pixel `source[i]` makes up `weight[i]` parts in `from` of new pixel `target[i]`. */
interface Overlaps {
  readonly source: number[];
  readonly target: number[];
  readonly weight: number[];
}

function overlaps(from: number, to: number): Overlaps {
  const found: Overlaps = { source: [], target: [], weight: [] };
  for (let at = 0; at < from * to;) {
    const [source, target] = [Math.floor(at / to), Math.floor(at / from)];
    const end = Math.min((source + 1) * to, (target + 1) * from);
    found.source.push(source);
    found.target.push(target);
    found.weight.push(end - at);
    at = end;
  }
  return found;
}

/** Each new pixel is the mean of the area that it covers. The sums are whole, and so exact. */
export function resize(picture: Picture, { width, height }: Size): Uint8Array {
  const { pixels, width: oldWidth, height: oldHeight } = picture;
  if (width === oldWidth && height === oldHeight) return pixels;
  const [rows, columns] = [overlaps(oldHeight, height), overlaps(oldWidth, width)];
  const resized = new Uint8Array(width * height);
  const band = new Float64Array(oldWidth);
  const sums = new Float64Array(width);
  const area = oldWidth * oldHeight;
  rows.target.forEach((y, part) => {
    const [start, weight] = [rows.source[part] * oldWidth, rows.weight[part]];
    for (let x = 0; x < oldWidth; x++) band[x] += weight * pixels[start + x];
    if (rows.target[part + 1] === y) return;
    for (let at = 0; at < columns.source.length; at++) {
      sums[columns.target[at]] += columns.weight[at] * band[columns.source[at]];
    }
    for (let x = 0; x < width; x++) resized[y * width + x] = sums[x] / area + 0.5;
    band.fill(0);
    sums.fill(0);
  });
  return resized;
}

/** A square picture at another size. */
export function resizeSquare(pixels: Uint8Array, size: number): Uint8Array {
  const side = Math.sqrt(pixels.length);
  return resize({ pixels, width: side, height: side }, { width: size, height: size });
}
