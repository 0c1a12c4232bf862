import { annotatedIn } from '../../formats/recognise.js';
import type { SourceKind } from '../source.js';
import { puzzleSource } from './supply.js';

/** A folder of puzzles with their answers: RAVEN's, I-RAVEN's or our own. */
export const puzzleFolderSource: SourceKind = (request, files) => {
  const puzzles = annotatedIn(request.folder!, files, request);
  return puzzles && puzzleSource(() => puzzles, !puzzles.lacksRules);
};
