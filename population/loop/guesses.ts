// Controls that never look at a picture.
import { maxIndex, mean, min, range, rollup } from 'd3';
import { taskOf } from '../../networks/index.js';
import type { Rows, Splits } from '../../raven/index.js';
import type { Accuracies } from '../store/records.js';

/**
 * The accuracy of guessing the commonest label among the first `images` training images: those of
 * the same layout, or all of them.
 */
export function guess(dataset: Splits, images: number, by: 'layout' | 'majority'): Accuracies {
  const { train, validation, test } = dataset;
  const outputs = range(dataset.outputs.length);
  const label = ({ labels }: Rows, row: number, output: number): number =>
    labels[row * outputs.length + output];
  const isBinary = !taskOf(dataset).isExclusive;
  const commonest = (rows: number[]): number[] => {
    const rates = outputs.map((output) => mean(rows, (row) => label(train, row, output)) ?? 0);
    return rates.map((rate, output) => Number(isBinary ? rate > 0.5 : output === maxIndex(rates)));
  };

  const overall = commonest(range(images));
  const layouts = rollup(range(by === 'layout' ? images : 0), commonest, (i) => train.layouts[i]);
  const accuracy = (examples: Rows, count = examples.ids.length): number =>
    mean(range(count), (row) => {
      const answer = layouts.get(examples.layouts[row]) ?? overall;
      const agrees = (output: number): number =>
        Number(answer[output] === label(examples, row, output));
      return isBinary ? mean(outputs, agrees) : min(outputs, agrees);
    }) ?? NaN;
  return { train: accuracy(train, images), validation: accuracy(validation), test: accuracy(test) };
}
