import { generatePuzzle } from './generate.js';
import { puzzleName } from './names.js';
import { panelsAndChoices, type Puzzle } from './puzzle.js';
import { renderMatrix, renderPanel } from './render.js';
import type { ImageSettings, PuzzleSettings } from './settings.js';

/** What a dataset needs of a puzzle. Pixels are fetched only for the images that it takes. */
export interface Entry {
  readonly name: string;
  readonly layout: string;
  readonly rules: Puzzle['rules'];
  readonly pixels: (alternative?: number) => Uint8Array;
  readonly target?: number;
  readonly panels?: () => Uint8Array[];
}

/** Numbered puzzles, from the generator or from a folder. A new file format is a new source. */
export interface Source {
  /** Infinite for the generator. */
  readonly count: number;
  readonly image: ImageSettings;
  readonly entry: (index: number) => Entry;
}

export function generatedSource(settings: PuzzleSettings, seed: number): Source {
  return {
    count: Infinity,
    image: settings.image,
    entry(index) {
      const puzzle = generatePuzzle(settings, seed, index);
      return {
        name: puzzleName(index),
        layout: puzzle.layout,
        rules: puzzle.rules,
        target: puzzle.target,
        panels: () =>
          panelsAndChoices(puzzle).map((panel) => renderPanel(puzzle, panel, settings.image)),
        pixels: (alternative) => renderMatrix(puzzle, settings.image, alternative),
      };
    },
  };
}
