// Loading a folder of photographs for training, beside Pillow doing the same work on the same cores.
import { execFileSync } from 'node:child_process';
import { linkSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { mean, range } from 'd3';
import seedrandom from 'seedrandom';
import { loadDataset } from '../../raven/index.js';
import { inScratch, timed, type Benchmark } from './benchmark.js';
import { findPython } from './twin/contest.js';

const COUNT = 1000;
const SIDE = 128;
const TURNS = 3;

/** The rest are links to these, which spares the disk and no decoding. */
const DISTINCT = 10;

/** From a phone's camera, scaled for the web, and as in ImageNet. */
const SIZES = [
  [4000, 3000],
  [1600, 1200],
  [500, 375],
];

const LAYERS = [
  { scale: 200, span: 150 },
  { scale: 20, span: 65 },
  { scale: 3, span: 40 },
];

/** `draft` has libjpeg shrink while it decodes, as ours does. The processes start before the clock. */
const PILLOW = `
import multiprocessing, sys, time
from PIL import Image, ImageOps
out, mode, side, cores, *paths = sys.argv[1:]
size = (int(side), int(side))
def read(path):
    image = Image.open(path)
    if mode == 'draft': image.draft('L', (2 * size[0], 2 * size[1]))
    if image.getexif().get(0x112, 1) != 1: image = ImageOps.exif_transpose(image)
    return image.convert('L').resize(size, Image.BOX).tobytes()
with multiprocessing.get_context('fork').Pool(int(cores)) as pool:
    start = time.perf_counter()
    pixels = b''.join(pool.map(read, paths, 8))
    print(time.perf_counter() - start)
open(out, 'wb').write(pixels)`;

/** Noise at three scales, which compresses about as a photograph does: to 2 bits a pixel. */
async function photograph(width: number, height: number, seed: number): Promise<Buffer> {
  const { default: sharp } = await import('sharp');
  const random = seedrandom.alea(String(seed));
  const levels = new Uint8Array(3 * width * height);
  for (const { scale, span } of LAYERS) {
    const raw = {
      width: Math.ceil(width / scale),
      height: Math.ceil(height / scale),
      channels: 3,
    } as const;
    const noise = new Uint8Array(3 * raw.width * raw.height).map(() => span * random());
    const layer = await sharp(noise, { raw })
      .resize(width, height, { fit: 'fill' })
      .raw()
      .toBuffer();
    for (let at = 0; at < levels.length; at++) levels[at] = Math.min(255, levels[at] + layer[at]);
  }
  return sharp(levels, { raw: { width, height, channels: 3 } })
    .jpeg({ quality: 90 })
    .toBuffer();
}

async function fill(folder: string, [width, height]: number[], count: number): Promise<void> {
  const pathOf = (i: number): string => join(folder, i % 2 ? 'odd' : 'even', `${i}.jpg`);
  for (const name of ['even', 'odd']) mkdirSync(join(folder, name), { recursive: true });
  for (const i of range(count)) {
    if (i < DISTINCT) writeFileSync(pathOf(i), await photograph(width, height, i));
    else linkSync(pathOf(i % DISTINCT), pathOf(i));
  }
}

async function compare(scratch: string, size: number[], count: number): Promise<string> {
  const [folder, out] = [join(scratch, 'photographs'), join(scratch, 'pixels')];
  await fill(folder, size, count);
  const python = findPython('PIL');
  const request = { folder, size: SIDE, seed: 0, train: count - 4, validation: 2, test: 2 };
  const [ours, drafts, wholes, gaps]: number[][] = [[], [], [], []];
  for (const turn of range(TURNS)) {
    const [{ train, validation, test }, seconds] = await timed(() => loadDataset(request));
    ours.push(seconds);
    if (!python) continue;
    const paths = [train, validation, test].flatMap(({ ids }) => ids.map((id) => join(folder, id)));
    const pillow = (mode: string): number => {
      const args = ['-c', PILLOW, out, mode, SIDE, availableParallelism(), ...paths].map(String);
      return Number(execFileSync(python, args, { encoding: 'utf8' }));
    };
    drafts.push(pillow('draft'));
    if (turn > 0) continue;
    wholes.push(pillow('whole'));
    const theirs = readFileSync(out);
    gaps.push(mean(train.pixels, (grey, at) => Math.abs(grey - theirs[at]))!);
  }
  const line = `${count} JPEGs of ${size.join('x')}: ${mean(ours)!.toFixed(2)} s`;
  if (!python) return `${line}; Pillow: skipped; install python3-pil`;
  const [draft, whole] = [drafts, wholes].map(
    (times) =>
      `${mean(times)!.toFixed(2)} s (gssnn is ${(mean(times)! / mean(ours)!).toFixed(2)} times as fast)`,
  );
  return `${line}; Pillow ${whole}; with draft ${draft}; ${gaps[0].toFixed(2)} grey levels apart on average`;
}

export async function comparePhotographs(count: number): Promise<string[]> {
  const lines: string[] = [];
  for (const size of SIZES) lines.push(await inScratch((folder) => compare(folder, size, count)));
  return lines;
}

export const photographsBenchmark: Benchmark = () => comparePhotographs(COUNT);
