// A worker gives each whole run a process. Compression would otherwise hold up the renewal of locks,
// and TensorFlow works on no other thread than a process's first.
import { fork } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readFiles, type Files } from '../../store/files.js';
import type { RunRequest } from './messages.js';

/** The one message to the process. Its one answer is an `Ending`. */
export interface Order {
  readonly request: RunRequest;
  readonly id: string;
  readonly queue: string;
  readonly out: string;
}

export interface Ending {
  readonly error?: string;
}

export async function forkRun(order: Omit<Order, 'out'>): Promise<Files> {
  const out = await mkdtemp(join(tmpdir(), 'gssnn-run-'));
  try {
    const script = createRequire(import.meta.url).resolve('#built/population/loop/run-process.js');
    const child = fork(script, { execArgv: [] });
    const { error } = await new Promise<Ending>((resolve, reject) => {
      let ending: Ending | undefined;
      child.on('error', reject).on('message', (message: Ending) => {
        ending = message;
        child.kill('SIGKILL');
      });
      // The scheduler knows a crash by these words.
      child.on('exit', (code, signal) =>
        resolve(ending ?? { error: `worker exited with ${signal ?? code}` }),
      );
      child.send({ ...order, out } satisfies Order);
    });
    if (error !== undefined) throw new Error(error.replaceAll(out, 'the run'));
    return await readFiles(out);
  } finally {
    await rm(out, { recursive: true, force: true, maxRetries: 3 });
  }
}
