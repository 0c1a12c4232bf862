import { z } from 'zod';
import { encoderChoices, isEncoderFile } from './encoders/index.js';

const count = (least: number, most: number): z.ZodInt => z.int().min(least).max(most);

/** The sine-cosine embedding has four parts, each of two or more frequencies. */
const embeddingWidth = count(8, 4096).multipleOf(4);

export const paperSchema = z.strictObject({
  patch: count(1, 128),
  channels: embeddingWidth,
  residualBlocks: count(0, 32),
  transformerBlocks: count(1, 32),
  heads: count(1, 64),
  headWidth: count(1, 1024),
  mlpWidth: count(1, 16384),
  graphWidth: embeddingWidth,
  graphLayers: count(1, 32),
  dropout: z.number().min(0).lt(1),
});
export type PaperSettings = Readonly<z.infer<typeof paperSchema>>;

export const groundedSchema = z.strictObject({
  grid: z
    .strictObject({ rows: count(1, 16), columns: count(1, 16) })
    .refine(({ rows, columns }) => rows * columns <= 64, 'a grid has at most 64 regions'),
  encoder: z.enum(['histogram', 'convolution', 'profile']),
  messages: z.enum(['shared', 'separate']),
  cells: count(1, 8),
  bins: count(2, 256),
  channels: count(1, 256),
  hidden: count(1, 1024),
});
export type GroundedSettings = Readonly<z.infer<typeof groundedSchema>>;

export const relationalSchema = z.strictObject({
  grid: groundedSchema.shape.grid,
  encoder: z.string().refine((name) => encoderChoices.includes(name) || isEncoderFile(name), {
    error: `give ${encoderChoices.join(', ')}, an .onnx file or a module`,
  }),
  /** Of the user's encoder's file. */
  digest: z.string().nullable(),
  /** `auto` learns an encoder if the others leave more than this share of the labels unexplained. */
  learnAbove: z.number().min(0).max(1).nullable(),
  symbols: count(2, 64),
  /** Whether a task with candidates has `rules` too. */
  candidateRules: z.boolean(),
  forms: count(1, 64),
  hidden: count(1, 256),
  rules: count(0, 64),
  foci: count(0, 64),
  traits: count(1, 64),
  counters: count(1, 64),
  anchored: z.boolean(),
});
export type RelationalSettings = Readonly<z.infer<typeof relationalSchema>>;

export const scenesSchema = z.strictObject({
  /** It only cuts the panels of a task that has them. */
  grid: groundedSchema.shape.grid,
  hidden: count(0, 256),
});

export const trainingSchema = z.strictObject({
  epochs: count(1, 100_000),
  batchSize: count(1, 4096),
  learningRate: z.number().positive(),
  weightDecay: z.number().min(0),
  schedule: z.enum(['plateau', 'cosine', 'constant', 'one-cycle']),
});
export type TrainingSettings = Readonly<z.infer<typeof trainingSchema>>;

export const publishedNetwork: PaperSettings = {
  patch: 16,
  channels: 256,
  residualBlocks: 3,
  transformerBlocks: 2,
  heads: 4,
  headWidth: 128,
  mlpWidth: 512,
  graphWidth: 512,
  graphLayers: 3,
  dropout: 0.3,
};

export const publishedTraining: TrainingSettings = {
  epochs: 16,
  batchSize: 8,
  learningRate: 1e-3,
  weightDecay: 0,
  schedule: 'plateau',
};
