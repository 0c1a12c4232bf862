/** How a user's picture, or stack of panels, becomes the one picture that a network gets. */
import type { Grid, Size, View } from '../images/picture.js';
import { fault } from '../io/files.js';
import { type Form, gridText, regionsOf } from './grids.js';
import { panelSide, panelsLacking, placesAmong, RAVEN_GRID, stripGrid } from './panels.js';
import type { DataRequest } from './request.js';
import { resolutionOf } from './resolution.js';
import { type Task, taskFacts } from './tasks.js';

/** Its size is that of the result. */
export interface Framing extends Size {
  /** How a stack is laid out as one picture. */
  readonly tiling?: Grid;
  /** What that picture is stretched to. */
  readonly whole: Size;
  /** The panels that it is then cut into, which go one above another. */
  readonly cut?: Grid;
  /** How many of them a label may name. */
  readonly places?: number;
}

type Wanted = Pick<DataRequest, 'grid' | 'size'> & { readonly task: Task };

export const REGRID = 'Give the --grid that they have, or another --task.';

function framePanels(form: Form, { task, size, grid }: Wanted, view: View): Framing {
  const { stack, width, height } = form;
  const { hasAnswers } = taskFacts(task);
  grid ??= hasAnswers ? RAVEN_GRID : stack;
  if (!grid) throw fault('has pictures to be cut into panels', 'Say how with --grid, such as 1x4.');
  const tiling = stack && { rows: regionsOf(stack), columns: 1 };
  const cut = tiling ?? (hasAnswers ? stripGrid(form) : grid);
  if (!cut) {
    throw fault(
      `has pictures of ${width}x${height}, which are no strips of square panels`,
      "Give the grid's panels but the last, and then the answers, in one row, column or stack.",
    );
  }
  const lack = panelsLacking(regionsOf(cut), task, grid);
  if (lack)
    throw fault(
      `has ${regionsOf(cut)} panel${regionsOf(cut) > 1 ? 's' : ''} an example, and ${lack}`,
      REGRID,
    );
  const own = stack ? Math.max(width, height) : Math.max(1, width / cut.columns, height / cut.rows);
  const side = size ?? panelSide(own, view);
  return {
    ...{ width: side, height: regionsOf(cut) * side, tiling, cut },
    whole: { width: cut.columns * side, height: cut.rows * side },
    places: placesAmong(regionsOf(cut), task, grid),
  };
}

/** A grid that is coarser than the stack has several panels in each region. */
function tilingOf(stack: Grid, grid = stack): Grid {
  if (regionsOf(grid) === regionsOf(stack)) return grid;
  if (stack.rows % grid.rows === 0 && stack.columns % grid.columns === 0) return stack;
  throw fault(
    `has ${regionsOf(stack)} panels an example, and a ${gridText(grid)} grid has ${regionsOf(grid)}`,
    'Leave out --grid, or give one that they fill.',
  );
}

/** An error's message continues the name of the data. */
export function framingOf(form: Form, wanted: Wanted, view: View): Framing {
  if (taskFacts(wanted.task).picksPanel) return framePanels(form, wanted, view);
  const tiling = form.stack && tilingOf(form.stack, wanted.grid);
  const { rows = 1, columns = 1 } = tiling ?? {};
  const own = { width: columns * form.width, height: rows * form.height };
  const whole = resolutionOf(() => own, { ...wanted, grid: wanted.grid ?? tiling }, view);
  return { ...whole, whole, tiling };
}
