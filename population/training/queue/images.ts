// Datasets travel through Redis, so that workers need no shared disk. Each is a hash under its digest.
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { range } from 'd3';
import type { Redis } from 'ioredis';
import { sharedBytes, type Dataset, type Examples } from '../../../raven/index.js';
import { RELEASE } from './connection.js';

/** How long datasets and results outlive their last use. */
export const KEEP_SECONDS = 24 * 3600;

const CHUNK_BYTES = 1 << 24;
const SPLITS = ['train', 'validation', 'test'] as const;
const ARRAYS = ['pixels', 'labels'] as const;

const deflate = promisify(zlib.deflate);
const inflate = promisify(zlib.inflate);
const keyOf = (digest: string): string => `${RELEASE}:images:${digest}`;

/** Everything but the arrays, which stand as their lengths. */
export const outlineOf = (dataset: Dataset): string =>
  JSON.stringify(dataset, (_, value) => (value instanceof Uint8Array ? value.length : value));

function* chunksOf(dataset: Dataset): Generator<[field: string, bytes: Uint8Array]> {
  for (const split of SPLITS) {
    for (const name of ARRAYS) {
      const bytes = dataset[split][name];
      for (const start of range(0, bytes.length, CHUNK_BYTES)) {
        yield [`${split}/${name}/${start}`, bytes.subarray(start, start + CHUNK_BYTES)];
      }
    }
  }
}

/** Makes sure that Redis holds the dataset whole, and keeps it for another day. */
export async function upload(redis: Redis, digest: string, dataset: Dataset): Promise<void> {
  const key = keyOf(digest);
  const chunks = [...chunksOf(dataset)];
  // Counting again notices a server that restarted halfway.
  while ((await redis.hlen(key)) <= chunks.length) {
    for (const [field, bytes] of chunks) {
      await redis.hset(key, field, await deflate(bytes, { level: 1 }));
      await redis.expire(key, KEEP_SECONDS);
    }
    await redis.hset(key, 'outline', outlineOf(dataset));
  }
  await redis.expire(key, KEEP_SECONDS);
}

/** Undefined if Redis has lost any of it. */
export async function download(redis: Redis, digest: string): Promise<Dataset | undefined> {
  const outline = await redis.hget(keyOf(digest), 'outline');
  if (outline === null) return undefined;
  const dataset = JSON.parse(outline) as Dataset;
  for (const split of SPLITS) {
    const lengths = dataset[split] as unknown as Record<keyof Examples, number>;
    for (const name of ARRAYS) {
      Object.assign(dataset[split], {
        [name]: sharedBytes(lengths[name]),
      });
    }
  }
  for (const [field, bytes] of chunksOf(dataset)) {
    const stored = await redis.hgetBuffer(keyOf(digest), field);
    if (stored === null) return undefined;
    bytes.set(await inflate(stored, { maxOutputLength: bytes.length }));
  }
  return dataset;
}
