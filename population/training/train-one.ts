import { runProgram, type Term } from '../../dsl/index.js';
import { countWeights, selectEngine, type EngineName } from '../../networks/index.js';
import { loadData, problemOf } from './data.js';
import type { EvolveOptions } from '../loop/evolve.js';
import { runJob } from './job.js';
import type { Evaluation } from '../store/records.js';
import { resolveSettings } from '../settings/settings.js';
import { modelOf, structureOf } from './structure.js';

export interface TrainOptions extends Pick<EvolveOptions, 'settings' | 'onEngine' | 'onProgress'> {
  /** Without one, the baseline is trained. */
  readonly program?: Term;
}

export interface TrainResult extends Evaluation {
  readonly engine: EngineName;
  readonly weights: number;
  /** To train and score, without loading the images. */
  readonly seconds: number;
}

/** Trains one model on this thread, exactly as a run with these settings first would. */
export async function train(options: TrainOptions = {}): Promise<TrainResult> {
  const settings = { ...resolveSettings(options.settings), efficiency: [] };
  const result = options.program && runProgram(options.program);
  if (result?.valid === false) {
    throw new Error(
      "The program's graph is not valid: it needs two or more nodes, each with an edge. " +
        '"gssnn run" shows what it builds.',
    );
  }
  const { engine, report } = await selectEngine(settings.engine);
  options.onEngine?.(report);
  const dataset = await loadData(settings);
  const structure = structureOf(settings, result?.graph);
  const weights = countWeights(modelOf(settings, problemOf(dataset), structure));

  const start = performance.now();
  const { evaluation } = await runJob(
    { engine, settings, dataset },
    { structure, repeat: 0, images: settings.data.train },
    (_, done, total) => options.onProgress?.('training', done, total),
  );
  const seconds = (performance.now() - start) / 1000;
  return { engine: engine.name, weights, seconds, ...evaluation };
}
