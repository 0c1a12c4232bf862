// The network in which each relation of a grid program shares weights among its groups.
import { languages, primitiveCount } from '../../../dsl/index.js';
import {
  encodersFor,
  isTaught,
  keptEncoders,
  layoutOf,
  openScorer,
  openTeacher,
  relationalModel,
} from '../../../networks/index.js';
import type { NetworkFamily, Structure } from '../family.js';
import { regionsOf } from '../paper.js';
import { relationalDefaults } from './defaults.js';

export const relational: NetworkFamily<Structure & { network: 'relational' }> = {
  language: languages.grid,
  section: 'relational',
  hasRegions: true,
  defaults: relationalDefaults,
  identity: (grid) => ({ kind: 'relations', grid }),
  structure: ({ graph, encoder = 'objects' }) => ({
    network: 'relational',
    encoder,
    relations: graph?.relations ?? [],
  }),
  controls(grid, encoder) {
    const noEdges = relational.structure({ encoder }, grid);
    const oneGroup = { ...noEdges, relations: [[regionsOf(grid)]] };
    return { allPairs: { ...oneGroup, pairwise: true }, noEdges, oneGroup };
  },
  model: (settings, problem, structure) => relationalModel(settings.relational, problem, structure),
  describe: (program, { encoder, cheapScore }) => ({
    primitives: primitiveCount(program),
    encoder,
    cheapScore,
  }),
  kept: ({ relational: { grid, encoder } }, problem) => ({
    tiling: layoutOf(grid, problem).tiling,
    encoders: keptEncoders(encoder, problem),
  }),
  encoders: (settings, problem) => encodersFor(settings.relational.encoder, problem),
  schooling(settings) {
    const { encoder, learnAbove } = settings.relational;
    if (!isTaught(encoder) && (encoder !== 'auto' || learnAbove === null)) return undefined;
    return {
      ...(!isTaught(encoder) && { above: learnAbove! }),
      alone: { ...settings, relational: { ...settings.relational, encoder: 'learned' } },
      open: (engine, { problem, train }, folds) =>
        openTeacher(engine, settings.relational, problem, train, {
          folds,
          seed: `${settings.seed}/symbols`,
        }),
    };
  },
  openScorer: (engine, settings, { problem, train }) =>
    openScorer(engine, settings.relational, problem, train, settings.data.train),
};
