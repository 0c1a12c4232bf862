import type { ColourPicture, Picture, Size } from './picture.js';

/** Old pixel `source[i]` makes up `weight[i]` parts in `from` of new pixel `target[i]`. */
interface Overlaps {
  readonly source: number[];
  readonly target: number[];
  readonly weight: number[];
}

/** With several channels, the places are those of values in a row, and not of pixels. */
function overlaps(from: number, to: number, channels = 1): Overlaps {
  const found: Overlaps = { source: [], target: [], weight: [] };
  for (let at = 0; at < from * to;) {
    const [source, target] = [Math.floor(at / to), Math.floor(at / from)];
    const end = Math.min((source + 1) * to, (target + 1) * from);
    for (let channel = 0; channel < channels; channel++) {
      found.source.push(source * channels + channel);
      found.target.push(target * channels + channel);
      found.weight.push(end - at);
    }
    at = end;
  }
  return found;
}

/** Each new pixel is the mean of the area that it covers. The sums are whole, and so exact. */
export function resize(picture: Picture | ColourPicture, { width, height }: Size): Uint8Array {
  const { pixels, width: oldWidth, height: oldHeight } = picture;
  if (width === oldWidth && height === oldHeight) return pixels;
  const channels = 'channels' in picture ? picture.channels : 1;
  const [rows, columns] = [overlaps(oldHeight, height), overlaps(oldWidth, width, channels)];
  const [oldStride, stride] = [oldWidth * channels, width * channels];
  const resized = new Uint8Array(stride * height);
  const band = new Float64Array(oldStride);
  const sums = new Float64Array(stride);
  const area = oldWidth * oldHeight;
  rows.target.forEach((y, part) => {
    const [start, weight] = [rows.source[part] * oldStride, rows.weight[part]];
    for (let x = 0; x < oldStride; x++) band[x] += weight * pixels[start + x];
    if (rows.target[part + 1] === y) return;
    for (let at = 0; at < columns.source.length; at++) {
      sums[columns.target[at]] += columns.weight[at] * band[columns.source[at]];
    }
    for (let x = 0; x < stride; x++) resized[y * stride + x] = sums[x] / area + 0.5;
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
