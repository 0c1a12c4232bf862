// Writes images of 2x3 grey tiles, labelled by whether two particular tiles have the same shade.
// Usage: node docs/examples/tiles.js FOLDER [COUNT] [SEED]
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import seedrandom from 'seedrandom';

const [ROWS, COLUMNS, TILE] = [2, 3, 16];
const SHADES = [40, 100, 160, 220];
const NOISE = 12;
const GREY = { colorType: 0, inputColorType: 0, inputHasAlpha: false };
// Tiles are numbered in reading order, so these are the top left and the bottom right.
const [FIRST, SECOND] = [0, 5];

const [folder, count = 600, seed = 0] = process.argv.slice(2);
if (folder === undefined || !(count > 0)) {
  console.error('Usage: node docs/examples/tiles.js FOLDER [COUNT] [SEED]');
  process.exit(1);
}
mkdirSync(folder, { recursive: true });
if (readdirSync(folder).length > 0) {
  console.error(`${folder} is not empty. Give a new or empty folder.`);
  process.exit(1);
}

const [width, height] = [COLUMNS * TILE, ROWS * TILE];
const lines = ['file,same'];
for (let index = 0; index < count; index++) {
  const random = seedrandom(`${seed}/tiles/${index}`);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const same = index % 2 === 1;
  const shades = Array.from({ length: ROWS * COLUMNS }, () => pick(SHADES));
  shades[SECOND] = same ? shades[FIRST] : pick(SHADES.filter((shade) => shade !== shades[FIRST]));

  const data = Uint8Array.from({ length: width * height }, (_, at) => {
    const [row, column] = [Math.floor(at / width / TILE), Math.floor((at % width) / TILE)];
    return shades[row * COLUMNS + column] + NOISE * (2 * random() - 1);
  });
  const file = `tiles_${index}.png`;
  writeFileSync(join(folder, file), PNG.sync.write({ width, height, data }, GREY));
  lines.push(`${file},${Number(same)}`);
}
writeFileSync(join(folder, 'labels.csv'), `${lines.join('\n')}\n`);
console.log(`Wrote ${count} images and labels.csv to ${folder}`);
