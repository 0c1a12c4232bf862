// Test accuracy against the number of training puzzles, for evolution and for RAVEN's benchmark models.
import { availableParallelism } from 'node:os';
import { selectEngine } from '../../networks/index.js';
import { checkWorkers } from '../../synthesis/index.js';
import { type EvolveOptions, withAbsolutePaths } from '../loop/evolve.js';
import { sideBySide } from '../loop/steps.js';
import { setupForModel } from '../settings/benchmark.js';
import { checkOptions, runOptions } from '../settings/options.js';
import { setupOf } from '../settings/request.js';
import { conflicts } from '../settings/settings.js';
import {
  checkFolder,
  folderKinds,
  lockFolder,
  refuseChanges,
  writeHeader,
} from '../store/folder.js';
import { giveOrder } from '../training/fork.js';
import { weightsOf } from '../training/memory-estimate.js';
import { checkModels } from '../training/models.js';
import { type Place, placesOf, resolvePlan, type Scope } from './plan.js';
import type { Order } from './point.js';
import { type CurvePoint, pointPath, readCurve, readPoint } from './store.js';

export interface CurveOptions extends Omit<EvolveOptions, 'queue' | 'onSurvey'>, Partial<Scope> {}

async function makePoint(order: Order, signal: AbortSignal): Promise<CurvePoint> {
  const { error, death } = await giveOrder('population/curve/point.js', order, signal);
  const point = readPoint(order.folder, order.place);
  if (point) return point;
  const ending =
    typeof death === 'string'
      ? `by ${death}, perhaps for want of memory`
      : `with the code ${death}`;
  throw new Error(
    `${pointPath(order.folder, order.place)}: ` +
      (error ?? `its process was ended ${ending}. Use --resume, with fewer --workers.`),
  );
}

/**
 * Makes a curve's points in the folder `out`, each on one core, and yields each new one once it is
 * saved. `readCurve(out)` gives the results at any time.
 */
export async function* curve(options: CurveOptions): AsyncGenerator<CurvePoint, void> {
  checkOptions('curve', options, runOptions);
  const { out, resume, workers = availableParallelism(), signal } = options;
  checkWorkers(workers);
  const saved = checkFolder(folderKinds.curve, out, resume) ? readCurve(out).plan : undefined;
  const given = withAbsolutePaths(options.settings ?? {});
  if (saved) refuseChanges(out, conflicts(saved.conditions[0].settings, given));
  const { seeds, models, sizes, holdOuts, holdOutSize } = options;
  const scope = { seeds, models, sizes, holdOuts, holdOutSize };
  const plan = resolvePlan(scope, given, saved);
  const setup = setupOf(plan.conditions[plan.sizes.length - 1].settings);
  const weights = (model: Place['model']): number =>
    model === 'champion'
      ? weightsOf(setup)
      : weightsOf(setupForModel(setup, model), { benchmark: model });
  const { engine, report } = await selectEngine(setup.settings.engine, () =>
    Math.max(...plan.models.map(weights)),
  );
  options.onEngine?.(report);
  checkModels(engine, setup, { models: plan.models.filter((model) => model !== 'champion') });

  const release = await lockFolder(folderKinds.curve, out, saved !== undefined);
  try {
    await writeHeader(folderKinds.curve, out, plan);
    const [places, stop] = [placesOf(plan), new AbortController()];
    const tasks = places
      .filter((place) => !readPoint(out, place))
      .map((place) => () => makePoint({ folder: out, place }, stop.signal));
    let done = places.length - tasks.length;
    const tell = (): void => options.onProgress?.('points', done, places.length);
    if (tasks.length > 0) tell();
    // Processes that shared a GPU would run out of its memory.
    const lanes = engine.hasGpu ? 1 : workers;
    for await (const point of sideBySide(tasks, { lanes, signal, halt: () => stop.abort() })) {
      yield point;
      if (++done < places.length) tell();
    }
  } finally {
    await release();
  }
}
