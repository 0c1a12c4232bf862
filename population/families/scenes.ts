// The network whose regions are a picture's objects, so that a program builds a graph for each picture.
import {
  exampleScene,
  languages,
  type Library,
  MOST_OBJECTS,
  objectLibrary,
  primitiveCount,
  withPrimitives,
} from '../../dsl/index.js';
import {
  type FoundScene,
  layoutOf,
  LEAST_FOR_RESIDUAL,
  mostObjectsIn,
  openSceneScorer,
  sceneKeeper,
  scenesModel,
  scenesOf,
  taskOf,
} from '../../networks/index.js';
import { taskFacts } from '../../raven/index.js';
import type { Data } from '../data/data.js';
import type { Overrides, Settings } from '../settings/schema.js';
import type { Kept, NetworkFamily, Offer, Structure } from './family.js';

const SINGLES = '(each (group pick))';
const PAIRS = '(each (group (pick (another pick))))';
const ALL = '(group (each pick))';

/** Validation decides nothing here, and generated test pictures cost time. */
const MOST = { validation: 100, generated: 400 };

function scenesDefaults(base: Settings, overrides: Overrides, { available }: Offer): Settings {
  const { train = base.data.train } = overrides.data ?? {};
  const { validation, test } = base.data;
  return {
    ...base,
    population: 6,
    iterations: base.preset === 'standard' ? 8 : 2,
    survivors: 'keep',
    fitness: 'evidence',
    // A nat for each word.
    sizeCost: 1 / train,
    baselines: 1,
    controls: 1,
    repeats: 0,
    data: {
      ...base.data,
      validation: Math.min(validation, MOST.validation),
      test: available === Infinity ? Math.min(test, MOST.generated) : test,
    },
    // What is left for fresh programs in one iteration covers the short parts.
    search: { ...base.search, inherit: 0.3 },
    screen: { ...base.screen, programs: 1000, rounds: 5 },
    learning: { ...base.learning, weights: 'by-parent', retire: true, whole: true },
    training: {
      epochs: 40,
      batchSize: 32,
      learningRate: 0.01,
      weightDecay: 0.05,
      schedule: 'one-cycle',
    },
    scenes: { ...base.scenes, ...(train < LEAST_FOR_RESIDUAL && { hidden: 0 }) },
  };
}

/** What reads a run's parts. They have no inventions, but may have the user's primitives. */
export const partLibrary = ({ primitives }: Settings): Library | undefined =>
  primitives === null ? undefined : withPrimitives(primitives, objectLibrary);

function notices({ train, validation, test }: Data): string[] {
  const examples = [train, validation, test].flatMap((split) =>
    scenesOf(split).map((scenes, row) => ({ id: split.ids[row], scenes })),
  );
  const faults: [(scene: FoundScene) => boolean, string][] = [
    [
      ({ found, count }) => found > count,
      `more than ${MOST_OBJECTS} objects, of which the largest are kept`,
    ],
    [
      ({ isDrawing }) => !isDrawing,
      'no flat colours on a plain background, so the objects found there mean little. Give your own with --objects, or --regions cells',
    ],
    [({ isDrawing, count }) => isDrawing && count === 0, 'no objects'],
  ];
  return faults.flatMap(([isFaulty, fault]) => {
    const faulty = examples.filter(({ scenes }) => scenes.some(isFaulty));
    if (faulty.length === 0) return [];
    const which =
      faulty.length === 1
        ? `${faulty[0].id} has`
        : `${faulty.length} of ${examples.length} pictures, such as ${faulty[0].id}, have`;
    return `${which} ${fault}.`;
  });
}

const encoders: Kept['encoders'] = [
  {
    keeper: sceneKeeper,
    survey: (examples, count) => ({ objects: mostObjectsIn(examples, count) }),
  },
];

export const scenes: NetworkFamily<Structure & { network: 'scenes' }> = {
  language: languages.objects,
  example: exampleScene,
  section: 'scenes',
  hasRegions: true,
  hasRule: true,
  // A thin outline does not survive shrinking.
  request: { greatestRegion: 256, isSparing: true, readsObjects: true },
  defaults: scenesDefaults,
  identity: () => ({ kind: 'parts' }),
  structure: ({ graph }) => ({ network: 'scenes', parts: graph?.parts ?? [SINGLES] }),
  controls: () => ({
    allPairs: { network: 'scenes', parts: [SINGLES, PAIRS] },
    noEdges: { network: 'scenes', parts: [SINGLES] },
    oneGroup: { network: 'scenes', parts: [ALL] },
  }),
  model: (settings, problem, { parts }) =>
    scenesModel(settings.scenes, problem, parts, partLibrary(settings)),
  describe: (program, { cheapScore }) => ({ primitives: primitiveCount(program), cheapScore }),
  kept({ data, scenes: { grid } }, problem) {
    if (taskFacts(data.task).hasAnswers) {
      throw new Error(
        'A rule among objects cannot complete a grid of panels. Give --regions cells.',
      );
    }
    const whole = { rows: 1, columns: 1 };
    return {
      tiling: taskOf(problem).hasCandidates ? layoutOf(grid, problem).tiling : whole,
      encoders,
    };
  },
  notices,
  isLight: (settings) => settings.scenes.hidden === 0,
  openScorer: async (_, settings, { problem, train }) =>
    openSceneScorer(problem, train, settings.data.train, partLibrary(settings)),
};
