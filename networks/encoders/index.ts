import type { Encoder } from './encoder.js';
import { objects } from './objects/index.js';
import { pixels } from './pixels/index.js';

/** A released run's digest covers the tables of the first two, in this order. */
export const encoders = { objects, pixels } satisfies Record<string, Encoder>;

export type EncoderName = keyof typeof encoders;
export const encoderNames = Object.keys(encoders) as EncoderName[];
