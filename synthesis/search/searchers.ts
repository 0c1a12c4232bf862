import { languageFor, type LanguageName } from '../../dsl/index.js';
import { gridSearcher } from '../grid/searcher.js';
import { portSearcher } from '../ports/searcher.js';
import { sceneSearcher } from '../scenes/searcher.js';
import type { Searcher } from './searcher.js';
import { identityIn, type Space, type SpaceOptions } from './space.js';
import type { Found, Keyed } from './strategy.js';

/** Each is only ever given a space of its own making, which is what makes the casts safe. */
const searchers: Record<LanguageName, Searcher> = {
  ports: portSearcher as unknown as Searcher,
  grid: gridSearcher as unknown as Searcher,
  objects: sceneSearcher,
};

export interface Search {
  readonly searcher: Searcher;
  readonly space: Space;
}

/** The searcher that the identity chooses, with its space. */
export function searchIn(options: SpaceOptions): Search {
  const searcher = searchers[languageFor(identityIn(options)).name];
  return { searcher, space: searcher.spaceOf(options) };
}

export const withGraphs = <K extends Keyed>(
  keyed: readonly K[],
  { searcher, space }: Search,
): (K & Found)[] =>
  keyed.map((each) => ({ ...each, graph: searcher.graphOf(each.program, space) }));
