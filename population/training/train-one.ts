import { languageOf, type Term } from '../../dsl/index.js';
import {
  countWeights,
  selectEngine,
  type EncoderName,
  type EngineName,
} from '../../networks/index.js';
import type { Survey } from '../../raven/index.js';
import { problemOf, readData } from './data.js';
import { guess } from '../loop/guesses.js';
import type { EvolveOptions } from '../loop/evolve.js';
import { runJob, scorerOf } from './job.js';
import { checkMemory } from './memory.js';
import type { Evaluation, Summary } from '../store/records.js';
import { networkSpeaking } from '../settings/network.js';
import { resolveSettings } from '../settings/settings.js';
import { build, checkLanguage, modelOf, structureOf } from './structure.js';

export interface TrainOptions extends Pick<
  EvolveOptions,
  'settings' | 'onEngine' | 'onNotice' | 'onSurvey' | 'onProgress'
> {
  /** Without one, the baseline is trained. */
  readonly program?: Term;
}

export interface TrainResult extends Evaluation {
  readonly engine: EngineName;
  /** Of the relational network. */
  readonly encoder?: EncoderName;
  readonly weights: number;
  /** To train and score, without loading the images. */
  readonly seconds: number;
  readonly problem: Pick<Summary['problem'], 'kind' | 'outputs'>;
  /** The validation images, and the accuracies on them of guesses that never look at a picture. */
  readonly guesses: Readonly<Record<'images' | 'majority' | 'layout', number>>;
  /** What was read, if the images come from a folder. */
  readonly survey?: Survey;
}

/** Trains one model on this thread, exactly as a run with these settings first would. */
export async function train(options: TrainOptions = {}): Promise<TrainResult> {
  const { program, settings: given = {} } = options;
  const language = program && languageOf(program);
  const network = given.network ?? (given.preset === 'paper' ? 'paper' : networkSpeaking(language));
  const settings = { ...resolveSettings({ ...given, network }), efficiency: [] };
  checkLanguage(settings, language, 'The program');
  const result = program && build(settings, program);
  if (result?.valid === false) {
    const needs = result.graph.relations
      ? 'a group of two or more regions'
      : 'two or more nodes, each with an edge';
    throw new Error(
      `The program's graph is not valid: it needs ${needs}. "gssnn run" shows what it builds.`,
    );
  }
  const { engine, report } = await selectEngine(settings.engine);
  options.onEngine?.(report);
  checkMemory(engine, settings, { design: { graph: result?.graph }, onNotice: options.onNotice });
  const { dataset, survey } = await readData(settings);
  if (survey) options.onSurvey?.(survey);
  const score = await scorerOf({ engine, settings, dataset });
  const encoder = score?.(result?.graph.relations ?? []).encoder;
  const structure = structureOf(settings, { graph: result?.graph, encoder });
  const weights = countWeights(modelOf(settings, problemOf(dataset), structure));

  const start = performance.now();
  const { evaluation } = await runJob(
    { engine, settings, dataset },
    { structure, repeat: 0, images: settings.data.train },
    (_, done, total) => options.onProgress?.('training', done, total),
  );
  const seconds = (performance.now() - start) / 1000;
  const [majority, layout] = (['majority', 'layout'] as const).map(
    (by) => guess(dataset, settings.data.train, by).validation,
  );
  return {
    ...{ engine: engine.name, ...(encoder && { encoder }), weights, seconds, ...evaluation },
    problem: { kind: dataset.kind, outputs: dataset.outputs },
    guesses: { images: settings.data.validation, majority, layout },
    ...(survey && { survey }),
  };
}
