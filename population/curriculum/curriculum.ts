// DreamCoder's loop (Ellis et al., PLDI 2021): solve every task, compress the solutions together,
// refit the weights, and go round again. Each task of each round is an ordinary run.
import { join } from 'node:path';
import { type LibraryJson, libraryToJson, parseProgram, printTerm } from '../../dsl/index.js';
import { finishedSummary } from '../champion/champion.js';
import { gridOf } from '../families/index.js';
import { evolve, type EvolveOptions } from '../loop/evolve.js';
import { learnFrom } from '../loop/learn.js';
import { startLibrary } from '../loop/start.js';
import { runToEnd } from '../loop/steps.js';
import { checkOptions, runOptions } from '../settings/options.js';
import type { Settings } from '../settings/schema.js';
import {
  checkFolder,
  folderKinds,
  lockFolder,
  refuseChanges,
  writeHeader,
} from '../store/folder.js';
import { isRun, readRun } from '../store/run.js';
import {
  checkRounds,
  curriculumConflicts,
  type CurriculumOverrides,
  type CurriculumSettings,
  resolveCurriculum,
} from './settings.js';
import { curriculumPaths, readCurriculum, type Round, saveRound } from './store.js';

export interface CurriculumOptions extends Omit<EvolveOptions, 'settings' | 'onProgress'> {
  readonly settings?: CurriculumOverrides;
  /** `done` and `total` count the runs of all rounds. */
  readonly onProgress?: EvolveOptions['onProgress'];
}

type Champion = Round['champions'][number];

function savedSettings(out: string, overrides: CurriculumOverrides): CurriculumSettings {
  const saved = readCurriculum(out).settings;
  refuseChanges(out, curriculumConflicts(saved, overrides));
  return { ...saved, rounds: checkRounds(overrides.rounds ?? saved.rounds) };
}

/** A task's run starts from the shared library, and scores its last champion first. */
const runSettings = (task: Settings, library: LibraryJson, last?: Champion): Settings => ({
  ...task,
  library,
  compress: false,
  screen: { ...task.screen, first: [...(last ? [last.program] : []), ...task.screen.first] },
});

function championIn(out: string, task: string, run: string): Champion {
  const finished = readRun(join(out, run));
  const { champion, screened = 0, trainings } = finishedSummary(finished);
  const { program, named, train, validation, test } = champion;
  const grid = gridOf(finished.settings);
  return { task, run, grid, program, named, train, validation, test, screened, trainings };
}

async function goRound(
  { rounds, tasks }: CurriculumSettings,
  last: Round | undefined,
  { onProgress, ...options }: CurriculumOptions,
): Promise<Round> {
  const index = (last?.index ?? 0) + 1;
  const [{ settings: shared }] = tasks;
  const start = startLibrary(shared);
  const json = libraryToJson(last?.library ?? start);
  const champions: Champion[] = [];
  for (const [i, { name, settings }] of tasks.entries()) {
    onProgress?.(
      `round ${index} of ${rounds}, ${name}`,
      (index - 1) * tasks.length + i,
      rounds * tasks.length,
    );
    const run = curriculumPaths.run(index, name);
    const out = join(options.out, run);
    const asked = runSettings(settings, json, last?.champions[i]);
    await runToEnd(evolve({ ...options, out, settings: asked, resume: isRun(out) }));
    champions.push(championIn(options.out, name, run));
  }
  // This gives a user's primitives their module again.
  const given = startLibrary({ ...shared, library: json });
  const written = champions.map(({ named }) => parseProgram(named, given));
  const { library, programs, learned } = learnFrom(shared, written, {
    library: given,
    start,
    areAnswers: true,
  });
  return {
    index,
    champions: champions.map((champion, i) => ({ ...champion, named: printTerm(programs[i]) })),
    learned,
    library,
  };
}

/**
 * Learns one library from many tasks in the folder `out`, and yields each new round once it is saved.
 * `readCurriculum(out)` gives the results at any time.
 */
export async function* curriculum(options: CurriculumOptions): AsyncGenerator<Round, void> {
  checkOptions('curriculum', options, runOptions);
  const { out, resume, settings: overrides = {} } = options;
  const isSaved = checkFolder(folderKinds.curriculum, out, resume);
  const settings = isSaved ? savedSettings(out, overrides) : resolveCurriculum(overrides);
  const release = await lockFolder(folderKinds.curriculum, out, isSaved);
  try {
    await writeHeader(folderKinds.curriculum, out, { settings });
    let last = readCurriculum(out).rounds.at(-1);
    while ((last?.index ?? 0) < settings.rounds) {
      last = await goRound(settings, last, options);
      await saveRound(out, last);
      yield last;
    }
  } finally {
    await release();
  }
}
