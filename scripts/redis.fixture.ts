import { setTimeout } from 'node:timers/promises';
import { hasRedis } from './bench/queue/loopback.js';

export { freePort, onFreePort, startRedis, throttle } from './bench/queue/loopback.js';

export const withRedis = hasRedis() ? describe : describe.skip;

export async function until(condition) {
  for (const end = Date.now() + 60_000; !(await condition()); await setTimeout(2)) {
    if (Date.now() > end) throw new Error(`Timed out on ${condition}`);
  }
}
