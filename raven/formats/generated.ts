import { lazy } from '../files.js';
import { generatePuzzle, puzzleRandom, sampleOutline } from '../puzzles/generate.js';
import { panelsAndChoices } from '../puzzles/puzzle.js';
import { renderMatrices, renderStrip } from '../puzzles/render.js';
import type { PuzzleSettings } from '../puzzles/settings.js';
import { puzzleName } from './names.js';
import { composeMatrices, DEFAULT_SIZE, type PanelEntry, type Source } from './source.js';

/** Puzzles without end, whose pictures are those that would be read back from their files. */
export function generatedSource(settings: PuzzleSettings, seed: number): Source<PanelEntry> {
  const { image, choices, alternatives } = settings;
  return {
    name: 'The generator',
    count: Infinity,
    size: choices === undefined ? image.size : DEFAULT_SIZE,
    composed: choices !== undefined,
    alternatives,
    entry(index) {
      const outline = lazy(() => sampleOutline(puzzleRandom(seed, index), settings));
      const puzzle = lazy(() => generatePuzzle(settings, seed, index));
      const panels = (): Uint8Array[] => renderStrip(puzzle(), panelsAndChoices(puzzle()), image);
      return {
        name: puzzleName(index),
        layout: () => outline().layout,
        rules: () => outline().rules,
        target: () => puzzle().target,
        panels,
        matrices: (completions, size) =>
          choices === undefined
            ? renderMatrices(puzzle(), image, completions)
            : composeMatrices(panels(), puzzle().target, completions, size),
      };
    },
  };
}
