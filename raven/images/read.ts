import { isMainThread } from 'node:worker_threads';
import { lazy, naming, readBytes } from '../io/files.js';
import { blockingDecode, blockingSize } from './blocking.js';
import { bmpSize, decodeBmp } from './bmp.js';
import { type Format, formatOf } from './formats.js';
import { decodeJpeg, jpegSize } from './jpeg.js';
import { colourOf, type ColourPicture, type Decoded, greyOf } from './picture.js';
import type { Picture, Size, View } from './picture.js';
import { decodePng, pngSize } from './png.js';
import { resize } from './resize.js';
import { loadSharp, SHARP_REMEDY, sharpDecode } from './sharp.js';

export { isImageName } from './formats.js';

/** A run that began under reader 1 depends on the exact values of its PNG and JPEG decoders. */
export type Reader = 1 | 2;

interface Decoder {
  readonly size: (bytes: Buffer) => Size;
  readonly decode: (bytes: Buffer, wanted: Size) => Decoded;
}

const bySharp: Decoder = { size: blockingSize, decode: blockingDecode };

const withoutSharp: Partial<Record<Format, Decoder>> = {
  PNG: { size: pngSize, decode: decodePng },
  JPEG: { size: jpegSize, decode: decodeJpeg },
  BMP: { size: bmpSize, decode: decodeBmp },
};

const noteAbsence = lazy(() => {
  if (isMainThread) {
    console.error(
      'sharp cannot be loaded, so images are read by slower decoders, which misread a few JPEGs ' +
        `and turn no PNG upright. To add it: ${SHARP_REMEDY}`,
    );
  }
  return true;
});

function open(path: string, reader: Reader): { bytes: Buffer; decoder: Decoder } {
  const bytes = naming(path, () => readBytes(path));
  const format = naming(path, () => formatOf(bytes), 'Convert, replace or remove it.');
  const other = withoutSharp[format];
  if (other && (reader === 1 || format === 'BMP')) return { bytes, decoder: other };
  if (loadSharp()) return { bytes, decoder: bySharp };
  if (other && noteAbsence()) return { bytes, decoder: other };
  throw new Error(
    `${path} is in the ${format} format, which needs sharp, and that cannot be loaded. To add it: ${SHARP_REMEDY}`,
  );
}

function finish(decoded: Decoded, { width, height }: Size, view: View): ColourPicture {
  const picture = view === 'own' ? colourOf(decoded) : greyOf(decoded);
  return { width, height, channels: picture.channels, pixels: resize(picture, { width, height }) };
}

/** The size of an image, without decoding its pixels. */
export function readSize(path: string, reader: Reader = 2): Size {
  const { bytes, decoder } = open(path, reader);
  return naming(path, () => decoder.size(bytes));
}

/** An image stretched to the size: in grey, or with the view `own` in its own colours. */
export function readView(path: string, size: Size, view: View, reader: Reader = 2): ColourPicture {
  const { bytes, decoder } = open(path, reader);
  const wanted = { width: size.width, height: size.height };
  return naming(path, () => finish(decoder.decode(bytes, wanted), size, view));
}

/** The same as `readView`, but several can be decoded at once, each on a core of its own. */
export async function loadView(
  path: string,
  size: Size,
  view: View,
  reader: Reader = 2,
): Promise<ColourPicture> {
  const { bytes, decoder } = open(path, reader);
  if (decoder !== bySharp)
    return naming(path, () => finish(decoder.decode(bytes, size), size, view));
  const decoded = await sharpDecode(bytes, size).catch((error: unknown) =>
    naming(path, () => {
      throw error;
    }),
  );
  return finish(decoded, size, view);
}

/** A PNG that a generator of puzzles wrote, in grey. Both readers agree on those, so it needs no sharp. */
export function readPicture(path: string): Picture {
  const { bytes, decoder } = open(path, 1);
  return naming(path, () => greyOf(decoder.decode(bytes, decoder.size(bytes))));
}

/** An image in its own colours, stretched to the size. */
export function readColourImage(path: string, size: Size, reader?: Reader): ColourPicture {
  return readView(path, size, 'own', reader);
}

/** An image as training sees it: grey, and stretched to the size. */
export function readImage(path: string, size: Size, reader?: Reader): Uint8Array {
  return readView(path, size, 'grey', reader).pixels;
}
