// A run's examples, as every network and worker gets them.
import { createHash } from 'node:crypto';
import type { Problem } from '../../networks/index.js';
import { hashRow, type Splits } from '../../raven/index.js';

export interface Data extends Splits {
  readonly problem: Problem;
}

/** Changes whenever an example or a label does. */
export function digestOf({ train, validation, test }: Splits): string {
  const hash = createHash('sha256');
  for (const rows of [train, validation, test]) {
    rows.ids.forEach((_, row) => hashRow(hash, rows, row));
    hash.update(rows.labels);
  }
  return hash.digest('hex');
}
