import { statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { listFiles } from '../io/files.js';
import { isImageName } from '../images/read.js';
import { MANIFEST } from './annotation.js';
import { choosesLabels, type LabelChoices } from './labelled/columns.js';
import { type LabelledImages, labelledImages } from './labelled/folder.js';
import { isTableName } from './labelled/label-files.js';
import { isArchiveName, originalSource } from './original/read.js';
import { isPaperFolder, paperSource } from './paper.js';
import { isRavenGenName, ravenGenSource } from './raven-gen.js';
import type { Entry, Source } from './source.js';

export type Contents =
  | { readonly kind: 'annotated'; readonly source: Source }
  | { readonly kind: 'raven-gen'; readonly source: Source<Entry> }
  | { readonly kind: 'images'; readonly source: LabelledImages };

/** Reader 1 looked four folders deep, and knew only PNG and JPEG. */
const wasSeen = (file: string): boolean =>
  file.split('/').length <= 5 && (!isImageName(file) || /\.(png|jpe?g|jfif)$/i.test(file));

function openPuzzles(folder: string, files: readonly string[], reader = 2): Contents | undefined {
  const manifests = reader === 1 ? [] : files.filter((file) => basename(file) === MANIFEST);
  const papers = manifests.map((file) => join(folder, dirname(file))).filter(isPaperFolder);
  if (papers.length === 1) return { kind: 'annotated', source: paperSource(papers[0]) };
  // The commonest kind of file decides, so that a stray one of another kind does not.
  const images = files.filter(isImageName);
  const archives = files.filter(isArchiveName).length;
  if (
    archives > 0 &&
    (archives >= images.length || files.some((file) => /RAVEN_\d+_\w+\.npz$/.test(file)))
  ) {
    return { kind: 'annotated', source: originalSource(folder, files, reader) };
  }
  if (2 * images.filter(isRavenGenName).length <= images.length) return undefined;
  return { kind: 'raven-gen', source: ravenGenSource(folder, files, reader) };
}

/** What a folder holds, judged by the names of its files. No image is opened. */
export function openFolder(folder: string, choices: LabelChoices = {}): Contents {
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) {
    const fault = stats === undefined ? 'does not exist' : 'is not a folder';
    throw new Error(`${folder} ${fault}. Give a folder of puzzles or of labelled images.`);
  }
  const isChosen = choosesLabels(choices);
  if (!isChosen && isPaperFolder(folder)) return { kind: 'annotated', source: paperSource(folder) };
  const files = listFiles(folder).filter((file) => choices.reader !== 1 || wasSeen(file));
  const puzzles =
    !isChosen && !files.some(isTableName) && openPuzzles(folder, files, choices.reader);
  return puzzles || { kind: 'images', source: labelledImages(folder, files, choices) };
}

/** The puzzles of a folder whose files give their rules. */
export function openAnnotated(folder: string): Source {
  const { kind, source } = openFolder(folder);
  if (kind === 'annotated') return source;
  throw new Error(
    `${folder} holds images without rules or attributes. Give a RAVEN folder, or one that ` +
      '"gssnn raven generate" wrote.',
  );
}
