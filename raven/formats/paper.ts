/** Reads the folders of PNG images and JSON annotations that the `paper` preset writes. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { range } from 'd3';
import type { z } from 'zod';
import { lazy, naming, readText } from '../io/files.js';
import { readPicture } from '../images/read.js';
import { cutPanel } from '../puzzles/render.js';
import { annotationSchema, MANIFEST, manifestSchema, shapesSchema, VERSION } from './annotation.js';
import { imageId, puzzleName } from './names.js';
import type { AnnotatedEntry, Completion, PuzzleSet } from './collection.js';

const MAX_JSON_MB = 16;
const REMEDY = 'Restore it, or make a new folder with "gssnn raven generate".';

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error('is truncated or is not JSON', { cause });
  }
}

function readJson<T>(path: string, schema: z.ZodType<T>): T {
  const value = naming(path, () => parseJson(readText(path, MAX_JSON_MB)), REMEDY);
  const { data, error } = schema.safeParse(value);
  if (error === undefined) return data;
  const [{ path: keys, message }] = error.issues;
  if (keys[0] === 'version') {
    const { version } = value as { version: unknown };
    if (typeof version === 'number' && version > VERSION) {
      throw new Error(`${path} has version ${version}, newer than ${VERSION}. Upgrade gssnn.`);
    }
  }
  throw new Error(`${path} is wrong at ${keys.join('.') || 'its top'} (${message}). ${REMEDY}`);
}

function paperEntry(
  folder: string,
  { image: frame, alternatives }: z.infer<typeof manifestSchema>['settings'],
  index: number,
): AnnotatedEntry {
  const name = puzzleName(index);
  const annotationPath = join(folder, `${name}.json`);
  const annotation = lazy(() => readJson(annotationPath, annotationSchema));
  // The files give the choices no order, so the answer takes each place in turn.
  const target = index % (alternatives + 1);
  const inOrder = <T>(panels: readonly T[], wrong: readonly T[]): T[] => [
    ...panels.slice(0, 8),
    ...wrong.toSpliced(target, 0, panels[8]),
  ];

  function matrix(completion?: Completion): Uint8Array {
    const path = join(folder, `${imageId(name, completion)}.png`);
    const { width, height, pixels } = readPicture(path);
    if (width === frame.size && height === frame.size) return pixels;
    throw new Error(
      `${path} is ${width}x${height} pixels, not ${frame.size}x${frame.size}. ${REMEDY}`,
    );
  }

  return {
    name,
    layout: () => annotation().layout,
    rules: () => annotation().rules,
    matrices: (completions) => completions.map(matrix),
    target: () => target,
    question() {
      const shapes = readJson(annotationPath, shapesSchema);
      const wrong = shapes.alternatives.map(({ panel }) => panel);
      return { ...annotation(), panels: inOrder(shapes.panels, wrong) };
    },
    panels() {
      const answer = matrix();
      return inOrder(
        range(9).map((place) => cutPanel(answer, frame, place)),
        range(alternatives).map((wrong) => cutPanel(matrix(wrong), frame, 8)),
      );
    },
  };
}

export function isPaperFolder(folder: string): boolean {
  const has = (file: string): boolean => existsSync(join(folder, file));
  const first = puzzleName(0);
  return has(`${first}.json`) || (has(MANIFEST) && has(`${imageId(first)}.png`));
}

/** Only the manifest is read at once. */
export function paperPuzzles(folder: string): PuzzleSet {
  if (!existsSync(join(folder, MANIFEST))) {
    throw new Error(`${folder} has no ${MANIFEST}, which is written last. ${REMEDY}`);
  }
  const { count, settings } = readJson(join(folder, MANIFEST), manifestSchema);
  return {
    name: folder,
    count,
    account: () => ({
      ...{ kind: 'paper', description: 'puzzles of the paper preset' },
      ...{ unused: [], notices: [] },
    }),
    size: settings.image.size,
    alternatives: settings.alternatives,
    entry: (index) => paperEntry(folder, settings, index),
  };
}
