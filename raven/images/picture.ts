export const MAX_MEGAPIXELS = 52;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Grey values, row by row. */
export interface Picture extends Size {
  readonly pixels: Uint8Array;
}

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
