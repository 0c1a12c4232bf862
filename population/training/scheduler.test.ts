import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { range } from 'd3';
import { Piscina } from 'piscina';
import { scratchFolder } from '../../scripts/gssnn.fixture.js';
import { Scheduler } from './scheduler.js';

const scratch = scratchFolder();

/** Tasks on a machine with room for `room` of them; each gives how many ran beside it. */
function machine(room) {
  let running = 0;
  return async () => {
    running++;
    await setImmediate();
    const beside = running - 1;
    await setImmediate();
    running--;
    if (beside >= room) throw new RangeError('Array buffer allocation failed');
    return beside;
  };
}

test('tasks that run out of memory are retried with fewer beside them', async () => {
  const [scheduler, task] = [new Scheduler(8), machine(2)];
  const results = await Promise.all(range(20).map(() => scheduler.run(task)));
  expect(Math.max(...results)).toBe(1);
  expect(scheduler.limit).toBe(2);
});

test('a task that runs out of memory alone is reported', async () => {
  await expect(new Scheduler(4).run(machine(0))).rejects.toThrow(
    /out of memory with no other.*batchSize/,
  );
});

test("TensorFlow's way of running out of memory, with the cause on a second line, is known", async () => {
  const error = new Error('Invalid TF_Status: 8\nMessage: OOM when allocating tensor');
  await expect(new Scheduler(1).run(() => Promise.reject(error))).rejects.toThrow(
    /ran out of memory.*OOM when allocating tensor/,
  );
});

test('a task may ask to run alone', async () => {
  const [scheduler, task] = [new Scheduler(3), machine(9)];
  const results = await Promise.all(range(7).map((i) => scheduler.run(task, i === 3)));
  expect(results).toEqual([2, 2, 2, 0, 2, 2, 2]);
});

test('a crashed thread gets one more try, and any other error none', async () => {
  const filename = join(scratch, 'worker.cjs');
  writeFileSync(filename, 'module.exports = (crash) => (crash ? process.exit(3) : "done");');
  const [pool, scheduler] = [new Piscina({ filename, maxThreads: 1 }), new Scheduler(1)];
  let tries = 0;
  expect(await scheduler.run(() => pool.run(++tries === 1))).toBe('done');
  await expect(scheduler.run(() => pool.run(true))).rejects.toThrow('crashed twice');
  await expect(scheduler.run(() => Promise.reject(new Error(`try ${++tries}`)))).rejects.toThrow(
    'try 3',
  );
  await pool.destroy();
});
