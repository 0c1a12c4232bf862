/** Reads RAVEN and I-RAVEN as their authors' generators write them. */
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { range, sort } from 'd3';
import { lazy, naming, readText } from '../../io/files.js';
import { layoutNames } from '../../puzzles/layouts.js';
import type { Question, Rules } from '../../puzzles/puzzle.js';
import { unusedAmong } from '../account.js';
import { MANIFEST } from '../annotation.js';
import {
  type AnnotatedEntry,
  composeMatrices,
  DEFAULT_SIZE,
  type PuzzleSet,
  type Split,
} from '../collection.js';
import { splitNamed } from '../split-names.js';
import { copiesAmong, integersIn } from './copies.js';
import { integersOf, stringsOf } from '../arrays/npy.js';
import { readArray } from '../arrays/npz.js';
import { layoutWith, RULE_COLUMNS, rulesOfRows } from './vocabulary.js';
import { decodeXml } from './xml.js';

const MAX_IMAGE_KB = 32_000;
const MAX_ARRAY_KB = 64;
const MAX_XML_MB = 8;

export function isArchiveName(file: string): boolean {
  return /\.npz$/i.test(file);
}

function readPanels(path: string): Uint8Array[] {
  const { dtype, shape, data } = readArray(path, 'image', MAX_IMAGE_KB);
  const side = shape[1];
  if (!dtype.endsWith('u1') || shape.join() !== `16,${side},${side}` || side === 0) {
    throw new Error(`has an image of ${dtype} (${shape.join(', ')}), not 16 square uint8 panels`);
  }
  return range(16).map((panel) => data.subarray(panel * side * side, (panel + 1) * side * side));
}

function readTarget(path: string): number {
  const values = integersOf(readArray(path, 'target', MAX_ARRAY_KB));
  if (values.length !== 1 || values[0] > 7) throw new Error('has a target that is not 0 to 7');
  return values[0];
}

function readRules(path: string): Rules {
  const cells = integersOf(readArray(path, 'meta_matrix', MAX_ARRAY_KB));
  const starts = range(0, cells.length, RULE_COLUMNS);
  return rulesOfRows(starts.map((start) => cells.slice(start, start + RULE_COLUMNS)));
}

function readLayout(path: string): string {
  const folder = basename(dirname(path));
  const named = layoutNames.find((name) => name === folder);
  return named ?? layoutWith(stringsOf(readArray(path, 'structure', MAX_ARRAY_KB)));
}

const xmlPathOf = (archive: string): string => archive.replace(/npz$/i, 'xml');

function readQuestion(archive: string): Question {
  const path = xmlPathOf(archive);
  const remedy = existsSync(path)
    ? undefined
    : "Only the XML has the shapes' attributes; restore it.";
  return naming(path, () => decodeXml(readText(path, MAX_XML_MB)), remedy);
}

export function originalEntry(path: string, name = basename(path)): AnnotatedEntry {
  const read = <T>(reader: (path: string) => T): T => naming(path, () => reader(path));
  return {
    name: name.replace(/\.npz$/i, ''),
    layout: lazy(() => read(readLayout)),
    rules: lazy(() => read(readRules)),
    question: () => readQuestion(path),
    hasShapes: () => existsSync(xmlPathOf(path)),
    target: () => read(readTarget),
    panels: () => read(readPanels),
    matrices(completions, size) {
      const panels = read(readPanels);
      return composeMatrices((at) => panels[at], read(readTarget), completions, size);
    },
  };
}

/** A file is in the split that ends its name, or else in that of a subfolder. */
function splitOf(file: string, reader: number): Split | undefined {
  const words = [/([a-z]*)\.npz$/i.exec(file)![1], ...file.split('/').slice(0, -1)];
  return words.map((word) => splitNamed(word, reader)).find(Boolean);
}

const has = (folder: string, archive: string, key: string): boolean =>
  integersIn(join(folder, archive), key) !== undefined;

function checkNotPgm(folder: string, archive: string): void {
  const isPgm =
    /^PGM_/i.test(basename(archive)) || has(folder, archive, 'relation_structure_encoded');
  if (!isPgm || has(folder, archive, 'meta_matrix')) return;
  throw new Error(
    `${folder} holds PGM (Procedurally Generated Matrices) puzzles, such as ${archive}, which gssnn ` +
      'does not read. Give RAVEN or I-RAVEN puzzles, or make some with "gssnn raven generate".',
  );
}

export function originalPuzzles(folder: string, files: readonly string[], reader = 2): PuzzleSet {
  const all = files.filter(isArchiveName);
  checkNotPgm(folder, all[0]);
  const copies = reader === 1 ? new Set<string>() : copiesAmong(folder, all);
  const archives = all.filter((file) => !copies.has(file));
  const splits = new Map(archives.map((file) => [file, splitOf(file, reader)]));
  const named = archives.filter((file) => splits.get(file));
  const number = (file: string): number => Number(/(\d*)\D*$/.exec(file)![1]);
  const puzzles = sort(named.length > 0 ? named : archives, (file) => dirname(file), number);
  const manifests = files.filter((file) => basename(file) === MANIFEST);
  const why = (file: string): string => {
    if (copies.has(file)) return 'a copy of a puzzle in another folder';
    return isArchiveName(file) ? 'its name gives no split, as the others do' : 'not a puzzle';
  };
  return {
    name: folder,
    count: puzzles.length,
    splitOf: (index) => splits.get(puzzles[index]) ?? 'train',
    groupOf: (index) => dirname(puzzles[index]),
    account: () => ({
      ...{ kind: 'raven', description: 'RAVEN or I-RAVEN puzzles', notices: [] },
      unused: unusedAmong(files, [...puzzles, ...puzzles.map(xmlPathOf), ...manifests], why),
    }),
    size: DEFAULT_SIZE,
    composed: true,
    lacksRules: has(folder, puzzles[0], 'target') && !has(folder, puzzles[0], 'meta_matrix'),
    alternatives: 7,
    entry: (index) => originalEntry(join(folder, puzzles[index]), puzzles[index]),
  };
}
