import { crc32, deflateSync, inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { checkArea, type ColourPicture, type Decoded, type Size } from './picture.js';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');

/** Where a PNG's first chunk states the width, the height, the bit depth and the colour type. */
const HEADER = { width: 16, height: 20, depth: 24, colorType: 25, end: 33 };

/** Samples a pixel, by colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
const INDEXED = 3;

/** Interlacing adds fewer than this many bytes a row. */
const INTERLACING = 8;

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
 * An 8-bit PNG. It calls Node's zlib because an encoder in JavaScript, several times slower, would
 * take most of the time of writing a puzzle.
 */
export function encodeColourPng({ width, height, channels, pixels }: ColourPicture): Uint8Array {
  const stride = width * channels;
  if (pixels.length !== stride * height) {
    throw new Error(
      `${pixels.length / channels} pixels do not fill ${width}x${height}. Give one whole image.`,
    );
  }
  // Each row starts with a zero, for "not filtered".
  const rows = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++) {
    rows.set(pixels.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  }
  const colorType = CHANNELS.indexOf(channels);
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', uint32(width), uint32(height), Uint8Array.of(8, colorType, 0, 0, 0)),
    chunk('IDAT', deflateSync(rows, { level: 2 })),
    chunk('IEND'),
  ]);
}

/** An 8-bit grey PNG of pixels given row by row. */
export function encodePng(pixels: Uint8Array, width: number, height: number): Uint8Array {
  return encodeColourPng({ width, height, channels: 1, pixels });
}

/** The bytes up to the end of the image, and its compressed pixels. */
function readChunks(bytes: Buffer): { file: Buffer; compressed: Buffer } {
  const parts: Buffer[] = [];
  for (let at = SIGNATURE.length; at + 12 <= bytes.length;) {
    const type = bytes.toString('latin1', at + 4, at + 8);
    const end = at + 12 + bytes.readUInt32BE(at);
    if (type === 'IDAT') parts.push(bytes.subarray(at + 8, end - 4));
    if (type === 'IEND') return { file: bytes.subarray(0, end), compressed: Buffer.concat(parts) };
    at = end;
  }
  throw new Error('The image has no end.');
}

/** The size that the header states. An error's message continues the file's name. */
export function pngSize(bytes: Buffer): Size {
  if (bytes.length < HEADER.end) throw new Error('is truncated');
  const [width, height] = [HEADER.width, HEADER.height].map((at) => bytes.readUInt32BE(at));
  checkArea({ width, height });
  return { width, height };
}

/** Gives `decode` a PNG once it is known to be whole. */
function checked<T>(bytes: Buffer, decode: (chunks: ReturnType<typeof readChunks>) => T): T {
  const { width, height } = pngSize(bytes);
  try {
    const { file, compressed } = readChunks(bytes);
    // pngjs sets no limit on an interlaced image, and fills up one whose pixels end early.
    const rowBytes = Math.ceil(
      (width * bytes[HEADER.depth] * CHANNELS[bytes[HEADER.colorType]]) / 8,
    );
    const whole = height * (1 + rowBytes);
    const { length } = inflateSync(compressed, { maxOutputLength: whole + INTERLACING * height });
    if (length === 0 || length < whole) throw new Error('The pixels end early.');
    return decode({ file, compressed });
  } catch (cause) {
    throw new Error('is truncated or damaged', { cause });
  }
}

/** Any PNG, without sharp. An error's message continues a sentence that starts with the file's name. */
export function decodePng(bytes: Buffer): Decoded {
  const samples = checked(bytes, ({ file }) => PNG.sync.read(file).data);
  return { ...pngSize(bytes), channels: 4, samples };
}

/** A number for each pixel, as it is stored: its index, grey level or colour. What is clear is 0. */
export function pngValues(bytes: Buffer): Size & { values: Float64Array; isIndexed: boolean } {
  const { width, height } = pngSize(bytes);
  const isIndexed = bytes[HEADER.colorType] === INDEXED;
  const data = checked(bytes, ({ compressed }) => {
    // Without its palette, an indexed image is a grey one.
    const header = Buffer.from(bytes.subarray(HEADER.width, HEADER.end - 4));
    if (isIndexed) header[HEADER.colorType - HEADER.width] = 0;
    const bare = [SIGNATURE, chunk('IHDR', header), chunk('IDAT', compressed), chunk('IEND')];
    return PNG.sync.read(Buffer.concat(bare), { skipRescale: true }).data;
  });
  // On a clear background, black is an object's colour like any other.
  const black = Number(data.some((value, at) => at % 4 === 3 && value === 0)) / 2;
  const values = new Float64Array(width * height).map((_, pixel) => {
    const [red, green, blue] = [data[4 * pixel], data[4 * pixel + 1], data[4 * pixel + 2]];
    if (data[4 * pixel + 3] === 0) return 0;
    if (red === green && red === blue) return red || black;
    return ((red + 1) * 2 ** 16 + green) * 2 ** 16 + blue;
  });
  return { width, height, values, isIndexed };
}
