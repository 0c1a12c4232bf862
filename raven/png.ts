import { crc32, deflateSync } from 'node:zlib';
import { decode, hasPngSignature } from 'fast-png';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');

/** Where a PNG's first chunk states the width, the height, the bit depth and the colour type. */
const HEADER = { width: 16, height: 20, depth: 24, colorType: 25, end: 33 };

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([uint32(body.length - type.length), body, uint32(crc32(body))]);
}

/**
 * An 8-bit grey PNG of pixels given row by row. It calls Node's zlib because fast-png's encoder,
 * several times slower, would take most of the time of writing a puzzle.
 */
export function encodePng(pixels: Uint8Array, width: number, height: number): Uint8Array {
  if (pixels.length !== width * height) {
    throw new Error(
      `${pixels.length} pixels do not fill ${width}x${height}. Give one whole image.`,
    );
  }
  // Each row starts with a zero, for "not filtered".
  const rows = new Uint8Array((width + 1) * height);
  for (let y = 0; y < height; y++) {
    rows.set(pixels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  }
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', uint32(width), uint32(height), Uint8Array.of(8, 0, 0, 0, 0)),
    chunk('IDAT', deflateSync(rows, { level: 2 })),
    chunk('IEND'),
  ]);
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
