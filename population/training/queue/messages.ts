// What a run and a worker say to each other.
import type { EngineName } from '../../../networks/index.js';
import type { Job, Outcome } from '../job.js';
import type { Evaluation } from '../../store/records.js';
import { decodeSafetensors, encodeSafetensors } from '../../store/safetensors.js';
import type { Overrides } from '../../settings/schema.js';

/** All that a job's result depends on besides the job. */
export interface Context {
  readonly engine: EngineName;
  readonly settings: Overrides;
  /** The dataset's digest. */
  readonly images: string;
}

export interface Request {
  readonly context: Context;
  readonly job: Job;
}

export interface Reply {
  readonly evaluation: Evaluation;
  /** Safetensors in base 64. */
  readonly weights?: string;
}

/** A worker fails a job with this to have the run send the dataset and the job again. */
export const IMAGES_MISSING = 'The images are missing from Redis.';

export function toReply({ evaluation, weights: arrays }: Outcome): Reply {
  const weights = arrays && encodeSafetensors({ metadata: {}, arrays }).toString('base64');
  return { evaluation, weights };
}

export function fromReply({ evaluation, weights }: Reply): Outcome {
  if (weights === undefined) return { evaluation };
  return { evaluation, weights: decodeSafetensors(Buffer.from(weights, 'base64')).arrays };
}
