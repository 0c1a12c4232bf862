// Writes a picture for each prediction that is explained.
import { basename, join, resolve } from 'node:path';
import {
  type Explanation,
  explanations,
  finishedSummary,
  type PredictOptions,
  ruleOf,
  type Run,
} from '../../population/index.js';
import { writeOutput } from './files.js';
import { encodeFigure } from './formats.js';

export interface ExplainOptions extends Omit<PredictOptions, 'engine' | 'encoder'> {
  /** The folder for the marked pictures. The default is `explanations` in the run's folder. */
  readonly out?: string;
}

export interface ExplainedImage extends Explanation {
  readonly image: string;
  /** The file that shows it with the deciding objects marked. */
  readonly picture: string;
}

/** Says why the champion's rule labels each picture as it does, in the order of `predict`. */
export async function explain(
  run: Run,
  paths: readonly string[],
  options: ExplainOptions = {},
): Promise<ExplainedImage[]> {
  const { out = join(run.folder, 'explanations') } = options;
  const { champion, problem } = finishedSummary(run);
  const inputs = new Set(paths.map((path) => resolve(path)));
  const [results, taken] = [[] as ExplainedImage[], new Set<string>()];
  for await (const one of explanations(run, paths, options)) {
    const { explanationFigure } = await import('../figures/rule.js');
    const stem = basename(one.image)
      .replace(/[^\p{L}\p{N}._-]+/gu, '_')
      .slice(-60);
    let picture = join(out, `${stem}.svg`);
    for (let copy = 2; taken.has(picture.toLowerCase()) || inputs.has(resolve(picture)); copy++)
      picture = join(out, `${stem}-${copy}.svg`);
    taken.add(picture.toLowerCase());
    const title = `${basename(one.image)}: ${one.explanation.labels.join(', ') || 'no label'}`;
    const figure = explanationFigure(one, title, ruleOf(run.settings, champion, problem)!);
    await writeOutput(picture, await encodeFigure(figure, 'svg'));
    results.push({ image: one.image, ...one.explanation, picture });
  }
  return results;
}
