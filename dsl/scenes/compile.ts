import { statementsOf } from '../grid/statements.js';
import type { Library } from '../libraries/entries.js';
import { parseProgram } from '../libraries/library.js';
import { normalize } from '../terms/normalize.js';
import { objectLibrary } from './language.js';
import { knownPart, type ScenePart, scenePartsOf } from './parts.js';

/**
 * One of `graph.parts`, ready to run on many scenes. Only a user's primitives need the library. A part
 * that this thread has met in a program is not read again.
 */
export function compilePart(text: string, library: Library = objectLibrary): ScenePart {
  const known = knownPart(text);
  if (known) return known;
  const parts = scenePartsOf(statementsOf(normalize(parseProgram(text, library))));
  if (parts.length === 1) return parts[0];
  throw new Error(`${text} has ${parts.length} parts; give a program with one group.`);
}
