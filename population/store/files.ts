// A run folder as a value, so that it can travel to another machine and back.
import { readdir, readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { sort } from 'd3';
import { paths, writeBytes } from './stored.js';

/** Contents by their paths, which are written with `/`. */
export type Files = Readonly<Record<string, Uint8Array>>;

/** Neither the lock, the status nor the figures; and nothing outside the folder. */
const RECORD =
  /^((run|split|data|perception|summary)\.json|champion\.safetensors|iterations\/\d+\/(library|members)\.json|pending\/[\w-]+\.(json|safetensors))$/;

export async function readFiles(folder: string): Promise<Files> {
  const names = (await readdir(folder, { recursive: true })).map((name) =>
    name.replaceAll(sep, '/'),
  );
  const files: Record<string, Uint8Array> = {};
  for (const path of sort(names.filter((name) => RECORD.test(name)))) {
    files[path] = new Uint8Array(await readFile(join(folder, path)));
  }
  return files;
}

/** The files that `others` lacks, or has with other contents. */
export const filesBeyond = (files: Files, others: Files): Files =>
  Object.fromEntries(
    Object.entries(files).filter(
      ([path, bytes]) => !(path in others) || Buffer.compare(bytes, others[path]) !== 0,
    ),
  );

/** Writes them in an order that leaves a run to resume, wherever it is cut off. */
export async function addFiles(folder: string, files: Files): Promise<void> {
  const names = Object.keys(files);
  const stray = names.find((path) => !RECORD.test(path));
  if (stray !== undefined) {
    throw new Error(`The queue sent ${stray}, which is no file of a run. Check who can use it.`);
  }
  const stage = (path: string): number =>
    path === paths.summary ? 2 : Number(path.startsWith('iterations/'));
  for (const path of sort(names, stage, (name) => name)) {
    await writeBytes(join(folder, path), Buffer.from(files[path]));
  }
}
