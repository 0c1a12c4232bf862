import type { GraphData } from '../../dsl/index.js';
import type { Model, Problem } from '../model/model.js';
import type { PaperSettings } from '../settings.js';
import { encode, encoderWeights } from './encoder.js';
import { applyGraph, dropoutMasks, graphStructure, graphWeights } from './graph-module.js';

/** The published G-SSNN for a graph, or without one the published baseline. */
export function paperModel(settings: PaperSettings, problem: Problem, graph?: GraphData): Model {
  const { patch, graphWidth } = settings;
  if (problem.height % patch !== 0 || problem.width % patch !== 0) {
    throw new Error(
      `Images of ${problem.width}x${problem.height} do not divide into patches of ${patch}. ` +
        'Set paper.patch to a divisor of both sides.',
    );
  }
  const key = `paper${JSON.stringify(settings)}`;
  if (graph === undefined) {
    return {
      key: `${key}/baseline`,
      problem,
      weights: encoderWeights(settings, problem),
      structure: {},
      forward: (weights, { features }) => encode(settings, weights, features),
    };
  }
  const structure = graphStructure(graph, graphWidth);
  return {
    key,
    problem,
    weights: {
      ...encoderWeights(settings, { ...problem, outputs: graphWidth }),
      ...graphWeights(settings, problem.outputs),
    },
    structure,
    noise: (batchSize, random) => dropoutMasks(settings, structure, batchSize, random),
    forward: (weights, inputs) =>
      applyGraph(settings, weights, inputs, encode(settings, weights, inputs.features)),
  };
}
