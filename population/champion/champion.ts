// The champion's trained model, as a run folder keeps it.
import { join } from 'node:path';
import { shellWord } from '../../dsl/index.js';
import type { NdArrays, Predictor } from '../../networks/index.js';
import { pixelOrder } from '../../raven/index.js';
import { userEncoderOf, withEncoderAt } from '../data/user-encoder.js';
import type { Design } from '../families/family.js';
import { modelOf, structureOf } from '../families/index.js';
import type { Settings } from '../settings/schema.js';
import type { Summary } from '../store/records.js';
import type { Run } from '../store/run.js';
import { encodeSafetensors, readWeights } from '../store/safetensors.js';
import { paths, writeBytes } from '../store/stored.js';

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

/** A trained model with all that it takes to apply it to new examples. */
export interface Champion extends Predictor {
  readonly settings: Settings;
  readonly problem: Summary['problem'];
}

export function championFrom(
  settings: Settings,
  problem: Summary['problem'],
  design: Design,
  weights: NdArrays,
): Champion {
  const fitted = Object.fromEntries(Object.entries(weights).filter(([name]) => name.includes('/')));
  const whole = { ...problem, outputs: problem.outputs.length, fitted, ...userEncoderOf(settings) };
  const { scramble } = settings.data;
  return {
    ...{ settings, problem, weights },
    model: modelOf(settings, whole, structureOf(settings, design)),
    pixelOrder: scramble === null ? undefined : pixelOrder(problem.width, scramble),
  };
}

/** `encoder` is where the user's encoder is now, if it has moved. */
export function loadChampion(run: Run, encoder?: string): Champion {
  const { champion, problem } = finishedSummary(run);
  const settings = withEncoderAt(run.settings, encoder);
  userEncoderOf(settings);
  const { arrays } = readWeights(join(run.folder, paths.weights), FORMAT, {
    what: "the champion's weights",
    remedy: `To train them again, delete the run's ${paths.summary} and resume it.`,
    expected: (_, found) => championFrom(settings, problem, champion, found).model.weights,
  });
  return championFrom(settings, problem, champion, arrays);
}
