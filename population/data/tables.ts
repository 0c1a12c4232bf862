// What a dataset keeps of each example. The pictures themselves would not fit in memory at their own
// resolution, so a network with encoders gets only what those need.
import {
  type Encoder,
  keep,
  type Keeping,
  keptEncoders,
  layoutOf,
  type Named,
  pixelKeeper,
  type Problem,
  type Table,
  tablesOf,
} from '../../networks/index.js';
import { rowWriter, type RowWriter } from '../../raven/index.js';
import { familyOf, gridOf } from '../families/index.js';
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

/** The encoders whose tables the dataset keeps. */
export const encodersKept = (settings: Settings, problem: Problem): Encoder[] =>
  familyOf(settings).encoders ? keptEncoders(settings.relational.encoder, problem) : [];

export function keepingOf(settings: Settings, problem: Problem): Keeping {
  const keepers = encodersKept(settings, problem).flatMap(({ keeper }) => keeper ?? []);
  if (keepers.length === 0)
    return { tiling: { rows: 1, columns: 1 }, keepers: [pixelKeeper], problem };
  return { tiling: layoutOf(gridOf(settings), problem).tiling, keepers, problem };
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
