// A worker gives each whole run a process. Compression would otherwise hold up the renewal of locks,
// and TensorFlow works on no other thread than a process's first.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readFiles, type Files } from '../../store/files.js';
import { giveOrder } from '../fork.js';
import type { RunRequest } from './messages.js';

export interface Order {
  readonly request: RunRequest;
  readonly id: string;
  readonly queue: string;
  readonly out: string;
}

export async function forkRun(order: Omit<Order, 'out'>): Promise<Files> {
  const out = await mkdtemp(join(tmpdir(), 'gssnn-run-'));
  try {
    const { error, death } = await giveOrder('population/loop/run-process.js', { ...order, out });
    // The scheduler knows a crash by these words.
    if (death !== undefined) throw new Error(`worker exited with ${death}`);
    if (error !== undefined) throw new Error(error.replaceAll(out, 'the run'));
    return await readFiles(out);
  } finally {
    await rm(out, { recursive: true, force: true, maxRetries: 3 });
  }
}
