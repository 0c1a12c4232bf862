// A curriculum's folder: its settings, and for each round a run of every task and the library after.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { libraryToJson, readLibrary, type Library } from '../../dsl/index.js';
import { checkSettings } from '../settings/settings.js';
import { folderKinds, readHeader } from '../store/folder.js';
import { iterationSchema } from '../store/records.js';
import { readStored, withRemedy, writeJson, writeStored } from '../store/stored.js';
import type { CurriculumSettings } from './settings.js';

const roundFolder = (index: number): string => `rounds/${String(index).padStart(3, '0')}`;

/** Paths within a curriculum's folder. */
export const curriculumPaths = {
  run: (index: number, task: string): string => `${roundFolder(index)}/tasks/${task}`,
  library: (index: number): string => `${roundFolder(index)}/library.json`,
  round: (index: number): string => `${roundFolder(index)}/round.json`,
};

const headerSchema = z.object({
  settings: z.object({
    seed: z.int(),
    rounds: z.int(),
    tasks: z.array(z.object({ name: z.string(), settings: z.looseObject({}) })).min(1),
  }),
});

const roundSchema = z.object({
  /** Counted from 1. */
  index: z.int(),
  /** One for each task, in the order of the settings. */
  champions: z.array(
    z.object({
      task: z.string(),
      /** The folder of its run, within the curriculum's. */
      run: z.string(),
      grid: z.object({ rows: z.int(), columns: z.int() }),
      /** With inventions inlined, and with those of the round's library by name. */
      program: z.string(),
      named: z.string(),
      train: z.number(),
      validation: z.number(),
      test: z.number(),
      /** The programs that got the cheap score, and the models trained, in its run. */
      screened: z.int(),
      trainings: z.int(),
    }),
  ),
  learned: iterationSchema.shape.learned,
});

/** `library` is as the round left it, and reads its champions. */
export type Round = z.infer<typeof roundSchema> & { readonly library: Library };

export interface Curriculum {
  readonly folder: string;
  readonly settings: CurriculumSettings;
  /** The finished rounds. The last one's library is the result. */
  readonly rounds: readonly Round[];
}

export const isCurriculum = folderKinds.curriculum.isIn;

/** Reads a curriculum's folder, finished or not. */
export function readCurriculum(folder: string): Curriculum {
  const at = (path: string): string => join(folder, path);
  const settings = readHeader(
    folderKinds.curriculum,
    folder,
    headerSchema,
    ({ settings: saved }) => ({
      ...saved,
      tasks: saved.tasks.map((task) => ({ ...task, settings: checkSettings(task.settings) })),
    }),
  );
  const rounds: Round[] = [];
  for (let index = 1; existsSync(at(curriculumPaths.round(index))); index++) {
    const remedy = `To make it again, delete ${curriculumPaths.round(index)} and the later rounds, and use --resume.`;
    rounds.push(
      withRemedy(remedy, () => ({
        ...readStored(at(curriculumPaths.round(index)), 'round', roundSchema),
        library: readLibrary(at(curriculumPaths.library(index))),
      })),
    );
  }
  return { folder, settings, rounds };
}

/** The round's file comes last, as its presence marks the round as done. */
export async function saveRound(folder: string, { library, ...round }: Round): Promise<void> {
  await writeJson(join(folder, curriculumPaths.library(round.index)), libraryToJson(library));
  await writeStored(join(folder, curriculumPaths.round(round.index)), 'round', round);
}
