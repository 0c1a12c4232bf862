// A note that a running process keeps fresh, for anything that watches its run folder.
import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { paths } from './stored.js';

const INTERVAL_MS = 1000;

/** An older note is a killed process's. */
const STALE_MS = 15_000;

const statusSchema = z.object({
  stage: z.string(),
  /** Evaluations, over the whole run. */
  done: z.number(),
  total: z.number(),
  workers: z.number(),
  /** Resident bytes of the process, its worker threads included. */
  memory: z.number(),
});
export type Status = z.infer<typeof statusSchema>;

/** What the process that is writing a run is doing; undefined if there is none. */
export function readStatus(folder: string): Status | undefined {
  const path = join(folder, paths.status);
  try {
    if (Date.now() - statSync(path).mtimeMs > STALE_MS) return undefined;
    return statusSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return undefined;
  }
}

/** Publishes `current()` until the returned function is called. */
export function publishStatus(folder: string, current: () => Omit<Status, 'memory'>): () => void {
  const path = join(folder, paths.status);
  const draft = `${path}.new`;
  const publish = (): void => {
    const status = { format: 'gssnn-status', version: 1, ...current() };
    try {
      writeFileSync(draft, JSON.stringify({ ...status, memory: process.memoryUsage.rss() }));
      renameSync(draft, path);
    } catch {
      // A run must not fail over its status; a full disk is reported by the next real write.
    }
  };
  publish();
  const timer = setInterval(publish, INTERVAL_MS).unref();
  return () => {
    clearInterval(timer);
    for (const file of [path, draft]) rmSync(file, { force: true });
  };
}
