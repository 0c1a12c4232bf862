import { stringify } from 'csv-stringify/sync';
import type { Summary } from '../store/records.js';
import type { Prediction } from './predict.js';

/** A class such as -1 is a number, and needs no guarding against being run as a formula. */
const cell = (text: string): string | number =>
  /^-[1-9]\d{0,8}$/.test(text) ? Number(text) : text;

/** A row an image: its path, its labels, and the probability of each class or label. */
export function predictionsCsv(
  { outputs, classes }: Summary['problem'],
  predictions: readonly Prediction[],
): string {
  const rows = predictions.map(({ image, labels, probabilities }) => [
    image,
    cell(labels.join(';')),
    ...(classes ? [1 - probabilities[0], probabilities[0]] : probabilities),
  ]);
  const header = ['image', 'prediction', ...(classes ?? outputs).map((name) => `p_${name}`)];
  // Names come from users, and a spreadsheet would run one that starts like a formula.
  return stringify([header, ...rows], {
    escape_formulas: true,
    quoted_match: /[\r\n]/,
    cast: {
      number: (value) => ({ value: String(Number(value.toFixed(6))), escape_formulas: false }),
    },
  });
}
