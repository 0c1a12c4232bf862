import { statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isImageName } from '../images/read.js';
import { lazy, listFiles } from '../io/files.js';
import { MANIFEST } from './annotation.js';
import { ARRAY_FORMATS } from './arrays/files.js';
import type { PuzzleSet } from './collection.js';
import { choosesLabels, type LabelChoices } from './labelled/columns.js';
import { isTableName } from './labelled/label-files.js';
import { isArchiveName, originalPuzzles } from './original/read.js';
import { isPaperFolder, paperPuzzles } from './paper.js';

/** Reader 1 looked four folders deep, and knew only PNG and JPEG. */
const wasSeen = (file: string): boolean =>
  file.split('/').length <= 5 && (!isImageName(file) || /\.(png|jpe?g|jfif)$/i.test(file));

/** The files of a folder, which are listed when they are first wanted and never again. */
export type Files = () => string[];

export function filesIn(folder: string, { reader }: LabelChoices = {}): Files {
  return lazy(() => {
    const stats = statSync(folder, { throwIfNoEntry: false });
    if (stats?.isDirectory())
      return listFiles(folder).filter((file) => reader !== 1 || wasSeen(file));
    const problem = stats === undefined ? 'does not exist' : 'is not a folder';
    throw new Error(
      `${folder} ${problem}. Give a folder of puzzles or of labelled images, or a file of arrays (${ARRAY_FORMATS}).`,
    );
  });
}

/** The puzzles of a folder whose files give their rules, judged by the names of those files. */
export function annotatedIn(
  folder: string,
  files: Files,
  choices: LabelChoices = {},
): PuzzleSet | undefined {
  if (choosesLabels(choices)) return undefined;
  if (isPaperFolder(folder)) return paperPuzzles(folder);
  const all = files();
  if (all.some(isTableName)) return undefined;
  const manifests = choices.reader === 1 ? [] : all.filter((file) => basename(file) === MANIFEST);
  const papers = manifests.map((file) => join(folder, dirname(file))).filter(isPaperFolder);
  if (papers.length === 1) return paperPuzzles(papers[0]);
  // The commonest kind of file decides, so that a stray one of another kind does not.
  const isOriginal =
    all.filter(isArchiveName).length >= Math.max(1, all.filter(isImageName).length) ||
    all.some((file) => /RAVEN_\d+_\w+\.npz$/.test(file));
  return isOriginal ? originalPuzzles(folder, all, choices.reader) : undefined;
}

export function openAnnotated(folder: string): PuzzleSet {
  const puzzles = annotatedIn(folder, filesIn(folder));
  if (puzzles) return puzzles;
  throw new Error(
    `${folder} holds images without rules or attributes. Give a RAVEN folder, or one that ` +
      '"gssnn raven generate" wrote.',
  );
}
