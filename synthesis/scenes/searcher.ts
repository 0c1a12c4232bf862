import {
  arrange,
  type Block,
  exampleScene,
  keyOfParts,
  languages,
  type Term,
} from '../../dsl/index.js';
import { assemble } from '../parts/assemble.js';
import { type Breeding, breedingsOf, type Parts, TRIES } from '../parts/breedings.js';
import { pickShare } from '../search/random.js';
import type { Searcher } from '../search/searcher.js';
import { type Space, spaceOf } from '../search/space.js';
import {
  type Attempt,
  type Keyed,
  type Lineage,
  pickParents,
  type Strategy,
} from '../search/strategy.js';
import { graft, mutate } from './edits.js';
import { repertoireOf } from './repertoire.js';
import { samplePart, type Sampler } from './sample.js';
import { partsMadeBy, settle, settledParts } from './settle.js';
import { shortest } from './shortest.js';

/** The program in normal form with these parts and drafts, if each draft makes groups and the whole is new. */
function propose(
  kept: Parts,
  drafts: readonly Block[],
  { space, isNew }: Attempt,
): Keyed | undefined {
  space.tally.candidates += drafts.length;
  const made = drafts.map(partsMadeBy);
  if (made.some((parts) => parts.length === 0)) return undefined;
  const added = made.flat();
  if (!isNew(keyOfParts([...kept, { keys: added.map(({ key }) => key) }]))) return undefined;
  return assemble([...kept, ...added.map(settle)]);
}

/** Programs of several parts are nearly always new, so they end up with more than these shares. */
const PARTS: readonly (readonly [share: number, parts: number])[] = [
  [0.93, 1],
  [0.05, 2],
  [0.02, 3],
];

function fresh({ library }: Space): Strategy<Space> {
  const repertoire = repertoireOf(library);
  return (attempt) => {
    const { random } = attempt;
    const drafts = Array.from({ length: pickShare(PARTS, random) }, () =>
      samplePart({ repertoire, random }),
    );
    return propose([], drafts, attempt);
  };
}

const ways = breedingsOf<Sampler>({ samplePart, mutate, graft });

/** A rule among objects more often needs a finer part than another part. */
const breedings: Record<Lineage['origin'], readonly (readonly [number, Breeding<Sampler>])[]> = {
  mutation: [
    [0.1, ways.addFresh],
    [0.17, ways.addVariant],
    [0.65, ways.changePart],
    [0.08, ways.dropPart],
  ],
  crossover: [
    [0.3, ways.join],
    [0.2, ways.mix],
    [0.5, ways.swapGroup],
  ],
};

function variation(
  { library }: Space,
  parents: readonly Term[],
  crossoverRate: number,
): Strategy<Space, Lineage> {
  const repertoire = repertoireOf(library);
  const known: Parts[] = [];
  return (attempt) => {
    const { random } = attempt;
    const lineage = pickParents(parents.length, crossoverRate, random);
    const [parent, donor = []] = lineage.parents.map(
      (rank) => (known[rank] ??= arrange(settledParts(parents[rank]))),
    );
    const breeding = pickShare(breedings[lineage.origin], random);
    for (let tries = 0; tries < TRIES; tries++) {
      const draft = breeding({ repertoire, random }, parent, donor);
      const child = draft && propose(draft.kept, draft.added ? [draft.added] : [], attempt);
      if (child) return { ...child, ...lineage };
    }
    return undefined;
  };
}

export const sceneSearcher: Searcher = {
  patience: 200,
  // With a scene, a program whose words the grid has too runs over objects.
  spaceOf: (options) => ({ ...spaceOf(options), scene: exampleScene }),
  shortest,
  fresh,
  variation,
  simplify: (program) => assemble(settledParts(program)).program,
  graphOf: (program, space) => languages.objects.run(program, space).graph,
  parting: { partsIn: settledParts },
};
