// A run's champion as the start of another training, as on a larger grid.
import { parseProgram, type Term } from '../../dsl/index.js';
import { carryTo } from '../../synthesis/index.js';
import { startLibrary } from '../loop/start.js';
import { gridOf, type Overrides } from '../settings/schema.js';
import { combineOverrides } from '../settings/settings.js';
import type { Run } from '../store/run.js';
import { identityOf } from '../training/structure.js';
import { finishedSummary } from './champion.js';

/**
 * What `train` needs to train the champion again: its program, and the run's settings under `changes`.
 * Other data takes only the seed and the network from the run, since the rest was fitted to its own.
 */
export function championAgain(
  run: Run,
  changes: Overrides = {},
): { program: Term; settings: Overrides } {
  const { champion } = finishedSummary(run);
  const { settings } = run;
  const { preset, seed, network, data, training } = settings;
  const library = startLibrary({
    ...settings,
    primitives: changes.primitives ?? settings.primitives,
  });
  const found = parseProgram(champion.program, library);
  const grid = {
    ...gridOf(settings),
    ...changes[network === 'relational' ? network : 'grounded']?.grid,
    ...changes.grid,
  };
  const isResized = JSON.stringify(grid) !== JSON.stringify(gridOf(settings));
  const program =
    isResized && network === 'relational'
      ? carryTo(grid, found, { library, identity: identityOf(settings) })
      : found;
  const isSameData =
    changes.data?.folder === undefined && (changes.data?.task ?? data.task) === data.task;
  const kept: Overrides = isSameData
    ? combineOverrides(
        { preset, data, training, [network]: settings[network] },
        {
          ...(isResized && network === 'relational' && { data: { size: null } }),
          ...(champion.encoder && { relational: { encoder: champion.encoder } }),
        },
      )
    : {};
  return { program, settings: combineOverrides(kept, { seed, network, grid }, changes) };
}
