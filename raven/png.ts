import { decode, encode, hasPngSignature } from 'fast-png';

/** Where a PNG's first chunk states the width, the height, the bit depth and the colour type. */
const HEADER = { width: 16, height: 20, depth: 24, colorType: 25, end: 33 };

/** An 8-bit grey PNG of pixels given row by row. */
export function encodePng(pixels: Uint8Array, width: number, height: number): Uint8Array {
  return encode({ data: pixels, width, height, channels: 1, depth: 8 });
}

/**
 * The pixels of an 8-bit grey PNG of a known size. The header is checked before anything is
 * decompressed. An error's message continues a sentence that starts with the file's name.
 */
export function decodePng(bytes: Buffer, width: number, height: number): Uint8Array {
  if (bytes.length < HEADER.end) throw new Error('is truncated');
  if (!hasPngSignature(bytes)) throw new Error('is not a PNG image');
  const found = `${bytes.readUInt32BE(HEADER.width)}x${bytes.readUInt32BE(HEADER.height)}`;
  if (found !== `${width}x${height}`) throw new Error(`is ${found} pixels, not ${width}x${height}`);
  if (bytes[HEADER.depth] !== 8 || bytes[HEADER.colorType] !== 0) {
    throw new Error('is not an 8-bit grey image');
  }
  try {
    return decode(bytes, { checkCrc: true }).data as Uint8Array;
  } catch (cause) {
    throw new Error('is truncated or damaged', { cause });
  }
}
