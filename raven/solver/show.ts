import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { isArchiveName, originalEntry } from '../formats/original/read.js';
import { trees } from '../formats/original/vocabulary.js';
import { openAnnotated } from '../formats/recognise.js';
import type { AnnotatedEntry } from '../formats/collection.js';
import type { LayoutName } from '../puzzles/layouts.js';
import { redrawsShapes } from '../puzzles/puzzle.js';
import { drawPuzzle, type PuzzleDescription } from './figure.js';
import { readingsOf } from './solve.js';
import { ruleInWords } from './words.js';

export interface ShownPuzzle extends PuzzleDescription {
  /** The matrix, the choices and the rules, as one self-contained picture. */
  readonly svg: string;
}

function inFolder(folder: string, index: number): AnnotatedEntry {
  const { count, entry } = openAnnotated(folder);
  if (index < count) return entry(index);
  throw new Error(`${folder} has ${count} puzzles. Give an index from 0 to ${count - 1}.`);
}

function entryAt(path: string, index: number): AnnotatedEntry {
  const archive = path.replace(/\.xml$/i, '.npz');
  if (isArchiveName(archive)) return originalEntry(archive);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return inFolder(path, index);
  const number = /^puzzle_(\d+)/.exec(basename(path))?.[1];
  if (number !== undefined) return inFolder(dirname(path), Number(number));
  throw new Error(`${path} is not a puzzle. Give an .npz file, a puzzle_N.json file or a folder.`);
}

/** The files only name the rules. The shapes show a step, or that Constant does not bind them. */
function sentencesOf(entry: AnnotatedEntry): string[][] {
  if (entry.hasShapes?.() === false) return entry.rules().map((rules) => rules.map(ruleInWords));
  const question = entry.question();
  return question.rules.map((rules, component) =>
    rules.map((rule) => {
      const reading = readingsOf(question, component, rule).at(-1);
      if (reading !== undefined || rule.name !== 'constant') {
        return ruleInWords({ ...rule, step: reading?.step });
      }
      return redrawsShapes(rules[0])
        ? `The ${rule.attribute} of each shape is noise.`
        : `Each shape keeps its own ${rule.attribute}.`;
    }),
  );
}

const titles: Record<string, string> = {
  Grid: 'Shapes',
  Up: 'Top',
  Down: 'Bottom',
  Out: 'Outside',
  In: 'Inside',
};

/** A puzzle's file, or puzzle number `index` of a folder, drawn with its rules in words. */
export function showPuzzle(path: string, index = 0): ShownPuzzle {
  const entry = entryAt(path, index);
  const panels = entry.panels();
  const layout = entry.layout() as LayoutName;
  const components = sentencesOf(entry).map((rules, component) => {
    const name = trees[layout].components[component]?.[0] ?? 'Grid';
    return { name: titles[name] ?? name, rules };
  });
  const description = { name: entry.name, layout, target: entry.target(), components };
  return { ...description, svg: drawPuzzle(description, panels) };
}
