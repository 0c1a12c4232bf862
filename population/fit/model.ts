// What `fit` returns: a champion that needs no folder.
import { maxIndex } from 'd3';
import { z } from 'zod';
import { writeWhole } from '../../dsl/index.js';
import { type NdArrays, taskOf } from '../../networks/index.js';
import type { ArrayInput } from '../../raven/index.js';
import { type Champion, championFrom } from '../champion/champion.js';
import { type Prediction, predictWith } from '../champion/predict.js';
import { withEncoderAt } from '../data/user-encoder.js';
import type { Settings } from '../settings/schema.js';
import { checkSettings } from '../settings/settings.js';
import { summarySchema } from '../store/records.js';
import { encodeSafetensors, readWeights } from '../store/safetensors.js';

const FORMAT = { format: 'gssnn-model', version: 1 };

export const entrySchema = z.object({
  /** With inventions inlined. */
  program: z.string(),
  /** What it compares, in a sentence. */
  rule: z.string().optional(),
  /** How many primitives it has. */
  size: z.int(),
  fitness: z.number(),
  /** On training examples that were held out from the model that predicted them, if any were. */
  accuracy: z.number().optional(),
});

/** A program that was tried. */
export type Entry = z.infer<typeof entrySchema>;

const recordSchema = z.object({
  settings: z.looseObject({}),
  problem: summarySchema.shape.problem,
  design: summarySchema.shape.champion.pick({ graph: true, encoder: true }),
  best: entrySchema,
  bySize: z.array(entrySchema),
  /** Whether the labels were given as numbers or truth values, so that `predict` gives them back so. */
  labels: z.enum(['string', 'number', 'boolean']),
});

export type ModelRecord = Omit<z.infer<typeof recordSchema>, 'settings'> & { settings: Settings };
export type Label = string | number | boolean;

export class FittedModel {
  readonly #record: ModelRecord;
  readonly #champion: Champion;
  /** The fittest program, and a sentence on what it compares. */
  readonly program: string;
  readonly rule?: string;
  /** The fittest program of each size that was trained, the smallest first. */
  readonly bySize: readonly Entry[];
  /** What each of an example's `probabilities` is of. Two classes have one: that of the second. */
  readonly outputs: readonly string[];

  constructor(record: ModelRecord, weights: NdArrays) {
    this.#record = record;
    this.#champion = championFrom(record.settings, record.problem, record.design, weights);
    ({ program: this.program, rule: this.rule } = record.best);
    [this.bySize, this.outputs] = [record.bySize, record.problem.outputs];
  }

  /** A flat array holds whole examples of the shape that `fit` was given. */
  #predict(x: ArrayInput): Promise<Prediction[]> {
    const { shape } = this.#record.problem.reading!;
    const whole = ArrayBuffer.isView(x) ? shaped(x, shape) : x;
    return predictWith(this.#champion, whole, { engine: this.#record.settings.engine });
  }

  /** A class for each example, or the place of its answer. With several tags, a 0 or a 1 for each. */
  async predict(x: ArrayInput): Promise<(Label | number[])[]> {
    const { problem, labels: type } = this.#record;
    const task = taskOf(problem);
    return (await this.#predict(x)).map(({ labels, probabilities }) => {
      if (task.hasCandidates) return maxIndex(probabilities);
      const marks = problem.outputs.map((name) => Number(labels.includes(name)));
      if (!task.isExclusive && !problem.classes) return marks.length > 1 ? marks : marks[0];
      if (type === 'boolean') return marks[0] === 1;
      return type === 'number' ? Number(labels[0]) : labels[0];
    });
  }

  async probabilities(x: ArrayInput): Promise<(readonly number[])[]> {
    return (await this.#predict(x)).map(({ probabilities }) => probabilities);
  }

  /** Writes one safetensors file. */
  save(path: string): Promise<void> {
    const metadata = {
      ...FORMAT,
      version: String(FORMAT.version),
      model: JSON.stringify(this.#record),
    };
    const bytes = encodeSafetensors({ metadata, arrays: this.#champion.weights });
    return writeWhole(path, bytes, { flush: true, remedy: 'Mend that, or save it elsewhere.' });
  }
}

/** A flat array as examples of one shape. */
export function shaped(flat: ArrayBufferView, shape: readonly number[]): ArrayInput {
  const data = flat as unknown as ArrayLike<number>;
  const size = shape.reduce((product, length) => product * length);
  if (Number.isInteger(data.length / size)) return { data, shape: [data.length / size, ...shape] };
  throw new Error(
    `x has ${data.length} values, and an example of [${shape.join(', ')}] has ${size}. Give whole examples.`,
  );
}

/** Reads what `save` wrote. `encoder` is where the model's own encoder is now, if it has moved. */
export async function load(
  path: string,
  { encoder }: { encoder?: string } = {},
): Promise<FittedModel> {
  let record!: ModelRecord;
  const { arrays } = readWeights(path, FORMAT, {
    what: 'the model',
    remedy: 'Give a file that a model\'s "save" wrote.',
    expected(metadata, weights) {
      const { settings, ...rest } = recordSchema.parse(JSON.parse(metadata.model));
      record = { ...rest, settings: withEncoderAt(checkSettings(settings), encoder) };
      return championFrom(record.settings, record.problem, record.design, weights).model.weights;
    },
  });
  return new FittedModel(record, arrays);
}
