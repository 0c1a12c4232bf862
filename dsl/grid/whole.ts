// Compression shortens text, and will as gladly name `(down identity)` or the middle of a loop. Only
// what is whole means something to a reader, and gives search a new choice.
import type { Library, LibraryEntry } from '../libraries/entries.js';
import type { Term } from '../terms/term.js';
import { type Block, placesOf, spellingOf } from './statements.js';
import { isHole, type Template, templateOf } from './template.js';

/** Equal for templates that differ only in the order of their arguments, or in taking the rest. */
function outlineOf({ block, holes }: Template): string {
  const own = block.filter((each) => !isHole(each) || holes[Number(each.op.slice(1))] !== 'rest');
  const met: string[] = [];
  return spellingOf(own).replace(/\?\d+/g, (hole) => {
    if (!met.includes(hole)) met.push(hole);
    return `?${met.indexOf(hole)}`;
  });
}

const outlines = new WeakMap<Term, string | undefined>();

/** Whether each use of an argument is a step or a body by itself, or is among moves that it does not end. */
function hasWholeHoles({ block, holes, open, constants }: Template): boolean {
  const blocks = placesOf(block).map((place) => place.block);
  return holes.every((hole, i) => {
    const isIt = ({ op }: Block[number]): boolean => op === `?${i}`;
    const holding = blocks.filter((one) => one.some(isIt));
    if (constants[i]) return true;
    if (hole === 'rest') return i === holes.length - 1 && !open[i];
    // An argument that need not go on is better taken as a program, which may be any number of moves.
    return open[i]
      ? holding.some((one) => one.slice(0, -1).some(isIt))
      : holding.every((one) => one.length === 1);
  });
}

/**
 * Whether a body is worth a name: it takes only steps, bodies and constants, it is no other spelling of an entry,
 * and it has one `group` at most, after which the program can go on. Search joins relations by itself.
 */
export function isWhole(body: Pick<LibraryEntry, 'term' | 'type'>, { entries }: Library): boolean {
  const template = templateOf(body);
  if (!template || !hasWholeHoles(template)) return false;
  const all = placesOf(template.block).flatMap(({ block }) => block);
  const groups = all.filter(({ op }) => op === 'group').length;
  const takesRest = template.holes.at(-1) === 'rest' && !template.constants.at(-1);
  if (groups > 1 || (groups === 1 && !takesRest)) return false;
  if (all.filter((each) => !isHole(each)).length < 2) return false;
  const outline = outlineOf(template);
  return entries.every((entry) => {
    if (!outlines.has(entry.term)) {
      const known = templateOf(entry);
      outlines.set(entry.term, known && outlineOf(known));
    }
    return outlines.get(entry.term) !== outline;
  });
}
