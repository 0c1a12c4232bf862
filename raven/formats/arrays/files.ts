/** Which files hold arrays. A new format is one file and one line here. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { isImageName } from '../../images/read.js';
import { naming, readPart } from '../../io/files.js';
import { type ArrayFormat, type NamedArray, sizeOf, type Wishes } from './array.js';
import { csvFormat } from './csv.js';
import { idxFormat } from './idx.js';
import { npyFormat } from './npy.js';
import { npzFormat } from './npz.js';

const formats: readonly ArrayFormat[] = [npzFormat, npyFormat, idxFormat, csvFormat];

export const ARRAY_FORMATS = '.npz, .npy, IDX or CSV';
const MAX_FILES = 100;

/** A folder of arrays may have a preview or two. Three images could be a dataset. */
const MAX_IMAGES = 2;

const formatOf = (path: string): ArrayFormat | undefined =>
  formats.find(({ name }) => name.test(path));

export const isArrayName = (path: string): boolean => formatOf(path) !== undefined;

export function arraysIn(path: string, wishes: Wishes = {}): NamedArray[] {
  const format = formatOf(path);
  if (format) return naming(path, () => format.open(path, wishes));
  throw new Error(`${path} is not a file of arrays. Give ${ARRAY_FORMATS}.`);
}

/** Whether a file is an archive of one puzzle, as RAVEN's are. One that cannot be read may be. */
export function mayBePuzzle(path: string): boolean {
  try {
    const arrays = npzFormat.name.test(path) ? arraysIn(path) : [];
    const shapeOf = (key: string): readonly number[] | undefined =>
      arrays.find(({ name }) => name === key)?.shape;
    if (shapeOf('meta_matrix')?.length === 2 || sizeOf(shapeOf('target') ?? [0]) === 1) return true;
    // A puzzle to be predicted may lack its answer. Sixteen images would have sixteen labels.
    const image = shapeOf('image');
    return (
      image?.length === 3 && image[0] === 16 && !arrays.some(({ shape }) => shape.join() === '16')
    );
  } catch {
    return true;
  }
}

/** A table of pixels has many numbers in a row, as a table of labels or a note has not. */
function holdsPixels(path: string): boolean {
  const start = readPart(path, 0, Math.min(2 ** 17, statSync(path).size)).toString('latin1');
  return start
    .split(/[\r\n]/)
    .some(
      (line) => line.split(/[,;\t| ]/).filter((cell) => /^[\d"\0.e+-]+$/.test(cell)).length >= 16,
    );
}

/** The files of arrays in a folder that is one of arrays, and otherwise none. */
export function arrayFilesAmong(folder: string, files: readonly string[]): string[] {
  if (files.filter(isImageName).length > MAX_IMAGES) return [];
  const archives = files.filter((file) => npzFormat.name.test(file));
  if (archives.slice(0, MAX_FILES).some((file) => mayBePuzzle(join(folder, file)))) return [];
  const found = files.filter(isArrayName);
  if (found.length > MAX_FILES) {
    if (archives.length > 0 || found.every((file) => csvFormat.name.test(file))) return [];
    throw new Error(
      `${folder} has over ${MAX_FILES} files of arrays. Stack the examples into one, with np.stack(...).`,
    );
  }
  // A download is often kept beside what was unpacked from it.
  return found.filter((file) =>
    csvFormat.name.test(file)
      ? holdsPixels(join(folder, file))
      : !(file.endsWith('.gz') && found.includes(file.slice(0, -3))),
  );
}
