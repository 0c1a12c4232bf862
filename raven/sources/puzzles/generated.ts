import type { PanelEntry, PuzzleSet } from '../../formats/collection.js';
import { generatedPuzzles } from '../../formats/generated.js';
import { puzzleSettings } from '../../puzzles/overrides.js';
import type { DataRequest } from '../request.js';
import type { SourceKind } from '../source.js';
import { puzzleSource } from './supply.js';

/** Puzzles without end, from the generator. */
function generate({ task, puzzles, layouts, seed = 0 }: DataRequest): PuzzleSet<PanelEntry> {
  const settings = puzzleSettings(puzzles, task === 'choice' ? 'i-raven' : 'paper');
  const names: string[] = settings.layouts.map(({ name }) => name);
  const absent = layouts?.find((name) => !names.includes(name));
  if (absent !== undefined) {
    throw new Error(
      `The generated puzzles have no ${absent}. Add it to data.puzzles.layouts, or choose among ` +
        `${names.join(', ')}.`,
    );
  }
  const mix = settings.layouts.filter(({ name }) => layouts?.includes(name) ?? true);
  return generatedPuzzles({ ...settings, layouts: mix }, seed);
}

export const generatedSource: SourceKind = ({ folder }) =>
  folder === undefined ? puzzleSource(generate) : undefined;
