/** Red, green and blue in the three low bytes, so that a pixel is read at once. */
export type Colour = number;

export const colourFrom = (red: number, green: number, blue: number): Colour =>
  red | (green << 8) | (blue << 16);

export const levelOf = (colour: Colour, channel: number): number => (colour >> (8 * channel)) & 255;

export function colourAt(pixels: Uint8Array, channels: number, pixel: number): Colour {
  if (channels === 1) return pixels[pixel] * 0x010101;
  return colourFrom(pixels[3 * pixel], pixels[3 * pixel + 1], pixels[3 * pixel + 2]);
}

/** The greatest difference in a channel. */
export function contrast(a: Colour, b: Colour): number {
  if (a === b) return 0;
  const red = Math.abs((a & 255) - (b & 255));
  const green = Math.abs(((a >> 8) & 255) - ((b >> 8) & 255));
  return Math.max(red, green, Math.abs((a >> 16) - (b >> 16)));
}

/** How much of `inside` a blend with `outside` has, from 0 to 1. */
export function shareOf(blend: Colour, inside: Colour, outside: Colour): number {
  let along = 0;
  let length = 0;
  for (let channel = 0; channel < 3; channel++) {
    const span = levelOf(inside, channel) - levelOf(outside, channel);
    along += span * (levelOf(blend, channel) - levelOf(outside, channel));
    length += span * span;
  }
  return Math.max(0, Math.min(1, along / length));
}

export function meanColour(colours: ArrayLike<Colour>, pixels: ArrayLike<number>): Colour {
  let [red, green, blue] = [0, 0, 0];
  const count = pixels.length;
  for (let i = 0; i < count; i++) {
    const colour = colours[pixels[i]];
    red += colour & 255;
    green += (colour >> 8) & 255;
    blue += colour >> 16;
  }
  return colourFrom(red / count + 0.5, green / count + 0.5, blue / count + 0.5);
}
