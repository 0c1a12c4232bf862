// The network in which each edge of a graph compares two regions of the picture.
import { languages, regionPairs } from '../../dsl/index.js';
import { groundedModel, profileBytes } from '../../networks/index.js';
import { taskFacts } from '../../raven/index.js';
import { EFFICIENCY_SIZES, type Overrides, type Settings } from '../settings/schema.js';
import type { NetworkFamily, Offer, Structure } from './family.js';
import { everyPair, regionsOf } from './paper.js';

const cosine: Settings['training'] = {
  epochs: 30,
  batchSize: 64,
  learningRate: 0.08,
  weightDecay: 0.1,
  schedule: 'cosine',
};

interface EncoderDefaults {
  readonly grounded: Partial<Settings['grounded']>;
  readonly training: Partial<Settings['training']>;
}

const byEncoder: Partial<Record<string, EncoderDefaults>> = {
  convolution: { grounded: { channels: 16 }, training: { batchSize: 16, learningRate: 0.01 } },
  profile: {
    grounded: { encoder: 'profile', messages: 'separate', bins: 10, channels: 16, hidden: 32 },
    training: { epochs: 16, learningRate: 0.01 },
  },
};

/** What suits the grounded network on this data, whatever the preset. */
function groundedDefaults(base: Settings, { grounded }: Overrides, { available }: Offer): Settings {
  const isChoice = taskFacts(base.data.task).hasAnswers;
  const suited = byEncoder[grounded?.encoder ?? (isChoice ? 'profile' : 'histogram')];
  return {
    ...base,
    fitness: 'cross-validation',
    edgeCost: 0.015,
    efficiency: EFFICIENCY_SIZES.filter((size) => size <= available),
    grounded: { ...base.grounded, ...suited?.grounded },
    training: { ...cosine, ...suited?.training },
    // Its trainings take some thirty times as long, so there are none to spare.
    ...(isChoice && {
      fitness: 'train-loss',
      edgeCost: 0,
      efficiency: [],
      baselines: 1,
      controls: 1,
      repeats: 4,
    }),
  };
}

export const grounded: NetworkFamily<Structure & { network: 'grounded' }> = {
  language: languages.ports,
  section: 'grounded',
  hasRegions: true,
  defaults: groundedDefaults,
  identity: ({ rows, columns }) => ({ kind: 'binding', regions: rows * columns }),
  structure: ({ graph }, { rows, columns }) => ({
    network: 'grounded',
    pairs: graph ? regionPairs(graph, rows * columns) : [],
  }),
  controls: (grid) => ({
    allPairs: { network: 'grounded', pairs: everyPair(regionsOf(grid)) },
    noEdges: { network: 'grounded', pairs: [] },
  }),
  model: (settings, problem, { pairs }) => groundedModel(settings.grounded, problem, pairs),
  describe: (_, design, grid) => ({ pairs: [...grounded.structure(design, grid).pairs] }),
  leastBytes: (settings, problem) => profileBytes(settings.grounded, problem),
};
