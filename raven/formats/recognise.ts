import { statSync } from 'node:fs';
import { listFiles } from '../files.js';
import { isImageName } from '../images/read.js';
import { type LabelledImages, labelledImages } from './labelled/folder.js';
import { isTableName } from './labelled/table.js';
import { isArchiveName, originalSource } from './original/read.js';
import { isPaperFolder, paperSource } from './paper.js';
import { isRavenGenName, ravenGenSource } from './raven-gen.js';
import type { Entry, Source } from './source.js';

export type Contents =
  | { readonly kind: 'annotated'; readonly source: Source }
  | { readonly kind: 'raven-gen'; readonly source: Source<Entry> }
  | { readonly kind: 'images'; readonly source: LabelledImages };

/** What a folder holds, judged by the names of its files. No image is opened. */
export function openFolder(folder: string): Contents {
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) {
    const fault = stats === undefined ? 'does not exist' : 'is not a folder';
    throw new Error(`${folder} ${fault}. Give a folder of puzzles or of labelled images.`);
  }
  if (isPaperFolder(folder)) return { kind: 'annotated', source: paperSource(folder) };
  const files = listFiles(folder);
  if (!files.some(isTableName)) {
    // The commonest kind of file decides, so that a stray one of another kind does not.
    const images = files.filter(isImageName);
    const archives = files.filter(isArchiveName).length;
    if (
      archives > 0 &&
      (archives >= images.length || files.some((file) => /RAVEN_\d+_\w+\.npz$/.test(file)))
    ) {
      return { kind: 'annotated', source: originalSource(folder, files) };
    }
    if (2 * images.filter(isRavenGenName).length > images.length) {
      return { kind: 'raven-gen', source: ravenGenSource(folder, files) };
    }
  }
  return { kind: 'images', source: labelledImages(folder, files) };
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
