// The champion's trained model, as a run folder keeps it.
import { join } from 'node:path';
import { shellWord } from '../../dsl/index.js';
import type { NdArrays, Predictor } from '../../networks/index.js';
import { pixelOrder } from '../../raven/index.js';
import type { Summary } from '../store/records.js';
import type { Run } from '../store/run.js';
import { encodeSafetensors, readWeights } from '../store/safetensors.js';
import { paths, writeBytes } from '../store/stored.js';
import { modelOf, structureOf } from '../families/index.js';

const FORMAT = { format: 'gssnn-weights', version: 1 };

export function writeWeights(path: string, arrays: NdArrays): Promise<void> {
  const metadata = { ...FORMAT, version: String(FORMAT.version) };
  return writeBytes(path, encodeSafetensors({ metadata, arrays }));
}

export function finishedSummary({ folder, summary }: Run): Summary {
  if (summary) return summary;
  throw new Error(
    `${folder} has no champion yet. Finish it with: gssnn evolve --resume --out ${shellWord(folder)}`,
  );
}

export function loadChampion(run: Run): Predictor {
  const { champion, problem } = finishedSummary(run);
  const model = modelOf(
    run.settings,
    { ...problem, outputs: problem.outputs.length },
    structureOf(run.settings, champion),
  );
  const { scramble } = run.settings.data;
  const { arrays } = readWeights(join(run.folder, paths.weights), FORMAT, {
    what: "the champion's weights",
    remedy: `To train them again, delete the run's ${paths.summary} and resume it.`,
    expected: () => model.weights,
  });
  return {
    model,
    weights: arrays,
    pixelOrder: scramble === null ? undefined : pixelOrder(problem.width, scramble),
  };
}
