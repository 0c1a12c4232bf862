import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { encodeColourPng } from '../../raven/index.js';

const SIDE = 32;
const COLOURS = [
  [220, 40, 40],
  [40, 160, 60],
  [50, 70, 210],
];

/** Writes the pictures that a pinned run read: 2x2 squares, whose rows are of one colour or are not. */
export function writeTiles(folder) {
  const random = seedrandom('tiles');
  for (const [shift, label] of ['alike', 'unlike'].entries()) {
    mkdirSync(join(folder, label), { recursive: true });
    for (let i = 0; i < 24; i++) {
      const rows = [0, 1].map(() => Math.floor(3 * random()));
      const pixels = new Uint8Array(SIDE * SIDE * 3).fill(255);
      for (let at = 0; at < SIDE * SIDE; at++) {
        const [x, y] = [at % SIDE, Math.floor(at / SIDE)];
        const isInside = [x, y].every((place) => place % 16 >= 3 && place % 16 < 9 + (i % 6));
        if (isInside) pixels.set(COLOURS[(rows[y >> 4] + shift * (x >> 4)) % 3], 3 * at);
      }
      const picture = { width: SIDE, height: SIDE, channels: 3, pixels };
      writeFileSync(join(folder, label, `${i}.png`), encodeColourPng(picture));
    }
  }
}
