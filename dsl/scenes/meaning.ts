// A label and a sentence for an invention over objects.
import { holds, placesOf, textOf } from '../grid/statements.js';
import { isHole, templateOf, withConstants } from '../grid/template.js';
import type { LibraryEntry } from '../libraries/entries.js';
import { parameterNames, readTerm } from '../syntax/readable.js';
import { normalize } from '../terms/normalize.js';
import { constant } from './constants.js';
import { phraseOf } from './phrase.js';

/** Every part has these, so they tell no two apart. */
const UNSAID = ['group', 'pick', 'if'];

export function sceneMeaning(entry: Pick<LibraryEntry, 'term' | 'type'>): {
  label: string;
  sentence: string;
} {
  const template = templateOf(entry);
  const names = parameterNames(entry.term);
  const all = placesOf(template?.block ?? []).flatMap(({ block }) => block);
  const words = all.flatMap(({ op, given }) => [op, ...(given?.words ?? [])]);
  const label =
    words.filter((word) => word[0] !== '?' && !UNSAID.includes(word)).join('_') || 'step';
  const own = template?.block.filter(
    (each) => !isHole(each) || names[Number(each.op.slice(1))] !== '',
  );
  if (!own || holds(own, isHole) || words.filter((word) => word === 'group').length !== 1) {
    return { label, sentence: `Stands for ${readTerm(normalize(entry.term)).text}.` };
  }
  const block = withConstants(
    own,
    names.map((name) => constant(name)),
  );
  return { label, sentence: `Groups ${phraseOf({ block, text: textOf(block) }).whole}.` };
}
