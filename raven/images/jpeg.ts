/** JPEG without sharp. Runs that began under reader 1 depend on these values, so they must not change. */
import jpeg from 'jpeg-js';
import { type Decoded, MAX_MEGAPIXELS, type Size } from './picture.js';

const ORIENTATION_TAG = 0x112;
const MAX_MEMORY_MB = 1536;

/** The markers of the segments that hold EXIF, the size, and the first pixels. */
const MARKERS = { exif: 0xe1, frames: [0xc0, 0xc1, 0xc2], scan: 0xda };
const EXIF_NAME = 'Exif\0';

/** EXIF's orientation, from 1 to 8. Viewers show a picture with damaged EXIF as it is stored. */
function orientationOf(exif: Uint8Array | undefined): number {
  if (exif === undefined || exif.length < 9) return 1;
  // One byte of padding comes before a TIFF header and its directory of 12-byte entries.
  const tiff = new DataView(exif.buffer, exif.byteOffset + 1, exif.length - 1);
  const little = tiff.getUint8(0) === 'I'.charCodeAt(0);
  const directory = tiff.getUint32(4, little);
  if (directory + 2 > tiff.byteLength) return 1;
  const end = Math.min(tiff.byteLength, directory + 2 + 12 * tiff.getUint16(directory, little));
  for (let at = directory + 2; at + 12 <= end; at += 12) {
    if (tiff.getUint16(at, little) === ORIENTATION_TAG) return tiff.getUint16(at + 8, little);
  }
  return 1;
}

const isTurned = (orientation: number): boolean => orientation >= 5 && orientation <= 8;

const mirrorsOf = (orientation: number): boolean[] => [
  [2, 3, 7, 8].includes(orientation),
  [3, 4, 6, 7].includes(orientation),
];

function upright(stored: Decoded, orientation: number): Decoded {
  if (orientation < 2 || orientation > 8) return stored;
  const turned = isTurned(orientation);
  const [mirrorsX, mirrorsY] = mirrorsOf(orientation);
  const [width, height] = turned ? [stored.height, stored.width] : [stored.width, stored.height];
  // A pixel's four bytes move as one word.
  const words = new Uint32Array(stored.samples.buffer, stored.samples.byteOffset, width * height);
  const pixels = new Uint32Array(words.length);
  for (let row = 0; row < stored.height; row++) {
    const y = mirrorsY ? stored.height - 1 - row : row;
    for (let column = 0; column < stored.width; column++) {
      const x = mirrorsX ? stored.width - 1 - column : column;
      pixels[turned ? x * width + y : y * width + x] = words[row * stored.width + column];
    }
  }
  return { width, height, channels: 4, samples: new Uint8Array(pixels.buffer) };
}

/** What the segments before the pixels say. */
function headerOf(bytes: Buffer): Size & { orientation: number } {
  let [width, height, orientation] = [0, 0, 1];
  for (let at = 2; at + 4 <= bytes.length && bytes[at] === 0xff;) {
    const marker = bytes[at + 1];
    if (marker === MARKERS.scan) break;
    // A marker may be padded with more bytes of 0xff.
    const end = marker === 0xff ? at + 1 : at + 2 + bytes.readUInt16BE(at + 2);
    const body = bytes.subarray(at + 4, end);
    if (MARKERS.frames.includes(marker) && body.length >= 5) {
      [height, width] = [body.readUInt16BE(1), body.readUInt16BE(3)];
    } else if (marker === MARKERS.exif && body.toString('latin1', 0, 5) === EXIF_NAME) {
      orientation = orientationOf(body.subarray(EXIF_NAME.length));
    }
    at = end;
  }
  return { width, height, orientation };
}

/** The upright size. An error continues the file's name. */
export function jpegSize(bytes: Buffer): Size {
  const header = headerOf(bytes);
  // The decoder forgives some faults that stop the walk, and names the others.
  if (header.width * header.height === 0) {
    const { width, height } = decodeJpeg(bytes);
    return { width, height };
  }
  const { width, height, orientation } = header;
  return isTurned(orientation) ? { width: height, height: width } : { width, height };
}

/** Where a stored point goes, if this is a JPEG that is stored on its side. */
export function storedToUpright(
  bytes: Buffer,
  { width, height }: Size,
): ((point: [number, number]) => [number, number]) | undefined {
  const { orientation } = headerOf(bytes);
  if (!isTurned(orientation)) return undefined;
  const [mirrorsX, mirrorsY] = mirrorsOf(orientation);
  return ([x, y]) => [mirrorsY ? height - y : y, mirrorsX ? width - x : x];
}

/** A JPEG, the right way up. An error's message continues the file's name. */
export function decodeJpeg(bytes: Buffer): Decoded {
  try {
    const decoded = jpeg.decode(bytes, {
      useTArray: true,
      maxResolutionInMP: MAX_MEGAPIXELS,
      maxMemoryUsageInMB: MAX_MEMORY_MB,
    });
    const { width, height, data, exifBuffer } = decoded as typeof decoded & {
      exifBuffer?: Uint8Array;
    };
    if (data.length === 0) throw new Error('The image has no pixels.');
    return upright({ width, height, channels: 4, samples: data }, orientationOf(exifBuffer));
  } catch (cause) {
    const { message } = cause as Error;
    if (/maxResolution/.test(message))
      throw new Error(`is over ${MAX_MEGAPIXELS} megapixels`, { cause });
    if (/maxMemory/.test(message))
      throw new Error(`needs over ${MAX_MEMORY_MB} MB to decode`, { cause });
    throw new Error('is truncated, damaged or an unusual kind of JPEG', { cause });
  }
}
