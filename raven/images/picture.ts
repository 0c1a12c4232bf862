import { fault } from '../io/files.js';

export const MAX_MEGAPIXELS = 52;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Grey values, row by row. */
export interface Picture extends Size {
  readonly pixels: Uint8Array;
}

/** An object that the user has marked. */
export interface GivenObject {
  /** x and y in turn, in the picture's pixels. */
  readonly outline: readonly number[];
  /** Objects of one kind are alike in form. */
  readonly kind?: string;
  /** So are those whose embeddings lie within 1 of each other. */
  readonly embedding?: Float32Array;
}

/** One value a pixel if it is grey, and otherwise red, green and blue together, row by row. */
export interface ColourPicture extends Size {
  readonly channels: 1 | 3;
  readonly pixels: Uint8Array;
  readonly objects?: readonly GivenObject[];
}

/** What a decoder gives: grey, or red, green and blue, or those and alpha, row by row. */
export interface Decoded extends Size {
  readonly channels: 1 | 3 | 4;
  readonly samples: Uint8Array;
}

/** `grey` images have a size that the task fixes. `own` ones keep their colour and resolution. */
export type View = 'grey' | 'own';

/** How a picture divides into regions. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
}

export const square = (side: number): Size => ({ width: side, height: side });

export function checkArea({ width, height }: Size): void {
  if (width * height > MAX_MEGAPIXELS * 1e6) {
    throw fault(
      `is ${width}x${height} pixels, over ${MAX_MEGAPIXELS} megapixels`,
      'Save a smaller copy.',
    );
  }
}

/** The luma (ITU-R BT.601) of the pixels laid over white. */
export function greyOf({ width, height, channels, samples }: Decoded): ColourPicture {
  if (channels === 1) return { width, height, channels, pixels: samples };
  const pixels = new Uint8Array(width * height);
  for (let pixel = 0, at = 0; pixel < pixels.length; pixel++, at += channels) {
    const luma = 0.299 * samples[at] + 0.587 * samples[at + 1] + 0.114 * samples[at + 2];
    pixels[pixel] = 255.5 - ((255 - luma) * (channels === 4 ? samples[at + 3] : 255)) / 255;
  }
  return { width, height, channels: 1, pixels };
}

function isGrey({ channels, samples }: Decoded): boolean {
  for (let at = 0; channels > 1 && at < samples.length; at += channels) {
    const tinted = samples[at] !== samples[at + 1] || samples[at] !== samples[at + 2];
    if (tinted && (channels === 3 || samples[at + 3] > 0)) return false;
  }
  return true;
}

/** The pixels laid over white. They, and not the kind of file, decide whether it is grey. */
export function colourOf(decoded: Decoded): ColourPicture {
  const { width, height, channels, samples } = decoded;
  if (isGrey(decoded)) return greyOf(decoded);
  if (channels === 3) return { width, height, channels, pixels: samples };
  const pixels = new Uint8Array(3 * width * height);
  for (let to = 0, at = 0; to < pixels.length; at += 4) {
    for (let channel = 0; channel < 3; channel++) {
      pixels[to++] = 255.5 - ((255 - samples[at + channel]) * samples[at + 3]) / 255;
    }
  }
  return { width, height, channels: 3, pixels };
}
