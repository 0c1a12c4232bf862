/** A file of arrays with the file of its labels, or a folder of such files. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { unusedAmong } from '../../formats/account.js';
import type { NamedArray } from '../../formats/arrays/array.js';
import { arrayFilesAmong, arraysIn, isArrayName, mayBePuzzle } from '../../formats/arrays/files.js';
import { isPaperFolder } from '../../formats/paper.js';
import type { DataRequest } from '../request.js';
import type { SourceKind } from '../source.js';
import { meaningOf } from './roles.js';
import { arraySource } from './source.js';

/** The labels that `--labels` names, by a path from the data or from beside it. */
function labelsGiven(data: string, { labels = [], labelColumns }: DataRequest): NamedArray[] {
  return labels.flatMap((file) => {
    const path = [resolve(data, file)].find(existsSync) ?? resolve(dirname(data), file);
    const arrays = arraysIn(path, { labelColumns, isLabels: true });
    return arrays.length > 1
      ? arrays
      : arrays.map((array) => ({ ...array, role: 'labels' as const }));
  });
}

/** The file whose name is this one's but for saying labels, as `y_train.npy` is beside `x_train.npy`. */
function siblingOf(path: string): string | undefined {
  const own = meaningOf(basename(path));
  const sibling = readdirSync(dirname(path))
    .sort()
    .find((file) => {
      const { role, split, rest } = meaningOf(file);
      return (
        role === 'labels' &&
        split === own.split &&
        rest === own.rest &&
        isArrayName(file) &&
        !file.startsWith('.')
      );
    });
  return sibling === undefined || own.role === 'labels' ? undefined : sibling;
}

function arraysOfFile(path: string, request: DataRequest): NamedArray[] {
  const isApart = request.labels !== undefined;
  const own = arraysIn(path, isApart ? {} : request);
  if (mayBePuzzle(path)) throw new Error(`${path} is one RAVEN puzzle. Give a folder of them.`);
  if (own.length !== 1)
    return [
      ...own.filter(({ role }) => !isApart || role !== 'labels'),
      ...labelsGiven(path, request),
    ];
  const labels = request.labels ?? [siblingOf(path) ?? []].flat();
  return [{ ...own[0], role: 'examples' }, ...labelsGiven(path, { ...request, labels })];
}

export const arrayFileSource: SourceKind = (request, files) => {
  const path = request.folder!;
  if (isArrayName(path) && existsSync(path) && !statSync(path).isDirectory()) {
    return arraySource(path, arraysOfFile(path, request), request);
  }
  const found = request.reader === 1 || isPaperFolder(path) ? [] : arrayFilesAmong(path, files());
  if (found.length === 0) return undefined;
  const given = labelsGiven(path, request);
  const own = found
    .map((file) => join(path, file))
    .filter((file) => given.every((labels) => labels.path !== resolve(file)));
  const all = [...own.flatMap((file) => arraysIn(file, request)), ...given];
  return arraySource(
    path,
    all,
    request,
    unusedAmong(files(), [...found, ...(request.labels ?? [])], () => 'not among the arrays'),
  );
};
