import { union } from 'd3';
import type { Problem } from '../model/model.js';
import { embeddings } from './embeddings/index.js';
import type { Encoder } from './encoder.js';
import { learned } from './learned/index.js';
import { objects } from './objects/index.js';
import { user } from './user/index.js';
import { pixels } from './pixels/index.js';

/** A released run's digest covers the tables of the first two, in this order. */
export const encoders = { objects, pixels, embeddings, learned, user } satisfies Record<
  string,
  Encoder
>;

export type EncoderName = keyof typeof encoders;
export const encoderNames = Object.keys(encoders) as EncoderName[];

/** What the setting may be, besides the path of the user's own. */
export const encoderChoices = ['auto', ...encoderNames.filter((name) => name !== 'user')];

export const isEncoderFile = (setting: string): boolean => /\.(onnx|[cm]?[jt]s)$/i.test(setting);

const suits = ({ reads }: Encoder, { dimensions }: Problem): boolean =>
  reads !== (dimensions === undefined ? 'embeddings' : 'pictures');

/** The encoders that a setting stands for, on this problem. */
export function encodersFor(setting: string, problem: Problem): EncoderName[] {
  const suited = encoderNames.filter((name) => suits(encoders[name], problem));
  if (setting === 'auto') return suited.filter((name) => encoders[name].isTried?.(problem));
  const name = isEncoderFile(setting) ? 'user' : (setting as EncoderName);
  if (suited.includes(name)) return [name];
  throw new Error(
    `The ${name} encoder reads ${encoders[name].reads}, and this data has none. Leave out --encoder.`,
  );
}

/** Whether a setting names an encoder that must be taught before it can be used. */
export const isTaught = (setting: string): boolean => setting === 'learned';

/** The encoders whose tables a dataset keeps: those that are tried, and the one that is asked for. */
export const keptEncoders = (setting: string, problem: Problem): Encoder[] =>
  [...union(encodersFor('auto', problem), encodersFor(setting, problem))].map(
    (name) => encoders[name],
  );
