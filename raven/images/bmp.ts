/** BMP, which sharp does not read. An error's message continues the file's name. */
import { createRequire } from 'node:module';
import { checkArea, type Decoded, type Size } from './picture.js';

/** Where the header states each of these. The height follows the width. */
const HEADER = { length: 14, width: 18, end: 26, depth: 28, compression: 30, masks: 54 };

/** OS/2's header has this length, and sides of two bytes in place of four. */
const OS2_LENGTH = 12;

/** Only longer headers than this have a mask for alpha. */
const ALPHALESS_LENGTH = 52;

export function bmpSize(bytes: Buffer): Size {
  if (bytes.length < HEADER.end) throw new Error('is truncated');
  const step = bytes[HEADER.length] === OS2_LENGTH ? 2 : 4;
  // A negative height means that the top row comes first.
  const [width, height] = [0, step].map((at) => Math.abs(bytes.readIntLE(HEADER.width + at, step)));
  checkArea({ width, height });
  return { width, height };
}

/** The decoder fills up a 16-bit pixel's short values with zeros, which would turn white to grey. */
function stretch(samples: Uint8Array, bytes: Buffer): void {
  const hasMasks = bytes[HEADER.compression] !== 0;
  const channels = hasMasks && bytes[HEADER.length] > ALPHALESS_LENGTH ? 4 : 3;
  for (let channel = 0; channel < channels; channel++) {
    const mask = hasMasks ? bytes.readUInt16LE(HEADER.masks + 4 * channel) : 0b11111;
    if (mask === 0) continue;
    const top = (mask << Math.clz32(mask)) >>> 24;
    for (let at = channel; at < samples.length; at += 4)
      samples[at] = (samples[at] * 255) / top + 0.5;
  }
}

export function decodeBmp(bytes: Buffer): Decoded {
  const size = bmpSize(bytes);
  const { decode } = createRequire(import.meta.url)(
    '@cwasm/nsbmp',
  ) as typeof import('@cwasm/nsbmp');
  try {
    const samples = new Uint8Array(decode(bytes).data.buffer);
    if (bytes[HEADER.length] !== OS2_LENGTH && bytes[HEADER.depth] === 16) stretch(samples, bytes);
    return { ...size, channels: 4, samples };
  } catch (cause) {
    throw new Error('is truncated, damaged or an unusual kind of BMP', { cause });
  }
}
