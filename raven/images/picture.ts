export const MAX_MEGAPIXELS = 52;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Grey values, row by row. */
export interface Picture extends Size {
  readonly pixels: Uint8Array;
}

/** One value a pixel if it is grey, and otherwise red, green and blue together, row by row. */
export interface ColourPicture extends Size {
  readonly channels: 1 | 3;
  readonly pixels: Uint8Array;
}

/** What a decoder gives: red, green, blue and alpha, row by row. */
export interface Decoded extends Size {
  readonly rgba: Uint8Array;
}

/** How a picture divides into regions. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
}

export const square = (side: number): Size => ({ width: side, height: side });

export function checkArea({ width, height }: Size): void {
  if (width * height > MAX_MEGAPIXELS * 1e6) {
    throw new Error(`is ${width}x${height} pixels, over ${MAX_MEGAPIXELS} megapixels`);
  }
}

/** The luma (ITU-R BT.601) of 8-bit RGBA pixels laid over white. */
export function greyOf(rgba: Uint8Array): Uint8Array {
  const grey = new Uint8Array(rgba.length / 4);
  for (let pixel = 0, at = 0; pixel < grey.length; pixel++, at += 4) {
    const luma = 0.299 * rgba[at] + 0.587 * rgba[at + 1] + 0.114 * rgba[at + 2];
    grey[pixel] = 255.5 - ((255 - luma) * rgba[at + 3]) / 255;
  }
  return grey;
}

function isGrey(rgba: Uint8Array): boolean {
  for (let at = 0; at < rgba.length; at += 4) {
    const tinted = rgba[at] !== rgba[at + 1] || rgba[at] !== rgba[at + 2];
    if (tinted && rgba[at + 3] > 0) return false;
  }
  return true;
}

/** The pixels laid over white. They, and not the kind of file, decide whether it is grey. */
export function colourOf({ width, height, rgba }: Decoded): ColourPicture {
  if (isGrey(rgba)) return { width, height, channels: 1, pixels: greyOf(rgba) };
  const pixels = new Uint8Array(3 * width * height);
  for (let to = 0, at = 0; to < pixels.length; at += 4) {
    for (let channel = 0; channel < 3; channel++) {
      pixels[to++] = 255.5 - ((255 - rgba[at + channel]) * rgba[at + 3]) / 255;
    }
  }
  return { width, height, channels: 3, pixels };
}
