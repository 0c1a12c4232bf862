// What the charts need of a run. Our runs and the published log both reduce to it.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sort } from 'd3';
import { z } from 'zod';
import { readJson } from '../../dsl/index.js';
import type { Run } from '../../population/index.js';

export interface Scored {
  readonly train: number;
  readonly validation: number;
  readonly discarded?: boolean;
}

export interface History {
  /** For each iteration, its members from the fittest down. */
  readonly iterations: readonly (readonly Scored[])[];
  /** From the highest training accuracy down. */
  readonly baselines: readonly Scored[];
  /** Absent for a published log. */
  readonly run?: Run;
}

const byTraining = (scores: readonly Scored[]): Scored[] => sort(scores, ({ train }) => -train);

export function historyOf(run: Run): History {
  const baselines = (run.summary?.controls.baseline.models ?? []).map(({ train, validation }) => ({
    train: train.accuracy,
    validation: validation.accuracy,
  }));
  const iterations = run.iterations.map(({ members }) => members);
  return { iterations, baselines: byTraining(baselines), run };
}

const accuracy = z.number().min(0).max(1);
const measured = z.object({ perf: accuracy });
const training = z.array(z.object({ train: measured, eval: measured })).min(1);
const logSchema = z.array(z.object({ nn_training: z.array(training).min(1) })).min(1);
const baselineSchema = z.array(z.object({ train: accuracy, validation: accuracy }));

function readChecked<T>(path: string, schema: z.ZodType<T>, remedy: string): T {
  const result = schema.safeParse(readJson(path));
  if (result.success) return result.data;
  const [{ path: keys, message }] = result.error.issues;
  const where = keys.length > 0 ? ` at ${z.core.toDotPath(keys)}` : '';
  throw new Error(`${path} is not in the published format${where} (${message}). ${remedy}.`);
}

/** Reads a `log.json` of the original G-SSNN code, and the `baseline.json` beside it, if any. */
export function readPublishedLog(path: string): History {
  const log = readChecked(path, logSchema, 'Give a run folder, or a log.json of the original code');
  const beside = join(dirname(path), 'baseline.json');
  const baselines = existsSync(beside)
    ? readChecked(beside, baselineSchema, 'Mend it, or move it away')
    : [];
  const iterations = log.map(({ nn_training }) =>
    byTraining(
      nn_training
        .map((rounds) => rounds.at(-1)!)
        .map((last) => ({ train: last.train.perf, validation: last.eval.perf })),
    ),
  );
  return { iterations, baselines: byTraining(baselines) };
}
