// A drill, too slow for the tests: a run and its worker move many images over one slow line.
import { randomFillSync } from 'node:crypto';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import { min } from 'd3';
import { Redis } from 'ioredis';
import { selectEngine } from '../../../networks/index.js';
import { loadData, queueTrainer, resolveSettings, setupOf } from '../../../population/index.js';
import { type Benchmark, timed } from '../benchmark.js';
import { NO_REDIS, startWorker } from './crew.js';
import { hasRedis, HOST, startRedis, throttle } from './loopback.js';

const [BYTES, BYTES_PER_SECOND] = [200e6, 1.25e6];

/** The milliseconds that the job's lock had left, ten times a second until the work ends. */
async function watchLock(port: number, work: Promise<unknown>): Promise<number[]> {
  const [redis, left] = [new Redis(port, HOST), [] as number[]];
  const ended = Promise.allSettled([work]);
  while (!(await Promise.race([ended, setTimeout(100)]))) {
    for (const key of await redis.keys('*:lock')) left.push(await redis.pttl(key));
  }
  redis.disconnect();
  return left.filter((ms) => ms >= 0);
}

export const queueLinkBenchmark: Benchmark = async () => {
  if (!hasRedis()) return NO_REDIS;
  const settings = resolveSettings({
    efficiency: [],
    data: { train: 32, validation: 32, test: 1 },
  });
  const { engine } = await selectEngine(settings.engine);
  const data = await loadData(setupOf(settings));
  // Noise does not compress, and the job does not read the test images.
  const dataset = {
    ...data,
    test: { ...data.test, pixels: randomFillSync(new Uint8Array(BYTES)) },
  };
  const redis = await startRedis();
  const line = await throttle(redis.port, BYTES_PER_SECOND);
  const queue = `redis://${HOST}:${line.port}`;
  const worker = await startWorker({ queue, engine: engine.name });
  const trainer = await queueTrainer({ engine, settings, dataset }, queue);
  try {
    const structure = { network: 'grounded', pairs: [] } as const;
    const work = timed(() => trainer.run({ structure, repeat: 0, images: settings.data.train }));
    const delays = monitorEventLoopDelay();
    delays.enable();
    const left = await watchLock(redis.port, work);
    const [, seconds] = await work;
    const starts = worker.notices.filter((notice) => notice.endsWith('started')).length;
    const errors = worker.notices.filter((notice) => /^Error|failed/.test(notice));
    delays.disable();
    if (starts > 1 || errors.length > 0) process.exitCode = 1;
    return [
      `${BYTES / 1e6} MB of pixels went to Redis and on to a worker at ${BYTES_PER_SECOND / 1e6} MB/s: ${seconds.toFixed(0)} s`,
      `starts of the job: ${starts}; errors at the worker: ${errors.length}`,
      ...errors,
      `its lock never had less than ${(min(left)! / 1000).toFixed(1)} s left`,
      `the line's own process never stood still for more than ${(delays.max / 1e9).toFixed(1)} s`,
    ];
  } finally {
    await Promise.all([trainer.close(), worker.close()]);
    await Promise.all([line.close(), redis.close()]);
  }
};
