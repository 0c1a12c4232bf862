import { naming, readBytes } from '../files.js';
import { decodeJpeg, isJpeg, jpegSize } from './jpeg.js';
import { colourOf, type ColourPicture, greyOf, type Picture, type Size } from './picture.js';
import { decodePng, isPng, pngSize } from './png.js';
import { resize } from './resize.js';

export function isImageName(path: string): boolean {
  return /\.(a?png|jpe?g|jpe|jfif|webp|tiff?|gif|avif|bmp|dib)$/i.test(path);
}

/** Reads a file as the format that it has, whichever its name says. */
function readAs<T>(path: string, png: (bytes: Buffer) => T, jpeg: (bytes: Buffer) => T): T {
  return naming(path, () => {
    const bytes = readBytes(path);
    if (isPng(bytes)) return png(bytes);
    if (isJpeg(bytes)) return jpeg(bytes);
    throw new Error('is not a PNG or JPEG image');
  });
}

/** The size of a PNG or a JPEG, without decoding its pixels. */
export function readSize(path: string): Size {
  return readAs(path, pngSize, jpegSize);
}

/** A PNG or a JPEG in grey. */
export function readPicture(path: string): Picture {
  const { width, height, rgba } = readAs(path, decodePng, decodeJpeg);
  return { width, height, pixels: greyOf(rgba) };
}

/** A PNG or a JPEG in its own colours, stretched to the size. */
export function readColourImage(path: string, { width, height }: Size): ColourPicture {
  const picture = colourOf(readAs(path, decodePng, decodeJpeg));
  return { width, height, channels: picture.channels, pixels: resize(picture, { width, height }) };
}

/** A PNG or a JPEG as training sees it: grey, and stretched to the size. */
export function readImage(path: string, size: Size): Uint8Array {
  return resize(readPicture(path), size);
}
