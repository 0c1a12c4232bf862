import { naming, readBytes } from '../files.js';
import { decodeJpeg, isJpeg } from './jpeg.js';
import type { Picture, Size } from './picture.js';
import { decodePng, isPng } from './png.js';
import { resize } from './resize.js';

export function isImageName(path: string): boolean {
  return /\.(png|jpe?g|jfif)$/i.test(path);
}

/** A PNG or a JPEG in grey, whichever its name says. */
export function readPicture(path: string): Picture {
  return naming(path, () => {
    const bytes = readBytes(path);
    if (isPng(bytes)) return decodePng(bytes);
    if (isJpeg(bytes)) return decodeJpeg(bytes);
    throw new Error('is not a PNG or JPEG image');
  });
}

/** A PNG or a JPEG as training sees it: grey, and stretched to the size. */
export function readImage(path: string, size: Size): Uint8Array {
  return resize(readPicture(path), size);
}
