// The objects of pictures that a run has not kept, found as they were in training.
import type { Library } from '../../dsl/index.js';
import {
  findScene,
  outlineOf,
  type Problem,
  regionsIn,
  type SceneRule,
} from '../../networks/index.js';
import { type ColourPicture, loadAhead } from '../../raven/index.js';
import { type Champion, loadChampion } from '../champion/champion.js';
import { examplesFor, type PredictOptions } from '../champion/predict.js';
import { keepingOf } from '../data/tables.js';
import { partLibrary } from '../families/scenes.js';
import type { Settings } from '../settings/schema.js';
import type { Run } from '../store/run.js';
import { type Explanation, explanationOf, type Outputs, ruleIn } from './explain.js';
import type { Example } from './posterior.js';

interface Seen {
  /** The picture, or its panels. */
  readonly panels: readonly ColourPicture[];
  readonly example: Example;
}

export function sceneReader(
  settings: Settings,
  problem: Problem,
): (picture: ColourPicture) => Seen {
  const { tiling } = keepingOf(settings, problem);
  return (picture) => {
    const panels = regionsIn(picture, tiling) as ColourPicture[];
    return { panels, example: panels.map((panel) => findScene(panel)) };
  };
}

/** One at a time, so that any number fits. */
export async function* scenesFor(
  champion: Champion,
  paths: readonly string[],
  options: PredictOptions,
): AsyncGenerator<Seen & { name: string }> {
  const files = examplesFor(champion, paths, options);
  const read = sceneReader(champion.settings, champion.model.problem);
  let done = 0;
  for await (const [{ name }, picture] of loadAhead(files, ({ load }) => load())) {
    yield { name, ...read(picture as ColourPicture) };
    options.onProgress?.('finding objects', ++done, files.length);
  }
}

/** All that it takes to draw an explanation. */
export interface Explained {
  readonly image: string;
  readonly explanation: Explanation;
  readonly panels: readonly { picture: ColourPicture; outlines: Float32Array[] }[];
}

export const explained = (
  rule: SceneRule,
  { name, panels, example }: Seen & { name: string },
  problem: Outputs,
  library?: Library,
): Explained => ({
  image: name,
  explanation: explanationOf(rule, example, problem, library),
  panels: example.map((scene, at) => ({
    picture: panels[at],
    outlines: Array.from({ length: scene.count }, (_, object) => outlineOf(scene, object)),
  })),
});

export async function* explanations(
  run: Run,
  paths: readonly string[],
  options: PredictOptions,
): AsyncGenerator<Explained> {
  const [rule, champion, library] = [
    ruleIn(run, 'An explanation'),
    loadChampion(run),
    partLibrary(run.settings),
  ];
  for await (const seen of scenesFor(champion, paths, options))
    yield explained(rule, seen, champion.problem, library);
}
