import { isEncoderFile } from '../../../networks/index.js';
import { taskFacts } from '../../../raven/index.js';
import { digestOfEncoder } from '../../data/user-encoder.js';
import { EFFICIENCY_SIZES, type Overrides, type Settings } from '../../settings/schema.js';
import type { Offer } from '../family.js';

/** With fewer labelled images than this, an encoder with weights only memorises them. */
const ENOUGH_TO_LEARN = 1000;

/** A trial sees about this many regions in all. A shorter one hardly tells a relation from a part of it. */
const TRIAL_REGIONS = 288_000;

/**
 * How the learned encoder is trained. A choice says more than a label, so it needs fewer passes and
 * bears a higher rate. `passes` and `decay` are divided by the root of the number of examples.
 */
const regimes = {
  choice: {
    passes: 1200,
    learningRate: 0.02,
    decay: 8,
    anchored: true,
    sizeCost: 0.025,
    programs: 300,
  },
  labels: {
    passes: 2200,
    learningRate: 0.01,
    decay: 4.5,
    anchored: false,
    sizeCost: 0.003,
    programs: 900,
  },
};

/** Fewer training regions than this cannot teach an encoder its symbols. */
const ENOUGH_TO_TEACH = 256;

/**
 * On a user's data some examples are always misread, and a patchwork of fragments may fit those by luck.
 * So there a primitive costs about what it takes to name one, as far as a small training set can pay.
 */
const [NATS_A_PRIMITIVE, OWN_SIZE_COST] = [3, 0.0075];

/** What suits the relational network on this data. */
export function relationalDefaults(
  base: Settings,
  overrides: Overrides,
  { source }: Offer,
): Settings {
  const settings = trainingDefaults(base, overrides);
  const { encoder = 'auto', grid } = overrides.relational ?? {};
  const { rows = base.relational.grid.rows, columns = base.relational.grid.columns } = grid ?? {};
  const train = overrides.data?.train ?? base.data.train;
  const regions = train * rows * columns;
  const relational = {
    ...settings.relational,
    ...(source && isEncoderFile(encoder) && { digest: digestOfEncoder(encoder) }),
    // Generated tasks and RAVEN's folders are drawn with flat shapes, which the other encoders read.
    ...(source?.isOwn && {
      candidateRules: true,
      learnAbove: regions < ENOUGH_TO_TEACH ? null : 0.25,
    }),
  };
  const sizeCost = source?.isOwn
    ? Math.max(settings.sizeCost, Math.min(OWN_SIZE_COST, NATS_A_PRIMITIVE / train))
    : settings.sizeCost;
  return { ...settings, sizeCost, relational };
}

function trainingDefaults(base: Settings, overrides: Overrides): Settings {
  const { task = base.data.task, train = base.data.train } = overrides.data ?? {};
  const isLong = base.preset === 'standard';
  const few: Settings = {
    ...base,
    network: 'relational',
    population: 8,
    iterations: isLong ? 8 : 4,
    survivors: 'keep',
    fitness: 'cross-validation',
    trialEpochs: 5,
    sizeCost: 0.002,
    baselines: 1,
    controls: 1,
    repeats: 4,
    efficiency: EFFICIENCY_SIZES.filter((size) => size <= train),
    search: { ...base.search, inherit: 0.5 },
    learning: {
      ...base.learning,
      weights: overrides.search?.maxDiff === undefined ? 'by-parent' : 'capped',
      retire: true,
      whole: true,
    },
    training: {
      epochs: 15,
      batchSize: 64,
      learningRate: 0.01,
      weightDecay: 0.05,
      schedule: 'one-cycle',
    },
  };
  const { hasAnswers } = taskFacts(task);
  if (!hasAnswers && train < ENOUGH_TO_LEARN) return few;
  const { passes, learningRate, decay, anchored, sizeCost, programs } =
    regimes[hasAnswers ? 'choice' : 'labels'];
  const { rows = base.relational.grid.rows, columns = base.relational.grid.columns } =
    overrides.relational?.grid ?? {};
  const epochs = Math.ceil(passes / Math.sqrt(train));
  const weightDecay = Number(Math.min(0.5, decay / Math.sqrt(train)).toPrecision(2));
  return {
    ...few,
    population: isLong ? 8 : 6,
    iterations: isLong ? 4 : 2,
    fitness: 'hold-out',
    folds: 4,
    trialEpochs: Math.min(epochs, Math.ceil(TRIAL_REGIONS / (train * rows * columns))),
    sizeCost,
    repeats: 0,
    efficiency: [],
    screen: { ...base.screen, programs },
    training: { ...few.training, epochs, batchSize: 32, learningRate, weightDecay },
    relational: { ...base.relational, forms: 8, hidden: 32, foci: 10, anchored },
  };
}
