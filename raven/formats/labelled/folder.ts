/** A user's own images, labelled by label files or by the folders that they are in. */
import { join } from 'node:path';
import { isImageName } from '../../images/read.js';
import { unusedAmong } from '../account.js';
import type { Collection } from '../collection.js';
import { listImages } from './choose.js';
import type { LabelChoices } from './columns.js';
import { type Labelling, nearSpellings } from './labels.js';

export interface LabelledImages extends Collection, Labelling {
  /** Paths within the folder. */
  readonly files: readonly string[];
}

export function labelledImages(
  folder: string,
  all: readonly string[],
  choices: LabelChoices,
): LabelledImages {
  if (!all.some(isImageName)) {
    const [other] = unusedAmong(all, [], () => undefined).filter(
      ({ reason }) => reason !== 'not an image',
    );
    const archive = all.find((file) => /\.(zip|tar|tgz|gz|7z|rar|parquet)$/i.test(file));
    const remedy =
      other?.reason ?? (archive ? `Unpack ${archive} into image files first` : 'Check the path');
    throw new Error(`${folder} holds no images that gssnn reads, and no .npz puzzles. ${remedy}.`);
  }
  const listing = listImages(folder, all, choices);
  const { files, splits, marked, outputs, classes, description, notices, tables = [] } = listing;
  return {
    ...{ files, marked, outputs, classes, name: folder, count: files.length },
    kind: listing.kind,
    splitOf: (at) => splits[at] ?? 'train',
    pathOf: (at) => join(folder, files[at]),
    groupOf: (at) => marked[at].join(),
    account: () => ({
      ...{ kind: listing.layout, description },
      notices: [...notices, ...nearSpellings(classes ?? outputs)],
      unused: unusedAmong(all, [...files, ...tables], listing.whyNot),
    }),
  };
}
