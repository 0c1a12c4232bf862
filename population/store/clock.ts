// The time that some work has taken, over all the tries that it took.
import { z } from 'zod';
import { readIfStored, writeStored } from './stored.js';

const SAVE_EVERY_MS = 30_000;

/** `processorSeconds` counts every thread of the process, and no time spent waiting for a core. */
export const timesSchema = z.object({ seconds: z.number(), processorSeconds: z.number() });
export type Times = z.infer<typeof timesSchema>;

function now(): Times {
  const { user, system } = process.cpuUsage();
  return { seconds: performance.now() / 1000, processorSeconds: (user + system) / 1e6 };
}

/** Does the work. If it does not finish, the file at `path` keeps its time for the next try. */
export async function timed<T>(
  path: string | undefined,
  work: () => Promise<T>,
): Promise<[T, Times]> {
  const before =
    path === undefined
      ? undefined
      : readIfStored(path, 'clock', timesSchema, 'Delete it to go on.');
  const start = now();
  const total = (key: keyof Times): number => (before?.[key] ?? 0) + now()[key] - start[key];
  const times = (): Times => ({
    seconds: total('seconds'),
    processorSeconds: total('processorSeconds'),
  });
  let saving: Promise<unknown> = Promise.resolve();
  const save = (): void => {
    if (path === undefined) return;
    // The work's own writes report a disk that is full.
    saving = saving.then(() => writeStored(path, 'clock', times())).catch(() => undefined);
  };
  const timer = setInterval(save, SAVE_EVERY_MS);
  try {
    return [await work(), times()];
  } catch (error) {
    save();
    throw error;
  } finally {
    clearInterval(timer);
    await saving;
  }
}
