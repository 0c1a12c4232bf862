// Making puzzles in memory and on disk, and loading real ones, beside NumPy where it does the same work.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { range } from 'd3';
import { I_RAVEN, inScratch, type Benchmark } from './benchmark.js';
import type { Measurement, Order, Preset } from './raven-entrant.js';
import { findPython } from './twin/contest.js';

/** The smaller count of each preset, large enough that the heaps have reached their working size. */
const WRITTEN: Record<Preset, number> = { paper: 2000, raven: 50, 'i-raven': 50 };
const DRAWN = { 'i-raven': 7000, paper: 20_000 };
const LOADED = { train: 4200, validation: 1200, test: 1200 };
const NO_NUMPY = 'NumPy: skipped; install python3-numpy';

/** Only the saving is timed: NumPy is handed the arrays, and writes no XML. */
const SAVE = `
import glob, sys, time, numpy as np
paths, seconds = glob.glob(sys.argv[1] + '/*/*.npz'), 0
for path in paths:
    arrays = dict(np.load(path))
    start = time.process_time()
    np.savez_compressed(path + '.again.npz', **arrays)
    seconds += time.process_time() - start
print(len(paths) / seconds)`;

/** The panels are halved into shared memory, as ours are. The processes start before the clock. */
const LOAD = `
import hashlib, mmap, multiprocessing, sys, time, numpy as np
paths = sys.stdin.read().splitlines()
memory = mmap.mmap(-1, len(paths) * 16 * 80 * 80)
pixels = np.frombuffer(memory, np.uint8).reshape(-1, 16, 80, 80)
def read(row):
    with np.load(paths[row]) as archive: image, target = archive['image'], int(archive['target'])
    pairs = image[:, ::2].astype(np.uint16) + image[:, 1::2]
    pixels[row] = (pairs[..., ::2] + pairs[..., 1::2] + 2) >> 2
    return target
with multiprocessing.get_context('fork').Pool(int(sys.argv[1])) as pool:
    start = time.perf_counter()
    pool.map(read, range(len(paths)), 16)
    print(time.perf_counter() - start, hashlib.sha1(memory).hexdigest())`;

function measure(order: Order): Measurement {
  const args = [fileURLToPath(new URL('raven-entrant.js', import.meta.url)), JSON.stringify(order)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Measurement;
}

function numpy(script: string, argument: string | number, input?: string): string[] | undefined {
  const python = findPython('numpy');
  if (!python) return undefined;
  const args = ['-c', script, String(argument)];
  return execFileSync(python, args, { encoding: 'utf8', input }).trim().split(' ');
}

const rateOf = ({ puzzles, processorSeconds }: Measurement): number => puzzles / processorSeconds;

const describe = (measured: Measurement): string =>
  `${measured.puzzles} puzzles at ${Math.round(rateOf(measured))}/s in ${Math.round(measured.megabytes)} MB`;

async function toDisk(preset: Preset, count: number): Promise<string> {
  const [few, saving] = await inScratch(
    async (folder) =>
      [
        measure({ job: 'write', preset, count, folder }),
        preset === 'paper' ? undefined : numpy(SAVE, folder),
      ] as const,
  );
  const many = await inScratch(async (folder) =>
    measure({ job: 'write', preset, count: 10 * count, folder }),
  );
  const growth = (key: 'seconds' | 'megabytes'): string => (many[key] / few[key]).toFixed(2);
  const line = `${preset} to disk: ${describe(few)}; ${describe(many)}; time x${growth('seconds')}, peak memory x${growth('megabytes')}`;
  if (preset === 'paper') return line;
  if (!saving) return `${line}; ${NO_NUMPY}`;
  const rate = Number(saving[0]);
  return `${line}; savez_compressed alone ${Math.round(rate)}/s (gssnn is ${(rateOf(many) / rate).toFixed(2)} times as fast)`;
}

/** Files of their own and not links, so that each has to be read. Nothing in the loader knows a copy. */
function fill(folder: string, source: string): number {
  const files = readdirSync(source, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.npz'))
    .sort();
  const splits = Object.entries(LOADED).flatMap(([split, count]) => range(count).map(() => split));
  splits.forEach((split, at) => {
    const file = files[at % files.length];
    const name = `RAVEN_${at}_${split === 'validation' ? 'val' : split}.npz`;
    mkdirSync(join(folder, dirname(file)), { recursive: true });
    copyFileSync(join(source, file), join(folder, dirname(file), name));
  });
  return files.length;
}

function loading(folder: string): string[] {
  const [distinct, cores] = [fill(folder, I_RAVEN), availableParallelism()];
  const data = { folder, task: 'choice', ...LOADED } as const;
  const { puzzles, seconds, ids, digest } = measure({
    job: 'load',
    network: 'grounded',
    data: { ...data, size: 80 },
  });
  const theirs = numpy(LOAD, cores, ids!.map((id) => join(folder, `${id}.npz`)).join('\n'));
  const yardstick = theirs
    ? `NumPy ${Number(theirs[0]).toFixed(1)} s (gssnn is ${(Number(theirs[0]) / seconds).toFixed(2)} times as fast); ` +
      `${theirs[1] === digest ? 'the same' : 'OTHER'} pixels`
    : NO_NUMPY;
  const records = measure({ job: 'load', network: 'relational', data });
  return [
    `loading ${puzzles} copies of ${distinct} real puzzles on ${cores} cores, at 80x80: ${seconds.toFixed(1)} s; ${yardstick}`,
    `the same at their own size, and finding their objects for the relational network: ${records.seconds.toFixed(1)} s`,
  ];
}

/** Rates are those of one worker, by the second of processor time. */
export const ravenBenchmark: Benchmark = async () => {
  const lines = (Object.entries(DRAWN) as [Preset, number][]).map(
    ([preset, count]) =>
      `${preset} in memory: ${describe(measure({ job: 'draw', preset, count }))}`,
  );
  for (const [preset, count] of Object.entries(WRITTEN) as [Preset, number][]) {
    lines.push(await toDisk(preset, count));
  }
  if (!existsSync(I_RAVEN)) {
    return [...lines, 'loading: skipped; set GSSNN_I_RAVEN to a folder of I-RAVEN puzzles'];
  }
  return [...lines, ...(await inScratch(async (folder) => loading(folder)))];
};
