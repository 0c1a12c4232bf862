// A long training's place, as one safetensors file.
import { existsSync } from 'node:fs';
import { type Checkpoint, type Saver, under, within } from '../../networks/index.js';
import { encodeSafetensors, readWeights } from './safetensors.js';
import { writeBytes } from './stored.js';

const FORMAT = { format: 'gssnn-checkpoint', version: 1 };
const SAVE_EVERY_MS = 30_000;

function readCheckpoint(path: string): Checkpoint {
  const { metadata, arrays } = readWeights(path, FORMAT, {
    what: 'the unfinished training',
    remedy: 'Delete that file to start this one training again.',
    expected: () => ({}),
  });
  const checks: Checkpoint['checks'] = JSON.parse(metadata.checks);
  return {
    state: within('state/', arrays),
    losses: [...arrays.losses.data],
    checks,
    best: checks.length > 0 ? within('best/', arrays) : undefined,
  };
}

export function openSaver(path: string): Saver {
  let last = performance.now();
  return {
    saved: existsSync(path) ? readCheckpoint(path) : undefined,
    isDue: () => performance.now() - last > SAVE_EVERY_MS,
    async save({ state, losses, checks, best }) {
      const metadata = {
        ...FORMAT,
        version: String(FORMAT.version),
        checks: JSON.stringify(checks),
      };
      const arrays = {
        losses: { shape: [losses.length], data: Float32Array.from(losses) },
        ...under('state/', state),
        ...under('best/', best),
      };
      await writeBytes(path, encodeSafetensors({ metadata, arrays }));
      last = performance.now();
    },
  };
}
