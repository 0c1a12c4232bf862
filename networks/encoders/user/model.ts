// Runs a user's ONNX model on regions, in the layout that the model's input asks for.
import { range, sum } from 'd3';
import { loadRuntime } from '../../engines/onnx/runtime.js';
import { joined, type Raster, rowsIn } from '../../model/arrays.js';
import type { Region } from '../encoder.js';

interface Layout {
  readonly height: number;
  readonly width: number;
  readonly channels: number;
  readonly isPlanar: boolean;
  /** Of one region. */
  readonly shape: readonly number[];
}

/** `asked` is the input's shape after the batch, with undefined for a length that is free. */
function pictureLayout(asked: readonly (number | undefined)[], region: Raster): Layout {
  const isDepth = (length?: number): boolean => length === 1 || length === 3;
  if (asked.length === 1 && Number.isInteger(Math.sqrt(asked[0] ?? NaN))) {
    const side = Math.sqrt(asked[0]!);
    return { height: side, width: side, channels: 1, isPlanar: true, shape: [side * side] };
  }
  const isPlanar = asked.length === 2 || isDepth(asked[0]);
  if (asked.length !== 2 && !(asked.length === 3 && (isPlanar || isDepth(asked[2])))) {
    throw new Error(
      `its input is [batch, ${asked.map((length) => length ?? '?').join(', ')}], where a picture is [batch, channels, height, width] or [batch, height, width, channels] with 1 or 3 channels`,
    );
  }
  const [height = region.height, width = region.width] = isPlanar ? asked.slice(-2) : asked;
  const channels = asked.length === 2 ? 1 : asked[isPlanar ? 0 : 2]!;
  const shape = isPlanar
    ? [channels, height, width].slice(-asked.length)
    : [height, width, channels];
  return { height, width, channels, isPlanar, shape };
}

/** For each of `parts` along a side, the pixels that it draws on and their shares. */
function tapsOf(length: number, parts: number): [pixel: number, share: number][][] {
  const reach = Math.max(1, length / parts);
  return range(parts).map((part) => {
    const centre = ((part + 0.5) * length) / parts - 0.5;
    const near = range(Math.max(0, Math.ceil(centre - reach)), Math.min(length, centre + reach));
    const weight = (pixel: number): number => 1 - Math.abs(pixel - centre) / reach;
    return near.map((pixel) => [pixel, weight(pixel) / sum(near, weight)]);
  });
}

const LUMA = [0.299, 0.587, 0.114];

/** The region's levels, from 0 to `top`, resized bilinearly. */
function levelsOf(
  region: Raster,
  { height, width, channels, isPlanar }: Layout,
  top: number,
): Float32Array {
  const { pixels } = region;
  const level = (pixel: number, channel: number): number => {
    if (region.channels === 1) return pixels[pixel];
    return channels === 3
      ? pixels[3 * pixel + channel]
      : sum(LUMA, (share, c) => share * pixels[3 * pixel + c]);
  };
  const [rows, columns] = [tapsOf(region.height, height), tapsOf(region.width, width)];
  return new Float32Array(height * width * channels).map((_, i) => {
    const [at, channel] = isPlanar
      ? [i % (height * width), Math.floor(i / (height * width))]
      : [Math.floor(i / channels), i % channels];
    let total = 0;
    for (const [y, down] of rows[Math.floor(at / width)]) {
      for (const [x, across] of columns[at % width])
        total += down * across * level(y * region.width + x, channel);
    }
    return (total * top) / 255;
  });
}

/** Its first output is the vector. A model that takes floats gets levels from 0 to 1. */
export async function openModel(
  path: string,
): Promise<(regions: readonly Region[]) => Promise<Float32Array[]>> {
  const runtime = loadRuntime();
  const session = await runtime.InferenceSession.create(path, {
    intraOpNumThreads: 1,
    logSeverityLevel: 4,
  });
  const [{ name, type, shape }, ...others] = session.inputMetadata;
  if (others.length > 0) throw new Error(`it has ${others.length + 1} inputs, and must have one`);
  if (type !== 'float32' && type !== 'uint8')
    throw new Error(`its input is ${type}, and must be float32 or uint8`);
  const [batch, ...asked] = shape.map((length) =>
    typeof length === 'number' && length > 0 ? length : undefined,
  );

  async function run(regions: readonly Region[]): Promise<Float32Array[]> {
    const [first] = regions;
    const layout = 'pixels' in first ? pictureLayout(asked, first) : undefined;
    const filled = range(batch ?? regions.length).map((i) => regions[i] ?? first);
    const values = joined(
      filled.map((region) =>
        'pixels' in region ? levelsOf(region, layout!, type === 'uint8' ? 255 : 1) : region,
      ),
    );
    const data = type === 'uint8' ? Uint8Array.from(values, Math.round) : values;
    const input = new runtime.Tensor(type as 'float32', data, [
      filled.length,
      ...(layout?.shape ?? [values.length / filled.length]),
    ]);
    const result = Float32Array.from(
      (await session.run({ [name]: input }))[session.outputNames[0]].data,
      Number,
    );
    return rowsIn(result, result.length / filled.length).slice(0, regions.length);
  }

  return async (regions) => {
    const vectors = [];
    for (const start of range(0, regions.length, batch ?? regions.length)) {
      vectors.push(...(await run(regions.slice(start, start + (batch ?? regions.length)))));
    }
    return vectors;
  };
}
