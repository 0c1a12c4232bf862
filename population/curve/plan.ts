// What a generalization curve is made of: each contestant, under each condition, for each seed.
import { isDeepStrictEqual } from 'node:util';
import { cross, sort } from 'd3';
import { z } from 'zod';
import { benchmarkModel, benchmarkNames } from '../../networks/index.js';
import { type HoldOut, holdOutSchema, holdOutText, taskFacts } from '../../raven/index.js';
import { problemOf } from '../data/tables.js';
import { setupForModel } from '../settings/benchmark.js';
import { type Setup, setupOf } from '../settings/request.js';
import type { Overrides, Settings } from '../settings/schema.js';
import { combineOverrides, resolveSettings } from '../settings/settings.js';

export const curveModels = ['champion', ...benchmarkNames] as const;
export type CurveModel = (typeof curveModels)[number];

export const scopeSchema = z.object({
  seeds: z.array(z.int().min(0)).min(1).max(1000),
  models: z.array(z.enum(curveModels)).min(1),
  /** Numbers of training puzzles. */
  sizes: z.array(z.int().min(2)).min(1).max(32),
  /** Each is left out of `holdOutSize` training puzzles, and tested alone. */
  holdOuts: z.array(holdOutSchema).max(32),
  holdOutSize: z.int().min(2),
});

/** A curve may be resumed with another scope, since its points do not depend on one another. */
export type Scope = z.infer<typeof scopeSchema>;

export const DEFAULT_SCOPE: Scope = {
  seeds: [0],
  models: [...curveModels],
  sizes: [175, 525, 1400, 4200],
  holdOuts: [{ layout: 'distribute_four' }, { rule: 'progression', attribute: 'color' }],
  holdOutSize: 525,
};

/** The published training takes days of a processor at the published sizes, and these take hours. */
const DEFAULT_SETTINGS: Overrides = {
  preset: 'raven',
  data: { task: 'choice' },
  benchmark: { size: 80, patience: 3 },
};
const GENERATED = { validation: 350, test: 1400 };

/** One training set. `settings` are the champion's, but for the seed; the models' follow from them. */
export interface Condition {
  readonly name: string;
  readonly settings: Settings;
}

export interface Plan extends Scope {
  /** What the user gave, from which a condition that is added later gets its settings. */
  readonly given: Overrides;
  readonly conditions: readonly Condition[];
}

export interface Place {
  readonly seed: number;
  readonly condition: Condition;
  readonly model: CurveModel;
}

const nameOf = (train: number, holdOut?: HoldOut): string =>
  `train-${train}${holdOut ? `-without-${holdOutText(holdOut).toLowerCase().replace(/\W+/g, '-')}` : ''}`;

function checkedScope(scope: Scope): Scope {
  const { data, error } = scopeSchema.safeParse(scope, { reportInput: true });
  if (error) {
    const [{ path, input, message }] = error.issues;
    throw new Error(
      `A curve's ${String(path[0])} cannot be ${JSON.stringify(input)} (${message}).`,
    );
  }
  const { seeds, models, sizes } = data;
  return {
    ...data,
    seeds: [...new Set(seeds)],
    models: curveModels.filter((model) => models.includes(model)),
    sizes: sort(new Set(sizes), (size) => size),
  };
}

function checkGiven({ data, benchmark, seed }: Overrides): void {
  const taken = {
    'data.train': [data?.train, '--sizes'],
    'data.holdOut': [data?.holdOut, '--hold-out'],
    'benchmark.models': [benchmark?.models?.at(0), '--model'],
    seed: [seed, '--seeds'],
  };
  for (const [name, [value, flag]] of Object.entries(taken)) {
    if ((value ?? null) !== null) {
      throw new Error(`A curve sets ${name} for each point. Leave it out, and give ${flag}.`);
    }
  }
  if (data?.task && !taskFacts(data.task)?.hasAnswers) {
    throw new Error(`A curve is of the task choice. Leave out the task ${data?.task}.`);
  }
}

/** Refuses now what would fail hours later. */
function checkModels(setup: Setup, models: readonly CurveModel[]): void {
  for (const model of models.filter((name) => name !== 'champion')) {
    benchmarkModel(model, problemOf(setupForModel(setup, model)));
  }
}

/** The plan that is asked for. What is left out comes from the saved plan, and then the defaults. */
export function resolvePlan(scope: Partial<Scope>, overrides: Overrides, saved?: Plan): Plan {
  checkGiven(overrides);
  const given = saved?.given ?? overrides;
  const asked = Object.entries(scope).filter(([, value]) => value !== undefined);
  const whole = { ...DEFAULT_SCOPE, ...saved, ...Object.fromEntries(asked) };
  // Whoever asks for small training sets alone does not expect larger ones beside them.
  if (!saved && scope.holdOutSize === undefined && whole.sizes.length > 0) {
    whole.holdOutSize = Math.min(whole.holdOutSize, Math.max(...whole.sizes));
  }
  const { sizes, holdOuts, holdOutSize, ...rest } = checkedScope(whole);

  const condition = (train: number, holdOut?: HoldOut): Condition => {
    const name = nameOf(train, holdOut);
    const counts = given.data?.folder ? {} : { data: GENERATED };
    const own = { data: { train, holdOut } };
    return (
      saved?.conditions.find((known) => known.name === name) ?? {
        name,
        settings: resolveSettings(combineOverrides(DEFAULT_SETTINGS, counts, given, own)),
      }
    );
  };
  const conditions = [
    ...sizes.map((train) => condition(train)),
    ...holdOuts.map((holdOut) => condition(holdOutSize, holdOut)),
  ].filter((one, i, all) => !all.slice(0, i).some((other) => isDeepStrictEqual(one, other)));
  const { source } = setupOf(conditions[0].settings);
  for (const { settings } of conditions) checkModels({ settings, source }, rest.models);
  return { ...rest, sizes, holdOuts, holdOutSize, given, conditions };
}

/** Seed by seed, so that a curve can be drawn early, and the largest first, so that none is left over. */
export const placesOf = ({ seeds, conditions, models }: Plan): Place[] =>
  cross(
    seeds,
    sort(conditions, ({ settings }) => -settings.data.train),
    models.toReversed(),
    (seed, condition, model) => ({ seed, condition, model }),
  );
