import type { Grid, Picture, Size } from '../images/picture.js';
import { renderPanel } from '../puzzles/render.js';
import type { ImageSettings } from '../puzzles/settings.js';
import type { Cells } from './generate.js';

const CELL = 64;
const WHITE_PANEL = { layout: 'center_single', background: 255 } as const;

/** A cell is drawn as one panel of this matrix, with RAVEN's own outline. */
const FRAME: ImageSettings = { size: 3 * CELL, lineWidth: 0, outlineWidth: 2 };

export function patternSize({ rows, columns }: Grid): Size {
  return { width: columns * CELL, height: rows * CELL };
}

/** The cells side by side, with no lines between them. */
export function renderPattern(cells: Cells, grid: Grid): Picture {
  const { width, height } = patternSize(grid);
  const pixels = new Uint8Array(width * height);
  const panel = new Uint8Array(CELL * CELL);
  cells.forEach((shape, cell) => {
    renderPanel(WHITE_PANEL, [[shape]], FRAME, panel);
    const corner = CELL * (Math.floor(cell / grid.columns) * width + (cell % grid.columns));
    for (let y = 0; y < CELL; y++) {
      pixels.set(panel.subarray(y * CELL, (y + 1) * CELL), corner + y * width);
    }
  });
  return { width, height, pixels };
}
