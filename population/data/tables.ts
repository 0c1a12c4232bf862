// What a dataset keeps of each example. The pictures themselves would not fit in memory at their own
// resolution, so a network with encoders gets only what those need.
import {
  keep,
  type Keeping,
  type Named,
  pixelKeeper,
  type Problem,
  type Table,
  tablesOf,
} from '../../networks/index.js';
import { rowWriter, type RowWriter } from '../../raven/index.js';
import type { Kept } from '../families/family.js';
import { familyOf } from '../families/index.js';
import { outlineOf, type Setup, setupOf } from '../settings/request.js';
import type { Settings } from '../settings/schema.js';
import { userEncoderOf } from './user-encoder.js';

/** What is known of a problem before any example is read. */
export function problemOf(setup: Setup): Problem {
  const [{ settings, source }, outline] = [setup, outlineOf(setup)];
  const shared = {
    outputs: outline.outputs.length,
    kind: outline.kind,
    ...userEncoderOf(settings),
  };
  if ('dimensions' in outline)
    return { height: 0, width: 0, ...shared, dimensions: outline.dimensions };
  // Only a user's own images are in colour, and a run under reader 1 began without these measures.
  const tints = familyOf(settings).encoders && source.isOwn && settings.data.reader !== 1;
  return { height: outline.height, width: outline.width, ...shared, ...(tints && { tints }) };
}

const WHOLE: Kept = { tiling: { rows: 1, columns: 1 }, encoders: [{ keeper: pixelKeeper }] };

export const keptOf = (settings: Settings, problem: Problem): Kept =>
  familyOf(settings).kept?.(settings, problem) ?? WHOLE;

export function keepingOf(settings: Settings, problem: Problem): Keeping {
  const { tiling, encoders } = keptOf(settings, problem);
  return { tiling, keepers: encoders.flatMap(({ keeper }) => keeper ?? []), problem };
}

/** The tables that a dataset would have, with no rows. */
export const emptyTables = (settings: Settings, problem: Problem): Named<Table> =>
  tablesOf([], keepingOf(settings, problem));

export function tableWriter(setup: Setup, problem: Problem): RowWriter {
  const keeping = keepingOf(setup.settings, problem);
  return rowWriter(outlineOf(setup), (example) => keep(example, keeping));
}

/** What the other threads run. */
export default ({ settings, problem }: { settings: Settings; problem: Problem }): RowWriter =>
  tableWriter(setupOf(settings), problem);
