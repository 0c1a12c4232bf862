import jpeg from 'jpeg-js';
import { greyOf, MAX_MEGAPIXELS, type Picture } from './picture.js';

const ORIENTATION_TAG = 0x112;
const MAX_MEMORY_MB = 1536;

export function isJpeg(bytes: Buffer): boolean {
  return bytes[0] === 0xff && bytes[1] === 0xd8;
}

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

function upright(stored: Picture, orientation: number): Picture {
  if (orientation < 2 || orientation > 8) return stored;
  const turned = orientation >= 5;
  const mirrorsX = [2, 3, 7, 8].includes(orientation);
  const mirrorsY = [3, 4, 6, 7].includes(orientation);
  const [width, height] = turned ? [stored.height, stored.width] : [stored.width, stored.height];
  const pixels = new Uint8Array(stored.pixels.length);
  for (let row = 0; row < stored.height; row++) {
    const y = mirrorsY ? stored.height - 1 - row : row;
    for (let column = 0; column < stored.width; column++) {
      const x = mirrorsX ? stored.width - 1 - column : column;
      pixels[turned ? x * width + y : y * width + x] = stored.pixels[row * stored.width + column];
    }
  }
  return { width, height, pixels };
}

/** A JPEG, in grey and the right way up. An error's message continues the file's name. */
export function decodeJpeg(bytes: Buffer): Picture {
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
    return upright({ width, height, pixels: greyOf(data) }, orientationOf(exifBuffer));
  } catch (cause) {
    const { message } = cause as Error;
    if (/maxResolution/.test(message))
      throw new Error(`is over ${MAX_MEGAPIXELS} megapixels`, { cause });
    if (/maxMemory/.test(message))
      throw new Error(`needs over ${MAX_MEMORY_MB} MB to decode`, { cause });
    throw new Error('is truncated, damaged or an unusual kind of JPEG', { cause });
  }
}
