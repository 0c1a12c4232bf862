import type { ColourPicture, Picture, Size } from './picture.js';

/** How the pixels along one side of a picture make up those of another length. */
interface Overlaps {
  /** New pixel `i` starts at old pixel `first[i]`, and has the weights from `offsets[i]` to the next offset. */
  readonly first: Int32Array;
  readonly offsets: Int32Array;
  /** Those of one new pixel add up to the old length. */
  readonly weights: Int32Array;
}

function findOverlaps(from: number, to: number): Overlaps {
  const [first, offsets] = [new Int32Array(to), new Int32Array(to + 1)];
  const weights = new Int32Array(from + to);
  for (let target = 0, part = 0; target < to; offsets[++target] = part) {
    first[target] = Math.floor((target * from) / to);
    for (let at = target * from, source = first[target]; at < (target + 1) * from; source++) {
      const end = Math.min((source + 1) * to, (target + 1) * from);
      weights[part++] = end - at;
      at = end;
    }
  }
  return { first, offsets, weights };
}

/** Panels come by the thousand in one size, and photographs each in their own. */
const MOST_KNOWN = 16;
const known = new Map<string, Overlaps>();

function overlaps(from: number, to: number): Overlaps {
  if (known.size > MOST_KNOWN) known.clear();
  const key = `${from} ${to}`;
  return known.get(key) ?? known.set(key, findOverlaps(from, to)).get(key)!;
}

/** Each pair of words holds two squares of four pixels, which are summed side by side. */
function halve({ pixels, width, height }: Picture, into: Uint8Array): void {
  const old = new DataView(pixels.buffer, pixels.byteOffset, pixels.length);
  const EVEN = 0x00ff00ff;
  for (let y = 0, to = 0; y < height; y += 2) {
    for (let at = y * width, end = at + width; at < end; at += 4) {
      const upper = old.getInt32(at, true);
      const lower = old.getInt32(at + width, true);
      const sums =
        (upper & EVEN) + ((upper >> 8) & EVEN) + (lower & EVEN) + ((lower >> 8) & EVEN) + 0x20002;
      into[to++] = sums >> 2;
      into[to++] = sums >> 18;
    }
  }
}

/**
 * Each new pixel is the mean of the area that it covers. The sums are whole, and so exact. Drawings
 * are mostly flat, so a new row starts as a copy of the last, and is worked out only where the old
 * rows under the two differ.
 */
export function resize(
  picture: Picture | ColourPicture,
  { width, height }: Size,
  into?: Uint8Array,
): Uint8Array {
  const { pixels, width: oldWidth, height: oldHeight } = picture;
  if (width === oldWidth && height === oldHeight) {
    into?.set(pixels);
    return into ?? pixels;
  }
  const channels = 'channels' in picture ? picture.channels : 1;
  const [oldStride, stride] = [oldWidth * channels, width * channels];
  const resized = into ?? new Uint8Array(stride * height);
  if (channels === 1 && oldWidth === 2 * width && oldHeight === 2 * height && width % 2 === 0) {
    halve(picture, resized);
    return resized;
  }
  const [rows, columns] = [overlaps(oldHeight, height), overlaps(oldWidth, width)];
  const old = new DataView(pixels.buffer, pixels.byteOffset, pixels.length);
  const band = new Float64Array(oldStride);
  const area = oldWidth * oldHeight;

  /** Works out the new pixels of row `y` that any old value from `start` to `end` is part of. */
  function average(y: number, start: number, end: number): void {
    const { first, offsets, weights } = columns;
    const left = Math.floor((Math.floor(start / channels) * width) / oldWidth);
    const right = Math.ceil((Math.ceil(end / channels) * width) / oldWidth);
    const from = first[left] * channels;
    const to = (first[right - 1] + offsets[right] - offsets[right - 1]) * channels;
    for (let at = from; at < to; at++) band[at] = 0;
    let row = rows.first[y] * oldStride;
    for (let part = rows.offsets[y]; part < rows.offsets[y + 1]; part++, row += oldStride) {
      const weight = rows.weights[part];
      for (let at = from; at < to; at++) band[at] += weight * pixels[row + at];
    }
    for (let channel = 0; channel < channels; channel++) {
      for (let x = left; x < right; x++) {
        let sum = 0;
        let at = first[x] * channels + channel;
        for (let part = offsets[x]; part < offsets[x + 1]; part++, at += channels) {
          sum += weights[part] * band[at];
        }
        resized[y * stride + x * channels + channel] = sum / area + 0.5;
      }
    }
  }

  average(0, 0, oldStride);
  for (let y = 1; y < height; y++) {
    resized.copyWithin(y * stride, (y - 1) * stride, y * stride);
    const top = rows.first[y - 1] * oldStride;
    const bottom = (rows.first[y] + rows.offsets[y + 1] - rows.offsets[y] - 1) * oldStride;
    // Four values are compared at once. Any that are left at the end of a row count as changed.
    let changed = -1;
    let x = 0;
    for (; x + 4 <= oldStride; x += 4) {
      const word = old.getInt32(top + x, true);
      let at = bottom + x;
      while (at > top + x && old.getInt32(at, true) === word) at -= oldStride;
      if (at > top + x) {
        if (changed < 0) changed = x;
      } else if (changed >= 0) {
        average(y, changed, x);
        changed = -1;
      }
    }
    if (changed >= 0 || x < oldStride) average(y, changed < 0 ? x : changed, oldStride);
  }
  return resized;
}

/** A square picture at another size. */
export function resizeSquare(pixels: Uint8Array, size: number, into?: Uint8Array): Uint8Array {
  const side = Math.sqrt(pixels.length);
  return resize({ pixels, width: side, height: side }, { width: size, height: size }, into);
}
