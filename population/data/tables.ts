// What a dataset keeps of each example. The pictures themselves would not fit in memory at their own
// resolution, so a network with encoders gets only what those need.
import {
  encoders,
  keep,
  type Keeping,
  layoutOf,
  type Named,
  pixelKeeper,
  type Problem,
  type Table,
  tablesOf,
} from '../../networks/index.js';
import { rowWriter, type RowWriter } from '../../raven/index.js';
import { familyOf, gridOf, viewOf } from '../families/index.js';
import { outlineOf, type Setup, setupOf } from '../settings/request.js';
import type { Settings } from '../settings/schema.js';

/** What is known of a problem before any example is read. */
export function problemOf(setup: Setup): Problem {
  const [{ settings, source }, { kind, outputs, height, width }] = [setup, outlineOf(setup)];
  // Only a user's own images are in colour, and a run under reader 1 began without these measures.
  const tints = viewOf(settings) === 'own' && source.isOwn && settings.data.reader !== 1;
  return { height, width, outputs: outputs.length, kind, ...(tints && { tints }) };
}

export function keepingOf(settings: Settings, problem: Problem): Keeping {
  if (!familyOf(settings).encoders)
    return { tiling: { rows: 1, columns: 1 }, keepers: [pixelKeeper] };
  const keepers = Object.values(encoders).map(({ keeper }) => keeper);
  return { tiling: layoutOf(gridOf(settings), problem).tiling, keepers };
}

/** The tables that a dataset would have, with no rows. */
export const emptyTables = (settings: Settings, problem: Problem): Named<Table> =>
  tablesOf([], keepingOf(settings, problem), problem);

export function tableWriter(setup: Setup): RowWriter {
  const keeping = keepingOf(setup.settings, problemOf(setup));
  return rowWriter(outlineOf(setup), (picture) => keep(picture, keeping));
}

/** What the other threads run. */
export default (settings: Settings): RowWriter => tableWriter(setupOf(settings));
