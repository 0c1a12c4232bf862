import { readFileSync } from 'node:fs';
import { baseLibrary } from '../../dsl/index.js';
import {
  resolveSettings,
  type Evaluation,
  type Member,
  type Overrides,
  type Run,
  type Summary,
} from '../../population/index.js';

export const scipy = JSON.parse(
  readFileSync(new URL('scipy-answers.json', import.meta.url), 'utf8'),
);

const accuracies = (accuracy: number) => ({ train: 1, validation: accuracy, test: accuracy });

function evaluation(accuracy: number): Evaluation {
  const scores = { accuracy, f1: 0, loss: 0 };
  return { train: scores, validation: scores, curve: [], foldLosses: [] };
}

export function memberWith(validation: number, id: number, evaluations = 1): Member {
  return {
    ...{ id, program: 'p', named: 'p', size: 1, mass: 1, graph: { nodes: [0], edges: [] } },
    ...{ origin: 'search', parents: [], born: 1, stopped: false, discarded: false },
    ...{ fitness: -id, train: 1, validation },
    evaluations: Array(evaluations).fill(evaluation(validation)),
  };
}

interface Parts {
  readonly settings?: Overrides;
  /** The champion's, on both held-out sets. */
  readonly accuracy?: number;
  /** Validation accuracies, by rank. */
  readonly members?: number[];
  readonly baselines?: number[];
  readonly summary?: Partial<Summary>;
}

/** A finished run of one iteration, made of numbers alone. */
export function runWith(parts: Parts = {}): Run {
  const { accuracy = 0.85, members = [0.8, 0.7], baselines = [0.6] } = parts;
  const settings = resolveSettings(parts.settings);
  const control = (values: number[]) => ({ ...accuracies(0.6), models: values.map(evaluation) });
  const ranked = members.map((validation, id) => memberWith(validation, id));
  return {
    folder: `run-${settings.seed}`,
    settings,
    engine: 'wasm',
    iterations: [
      { index: 1, trainings: 0, members: ranked, learned: [], next: [], library: baseLibrary },
    ],
    summary: {
      problem: { kind: 'binary', outputs: ['label'], height: 8, width: 8 },
      champion: { ...ranked[0], ...accuracies(accuracy), model: evaluation(accuracy) },
      controls: {
        majority: accuracies(0.5),
        layout: accuracies(0.5),
        baseline: control(baselines),
        allPairs: control([0.6]),
        noEdges: control([0.6]),
      },
      efficiency: [],
      repeats: [],
      trainings: 0,
      ...parts.summary,
    },
  };
}
