// Training for a model that starts as a rule. What it learns on top is kept only if examples that were
// held out of the training set clearly favour it, so that it cannot spoil a rule from few examples.
import { deviation, mean, range } from 'd3';
import type { Engine } from '../engines/engine.js';
import { type NdArrays, rowsIn } from '../model/arrays.js';
import { countWeights, initialWeights, type Model } from '../model/model.js';
import type { SceneRule } from '../scenes/rules/rule.js';
import { score } from '../tasks/index.js';
import type { Scores } from '../tasks/scores.js';
import { countOf } from './features.js';
import {
  epochOrder,
  evaluate,
  fit,
  type FitOptions,
  type Labelled,
  predict,
  startingWeights,
  type Trained,
} from './train.js';

/** Fewer examples than this hold out too few to favour anything clearly. */
export const LEAST_FOR_RESIDUAL = 100;
const HELD_OUT = 0.25;
/** The mean gain must be this many standard errors. */
const CLEARLY = 2;

export interface Ruled {
  readonly rule: SceneRule;
  /** Nats an example, for the rule and the labels. */
  readonly evidence: number;
  /** Whether the model says more than its rule. */
  readonly residual: boolean;
}

async function isFavoured(
  engine: Engine,
  model: Model,
  examples: Labelled,
  { training, seed, rows }: FitOptions & { rows: readonly number[] },
): Promise<boolean> {
  const { kind, outputs } = model.problem;
  const rest = epochOrder(rows, `${seed}/held out`, 0);
  const held = rest.splice(0, Math.ceil(HELD_OUT * rows.length));
  const labels = rowsIn(examples.labels, outputs);
  const scoresUnder = async (weights: NdArrays): Promise<Scores[]> =>
    rowsIn((await predict(engine, model, weights, examples, held)).data, outputs).map((data, i) =>
      score(kind, { shape: [1, outputs], data }, labels[held[i]]),
    );
  const from = await startingWeights(engine, model, examples, seed, rest);
  const { weights } = await fit(engine, model, examples, { training, seed, rows: rest, from });
  const [before, after] = [await scoresUnder(from), await scoresUnder(weights)];
  const gains = before.map(({ loss }, i) => loss - after[i].loss);
  return (
    mean(gains)! > (CLEARLY * deviation(gains)!) / Math.sqrt(gains.length) &&
    mean(after, ({ accuracy }) => accuracy)! > mean(before, ({ accuracy }) => accuracy)!
  );
}

/** As `fit`, which it is for a model with no rule. */
export async function fitOnRule(
  engine: Engine,
  model: Model,
  examples: Labelled,
  options: FitOptions,
): Promise<Trained & { ruled?: Ruled }> {
  if (!model.ruleOn) return fit(engine, model, examples, options);
  const { seed, rows = range(countOf(examples)) } = options;
  const { rule, cost, weights } = model.ruleOn(examples, rows);
  const from = { ...initialWeights(model, seed), ...weights };
  const { loss, accuracy } = await evaluate(
    engine,
    model.ruleAlone ?? model,
    weights,
    examples,
    rows,
  );
  const residual =
    accuracy < 1 &&
    countWeights(model) > 0 &&
    rows.length >= LEAST_FOR_RESIDUAL &&
    (await isFavoured(engine, model, examples, { ...options, rows }));
  const trained = residual
    ? await fit(engine, model, examples, { ...options, from })
    : { weights: from, curve: [loss], checks: [] };
  return { ...trained, ruled: { rule, evidence: cost / rows.length, residual } };
}
