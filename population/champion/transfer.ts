// A run's champion as the start of another training, as on a larger grid.
import { resolve } from 'node:path';
import { parseProgram, type Term } from '../../dsl/index.js';
import { encoderChoices } from '../../networks/index.js';
import { taskFacts } from '../../raven/index.js';
import { carryTo } from '../../synthesis/index.js';
import { familyOf, gridOf, identityOf } from '../families/index.js';
import { startLibrary } from '../loop/start.js';
import { setupOf } from '../settings/request.js';
import type { Overrides, Settings } from '../settings/schema.js';
import { checkData, combineOverrides } from '../settings/settings.js';
import type { Run } from '../store/run.js';
import { finishedSummary } from './champion.js';

function isSameData({ data }: Settings, changes: Overrides): boolean {
  const { folder = data.folder, task = data.task } = changes.data ?? {};
  return task === data.task && (folder && resolve(folder)) === data.folder;
}

/** Other puzzles keep the run's task, and another task on puzzles keeps the run's folder. */
function otherData({ data }: Settings, changes: Overrides): Overrides['data'] {
  const { folder, task } = changes.data ?? {};
  if (!taskFacts(data.task).onPuzzles) return {};
  if (folder === undefined) return taskFacts(task!)?.onPuzzles ? { folder: data.folder } : {};
  // Only puzzles that serve every task fall back on this one.
  const servesAll = folder === null || setupOf(checkData(changes)).source.hasRules;
  return servesAll ? { task: data.task } : {};
}

const withoutSizes = ({ data }: Overrides): Overrides => ({
  data: { ...data, train: undefined, validation: undefined, test: undefined, size: undefined },
});

/**
 * What `train` needs to train the champion again: its program, and the run's settings under `changes`.
 * Other data takes no sizes and no training settings from the run, since those were fitted to its own.
 */
export function championAgain(
  run: Run,
  changes: Overrides = {},
): { program: Term; settings: Overrides } {
  const { champion } = finishedSummary(run);
  const { settings } = run;
  const { network } = settings;
  const library = startLibrary({
    ...settings,
    primitives: changes.primitives ?? settings.primitives,
  });
  const found = parseProgram(champion.program, library);
  const grid = {
    ...gridOf(settings),
    ...changes[familyOf(settings).section]?.grid,
    ...changes.grid,
  };
  // Only a program that makes relations means something else on another grid.
  const isCarried =
    champion.graph.relations !== undefined &&
    JSON.stringify(grid) !== JSON.stringify(gridOf(settings));
  const program = isCarried
    ? carryTo(grid, found, { library, identity: identityOf(settings) })
    : found;
  const { preset, seed, data, training } = settings;
  const fitted: Overrides = isSameData(settings, changes)
    ? combineOverrides(
        { data, training, [network]: settings[network] },
        {
          ...(isCarried && { data: { size: null } }),
          ...(encoderChoices.includes(champion.encoder!) && {
            relational: { encoder: champion.encoder },
          }),
        },
      )
    : { data: otherData(settings, changes) };
  // What the run's preset chose would hide all that another preset says.
  const kept = (changes.preset ?? preset) === preset ? fitted : withoutSizes(fitted);
  return { program, settings: combineOverrides(kept, { preset, seed, network, grid }, changes) };
}
