// A run's examples, as every network and worker gets them.
import { createHash } from 'node:crypto';
import { type Problem, SYMBOLS_TABLE } from '../../networks/index.js';
import { hashRow, type Splits } from '../../raven/index.js';
import type { Summary } from '../store/records.js';

export interface Data extends Splits {
  readonly problem: Problem;
}

/** Changes whenever an example or a label does. */
export function digestOf({ train, validation, test }: Splits): string {
  const hash = createHash('sha256');
  for (const { tables, ...split } of [train, validation, test]) {
    // Learned symbols follow from the rest, and are rounded differently on another machine.
    const given = Object.entries(tables).filter(([name]) => name !== SYMBOLS_TABLE);
    const rows = { ...split, tables: Object.fromEntries(given) };
    rows.ids.forEach((_, row) => hashRow(hash, rows, row));
    hash.update(rows.labels);
  }
  return hash.digest('hex');
}

/** The problem as plain JSON. What encoders fitted goes with the weights, and the user's with the settings. */
export const storedProblem = ({ problem, outputs, classes, reading }: Data): Summary['problem'] => {
  const plain = { ...problem, fitted: undefined, user: undefined };
  return { ...plain, outputs, classes, reading };
};
