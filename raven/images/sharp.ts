/** Decoding by sharp, on Node's own threads. An error's message continues the file's name. */
import { createRequire } from 'node:module';
import type { default as sharp, Metadata } from 'sharp';
import { fault, lazy } from '../io/files.js';
import { formatOf } from './formats.js';
import { checkArea, type Decoded, type Size } from './picture.js';

export const SHARP_REMEDY = 'npm install --include=optional sharp';

/** sharp's binaries are optional packages, so it is loaded when first needed, and may be absent. */
export const loadSharp = lazy((): typeof sharp | false => {
  try {
    return createRequire(import.meta.url)('sharp') as typeof sharp;
  } catch {
    return false;
  }
});

/** The formats of photographs, where speed counts for more than the last grey level. */
const PHOTOGRAPHIC = ['jpeg', 'webp', 'heif'];

/** The least side of a draft, so that small photographs are averaged from all their pixels. */
const LEAST_DRAFT = 128;

function open(bytes: Buffer, ignoreIcc = true): ReturnType<typeof sharp> {
  // Mere warnings, such as stray bytes between a JPEG's segments, do not stop a viewer either.
  const options = { failOn: 'error', autoOrient: true, limitInputPixels: false } as const;
  return (loadSharp() as typeof sharp)(bytes, { ...options, ignoreIcc });
}

const damaged =
  (bytes: Buffer) =>
  (cause: unknown): never => {
    throw new Error(`is truncated, damaged or an unusual kind of ${formatOf(bytes)}`, { cause });
  };

async function headerOf(bytes: Buffer): Promise<Metadata> {
  const header = await open(bytes).metadata().catch(damaged(bytes));
  checkArea(header.autoOrient);
  return header;
}

/** The upright size. */
export async function sharpSize(bytes: Buffer): Promise<Size> {
  return (await headerOf(bytes)).autoOrient;
}

/**
 * The size at which to decode a large photograph. It is a whole multiple of the final size, so that
 * the last step is the same averaging that every image gets.
 */
function draftOf({ format, autoOrient: own }: Metadata, wanted: Size): Size | undefined {
  const [width, height] = [wanted.width, wanted.height].map(
    (side) => side * Math.max(2, Math.ceil(LEAST_DRAFT / side)),
  );
  const isLarge = own.width > width && own.height > height;
  return isLarge && PHOTOGRAPHIC.includes(format) ? { width, height } : undefined;
}

/** With no profile to describe the inks, they are the plain opposites of red, green and blue. */
function fromInks(inks: Uint8Array): Uint8Array {
  const colours = new Uint8Array((inks.length / 4) * 3);
  for (let to = 0, at = 0; at < inks.length; at += 4) {
    for (let ink = 0; ink < 3; ink++) {
      colours[to++] = ((255 - inks[at + ink]) * (255 - inks[at + 3])) / 255 + 0.5;
    }
  }
  return colours;
}

/** The first frame, upright. A photograph may come shrunk, though never below the wanted size. */
export async function sharpDecode(bytes: Buffer, wanted: Size): Promise<Decoded> {
  const header = await headerOf(bytes);
  const { space, depth, hasProfile } = header;
  if (depth !== 'uchar' && depth !== 'ushort' && !space.startsWith('lab')) {
    throw fault(
      'has floating-point, signed or 32-bit values, which fix no black and no white',
      'Save it with 8 or 16 bits a channel.',
    );
  }
  // Only inks need their profile. Other values are taken as stored, as Pillow takes them.
  const image = open(bytes, space !== 'cmyk');
  const isPlainInk = space === 'cmyk' && !hasProfile && header.channels === 4 && depth === 'uchar';
  if (isPlainInk) image.pipelineColourspace('cmyk').toColourspace('cmyk');
  if (header.channels === 1) image.toColourspace('b-w');
  const draft = draftOf(header, wanted);
  if (draft) image.resize({ ...draft, fit: 'fill', kernel: 'linear' });
  const { data, info } = await image
    .raw()
    .toBuffer({ resolveWithObject: true })
    .catch(damaged(bytes));
  const { width, height } = info;
  if (isPlainInk) return { width, height, channels: 3, samples: fromInks(data) };
  return { width, height, channels: info.channels as Decoded['channels'], samples: data };
}
