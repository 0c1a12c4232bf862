import { graphParts, languageOf, type Term } from '../../dsl/index.js';
import { readData } from '../data/load.js';
import { build, checkLanguage, networkSpeaking, structureOf } from '../families/index.js';
import type { EvolveOptions } from '../loop/evolve.js';
import { perceive } from '../loop/perceive.js';
import { checkOptions, runOptions } from '../settings/options.js';
import { resolveSetup } from '../settings/settings.js';
import { timed } from '../store/clock.js';
import { runJob, scorerOf } from './job.js';
import { engineFor } from './memory-estimate.js';
import { checkMemory } from './memory.js';
import { resultOf, type TrainResult } from './result.js';

export interface TrainOptions extends Pick<
  EvolveOptions,
  'settings' | 'onEngine' | 'onNotice' | 'onSurvey' | 'onProgress'
> {
  /** Without one, the baseline is trained. */
  readonly program?: Term;
  /** Threads for loading the images. */
  readonly workers?: number;
}

/** Trains one model on this thread, exactly as a run with these settings first would. */
export async function train(options: TrainOptions = {}): Promise<TrainResult> {
  checkOptions('train', options, runOptions);
  const { program, settings: given = {} } = options;
  const language = program && languageOf(program);
  const network = given.network ?? (given.preset === 'paper' ? 'paper' : networkSpeaking(language));
  const { source, ...resolved } = resolveSetup({ ...given, network });
  const settings = { ...resolved.settings, efficiency: [] };
  checkLanguage(settings, language, 'The program');
  const result = program && build(settings, program);
  if (result?.valid === false) {
    const needs = result.graph.parts
      ? 'a group'
      : result.graph.relations
        ? 'a group of two or more regions'
        : 'two or more nodes, each with an edge';
    throw new Error(
      `The program's graph is not valid: it needs ${needs}. "gssnn run" shows what it builds.`,
    );
  }
  const engine = await engineFor({ settings, source }, options);
  checkMemory(
    engine,
    { settings, source },
    { design: { graph: result?.graph }, onNotice: options.onNotice },
  );
  // No test image is scored. Those of a folder are still read, since its survey tells of them.
  const data = settings.data.folder === null ? { ...settings.data, test: 0 } : settings.data;
  const { survey, ...read } = await readData(
    { settings: { ...settings, data }, source },
    { ...options, onProgress: undefined },
  );
  const { workbench } = await perceive({ engine, settings, ...read }, options);
  const score = await scorerOf(workbench);
  const encoder = score?.(result ? graphParts(result.graph) : []).encoder;
  const structure = structureOf(settings, { graph: result?.graph, encoder });

  const [{ evaluation }, times] = await timed(undefined, () =>
    runJob(workbench, { structure, repeat: 0, images: settings.data.train }, (_, done, total) =>
      options.onProgress?.('training', done, total),
    ),
  );
  return resultOf(workbench, structure, { ...evaluation, ...times }, survey);
}
