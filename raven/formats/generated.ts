import { lazy } from '../io/files.js';
import { generatePuzzle, puzzleRandom, sampleOutline } from '../puzzles/generate.js';
import { panelsAndChoices } from '../puzzles/puzzle.js';
import { renderMatrices, renderPanel, renderStrip } from '../puzzles/render.js';
import type { PuzzleSettings } from '../puzzles/settings.js';
import { puzzleName } from './names.js';
import {
  type Completion,
  composeMatrices,
  DEFAULT_SIZE,
  type PanelEntry,
  type PuzzleSet,
} from './collection.js';

/** Puzzles without end, whose pictures are those that would be read back from their files. */
export function generatedPuzzles(settings: PuzzleSettings, seed: number): PuzzleSet<PanelEntry> {
  const { image, choices, alternatives } = settings;
  // In the simple drawing, wrong answers are sampled last, and so the matrix is the same without them.
  const bare = settings.distribution ? settings : { ...settings, alternatives: 0 };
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
      const whole = (completions: readonly Completion[]): Uint8Array[] => {
        const isBare = completions.every((wrong) => wrong === undefined);
        return renderMatrices(
          isBare ? generatePuzzle(bare, seed, index) : puzzle(),
          image,
          completions,
        );
      };
      const panel = (at: number): Uint8Array =>
        renderPanel(puzzle(), panelsAndChoices(puzzle())[at], image);
      return {
        name: puzzleName(index),
        layout: () => outline().layout,
        rules: () => outline().rules,
        target: () => puzzle().target,
        panels,
        matrices: (completions, size) =>
          choices === undefined
            ? whole(completions)
            : composeMatrices(panel, puzzle().target, completions, size),
      };
    },
  };
}
