import { setImmediate } from 'node:timers/promises';
import { sum } from 'd3';
import type { Split } from '../formats/source.js';
import { loadAhead } from '../images/ahead.js';
import type { Outputs } from './item.js';
import type { DataRequest } from './request.js';
import { planData } from './resolve.js';

/** Loading lets the event loop turn this often, or Ctrl-C would go unheard. */
const BUSY_MS = 50;

/** Images and labels. Both arrays are in shared memory, so workers receive them without a copy. */
export interface Examples {
  readonly ids: string[];
  readonly layouts: string[];
  readonly width: number;
  readonly height: number;
  /** count x height x width grey values. */
  readonly pixels: Uint8Array;
  /** count x outputs, each 0 or 1. */
  readonly labels: Uint8Array;
}

export interface Dataset extends Outputs {
  readonly train: Examples;
  readonly validation: Examples;
  readonly test: Examples;
}

export interface DatasetRequest extends DataRequest {
  readonly seed: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

export function sharedBytes(length: number): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(length));
}

/**
 * A task's three splits, which share no puzzle. Given their counts, the validation and test sets
 * do not depend on `train`, and a smaller training set is the start of a larger one.
 */
export async function loadDataset(request: DatasetRequest): Promise<Dataset> {
  const { supply, counts, items } = planData(request);
  const { task, kind, outputs, classes, width, height } = supply;
  const total = sum(Object.values(counts));
  let done = 0;
  let pause = performance.now() + BUSY_MS;

  async function load(split: Split): Promise<Examples> {
    const pixels = sharedBytes(counts[split] * width * height);
    const labels = sharedBytes(counts[split] * outputs.length);
    const [ids, layouts]: string[][] = [[], []];
    const loading = loadAhead(items[split], (index) => supply.item(index).load?.());
    for await (const [index, loaded] of loading) {
      if (performance.now() > pause) pause = await setImmediate(performance.now() + BUSY_MS);
      request.signal?.throwIfAborted();
      const item = supply.item(index);
      for (const example of loaded ?? item.examples(counts[split] - ids.length)) {
        pixels.set(example.pixels, ids.length * width * height);
        labels.set(example.labels, ids.length * outputs.length);
        ids.push(example.id);
        layouts.push(item.layout());
        request.onProgress?.(++done, total);
      }
    }
    return { ids, layouts, width, height, pixels, labels };
  }

  const [train, validation, test] = [
    await load('train'),
    await load('validation'),
    await load('test'),
  ];
  return { task, kind, outputs, ...(classes && { classes }), train, validation, test };
}
