// An encoder of your own: a function from a region's picture to some numbers.
//   gssnn evolve --data pictures --grid 4x4 --encoder docs/examples/encoder.ts
import type { OwnEncoder } from 'gssnn';

/** How much ink a region has, and how bright that ink is. Ink is whatever differs from the corner. */
const encode: OwnEncoder = ({ width, height, channels, pixels }) => {
  const corner = (width + 1) * channels;
  const ink = pixels.filter((level, at) => Math.abs(level - pixels[corner + (at % channels)]) > 8);
  const brightness = ink.reduce((sum, level) => sum + level, 0) / (255 * ink.length || 1);
  return [ink.length / (width * height * channels), brightness];
};

export default encode;
