// What a run and a worker say to each other. It is all data: no message holds or names code.
import type { EngineName } from '../../../networks/index.js';
import type { Job, Outcome } from '../job.js';
import type { Evaluation } from '../../store/records.js';
import type { Files } from '../../store/files.js';
import { decodeSafetensors, encodeSafetensors } from '../../store/safetensors.js';
import type { Overrides, Settings } from '../../settings/schema.js';
import { plainBytes } from './parcels.js';

/** All that a training depends on besides its own request. */
export interface Context {
  readonly engine: EngineName;
  readonly settings: Overrides;
  /** The name of the dataset's parcel. */
  readonly images: string;
}

/** A whole run. */
export interface RunRequest {
  readonly kind: 'run';
  /** The name of the parcel that holds what was read from the data folder, if there is one. */
  readonly data?: string;
  /** The name of the files that it goes on from, which hold its settings. */
  readonly start: string;
}

/** Whether a run can do without this machine. A module of primitives is code, and the benchmark's models read the data folder anew. */
export const canTravel = ({ primitives, data, benchmark, relational }: Settings): boolean =>
  primitives === null &&
  relational.digest === null &&
  (data.folder === null || benchmark.models.length === 0);

export type Request =
  { readonly kind: 'train'; readonly context: Context; readonly job: Job } | RunRequest;

export interface Replies {
  readonly train: { readonly evaluation: Evaluation; readonly weights?: Uint8Array };
  readonly run: Files;
}
export type Reply = Replies[Request['kind']];

/** A job's return value. A reply that is not in it is the parcel with the job's id as its name. */
export interface Envelope {
  readonly reply?: Reply;
}

/** The parcel of a run's files after `step` more iterations: at first those that it goes on from. */
export const stepName = (id: string, step: number): string => `${id}:${step}`;

/** A worker fails a job with this to have the run send it again, with its parcels. */
export const SEND_AGAIN = 'The run must send this job again.';

export function toReply({ evaluation, weights: arrays }: Outcome): Replies['train'] {
  return { evaluation, weights: arrays && plainBytes(encodeSafetensors({ metadata: {}, arrays })) };
}

export function fromReply({ evaluation, weights }: Replies['train']): Outcome {
  if (weights === undefined) return { evaluation };
  return { evaluation, weights: decodeSafetensors(Buffer.from(weights)).arrays };
}
