// A run resumes as it began, so a setting that its format lacked gets the value that acts as of old.
import { taskFacts } from '../../raven/index.js';
import type { Overrides } from '../settings/schema.js';
import { combineOverrides } from '../settings/settings.js';

const BEFORE_VERSION_3: Overrides = {
  search: { conditionalArity: 4 },
  data: { reader: 1 },
  screen: { joins: false, spelling: 'smallest' },
  learning: { weights: 'capped', retire: false, whole: false },
  relational: { anchored: false },
};

/** Only runs that generate puzzles of eight choices have a drawing; a folder would refuse one. */
function oldDrawing({ data }: Overrides): Overrides {
  const preset =
    data?.puzzles?.preset ?? (data?.task && taskFacts(data.task).hasAnswers ? 'i-raven' : 'paper');
  if (typeof data?.folder === 'string' || preset === 'paper') return {};
  return { data: { puzzles: { drawing: 'simple' } } };
}

export const migrated = (version: number, stored: Overrides): Overrides =>
  version < 3 ? combineOverrides(BEFORE_VERSION_3, stored, oldDrawing(stored)) : stored;
