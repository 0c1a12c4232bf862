// The champion's trained model, as a run folder keeps it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { NdArrays, Predictor } from '../networks/index.js';
import { pixelOrder } from '../raven/index.js';
import type { Summary } from './records.js';
import type { Run } from './run.js';
import { decodeSafetensors, encodeSafetensors } from './safetensors.js';
import { paths, writeBytes } from './stored.js';
import { modelOf, structureOf } from './structure.js';

const FORMAT = 'gssnn-weights';
const VERSION = 1;

export function writeWeights(folder: string, arrays: NdArrays): Promise<void> {
  const metadata = { format: FORMAT, version: String(VERSION) };
  return writeBytes(join(folder, paths.weights), encodeSafetensors({ metadata, arrays }));
}

export function finishedSummary({ folder, summary }: Run): Summary {
  if (summary) return summary;
  throw new Error(
    `${folder} has no champion yet. Finish it with "gssnn evolve --resume --out ${folder}".`,
  );
}

function readWeights(path: string, expected: Predictor['model']['weights']): NdArrays {
  try {
    const { metadata, arrays } = decodeSafetensors(readFileSync(path));
    if (metadata.format !== FORMAT || Number(metadata.version) > VERSION) {
      throw new Error(`its format is ${metadata.format} ${metadata.version}; try a newer gssnn`);
    }
    for (const [name, { shape }] of Object.entries(expected)) {
      if (String(arrays[name]?.shape) !== String(shape)) throw new Error(`${name} does not fit`);
    }
    return arrays;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === 'ENOENT' ? 'it is missing' : message.split('\n')[0];
    throw new Error(
      `Cannot read the champion's weights in ${path} (${reason}). To train them again, delete ` +
        `the run's ${paths.summary} and resume it.`,
      { cause },
    );
  }
}

export function loadChampion(run: Run): Predictor {
  const { champion, problem } = finishedSummary(run);
  const model = modelOf(
    run.settings,
    { ...problem, outputs: problem.outputs.length },
    structureOf(run.settings, champion.graph),
  );
  const { scramble } = run.settings.data;
  return {
    model,
    weights: readWeights(join(run.folder, paths.weights), model.weights),
    pixelOrder: scramble === null ? undefined : pixelOrder(problem.width, scramble),
  };
}
