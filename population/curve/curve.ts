// Test accuracy against the number of training puzzles, for evolution and for RAVEN's benchmark models.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { selectEngine } from '../../networks/index.js';
import { checkWorkers, withAbsolutePaths, type EvolveOptions } from '../loop/evolve.js';
import { settingsForModel } from '../settings/benchmark.js';
import { checkDestination, RunWriter } from '../store/run-writer.js';
import { checkModels } from '../training/models.js';
import { weightsOf } from '../training/memory-estimate.js';
import { placesOf, resolvePlan, type Place, type Scope } from './plan.js';
import type { Order } from './point.js';
import { isCurve, pointPath, readCurve, readPoint, savePlan, type CurvePoint } from './store.js';

export interface CurveOptions extends Omit<EvolveOptions, 'queue' | 'onSurvey'>, Partial<Scope> {}

const KIND = { noun: 'curve', isIn: isCurve };

async function makePoint(order: Order, signal: AbortSignal): Promise<CurvePoint> {
  const script = createRequire(import.meta.url).resolve('#built/population/curve/point.js');
  const child = fork(script, { execArgv: [] });
  const release = (): void => void (child.connected && child.disconnect());
  let failure: string | undefined;
  child.on('message', (reply: { failure?: string }) => (failure = reply.failure));
  signal.addEventListener('abort', release);
  child.send(order);
  const [code, killer] = await once(child, 'exit');
  signal.removeEventListener('abort', release);
  const point = readPoint(order.folder, order.place);
  if (point) return point;
  const ending = killer ? `by ${killer}, perhaps for want of memory` : `with the code ${code}`;
  throw new Error(
    `${pointPath(order.folder, order.place)}: ` +
      (failure ?? `its process was ended ${ending}. Use --resume, with fewer --workers.`),
  );
}

/**
 * Makes a curve's points in the folder `out`, each on one core, and yields each new one once it is
 * saved. `readCurve(out)` gives the results at any time.
 */
export async function* curve(options: CurveOptions): AsyncGenerator<CurvePoint, void> {
  const { out, resume = false, workers = availableParallelism(), signal } = options;
  checkWorkers(workers);
  await checkDestination(out, resume, KIND);
  const saved = isCurve(out) ? readCurve(out).plan : undefined;
  const { seeds, models, sizes, holdOuts, holdOutSize } = options;
  const scope = { seeds, models, sizes, holdOuts, holdOutSize };
  const plan = resolvePlan(scope, withAbsolutePaths(options.settings ?? {}), saved);
  const { settings } = plan.conditions[plan.sizes.length - 1];
  const weights = (model: Place['model']): number =>
    model === 'champion'
      ? weightsOf(settings)
      : weightsOf(settingsForModel(settings, model), { benchmark: model });
  const { engine, report } = await selectEngine(settings.engine, () =>
    Math.max(...plan.models.map(weights)),
  );
  options.onEngine?.(report);
  checkModels(engine, settings, { models: plan.models.filter((model) => model !== 'champion') });

  const lock = await RunWriter.open(out);
  const stop = new AbortController();
  const halt = (): void => stop.abort();
  const running = new Map<Place, Promise<readonly [Place, CurvePoint]>>();
  signal?.addEventListener('abort', halt);
  try {
    await checkDestination(out, saved !== undefined, KIND);
    await savePlan(out, plan);
    const places = placesOf(plan);
    const waiting = places.filter((place) => !readPoint(out, place));
    // Processes that shared a GPU would run out of its memory.
    const lanes = engine.hasGpu ? 1 : workers;
    while (waiting.length + running.size > 0) {
      signal?.throwIfAborted();
      for (const place of waiting.splice(0, lanes - running.size)) {
        const making = makePoint({ folder: out, place }, stop.signal);
        running.set(
          place,
          making.then((point) => [place, point]),
        );
      }
      options.onProgress?.('points', places.length - waiting.length - running.size, places.length);
      const [place, point] = await Promise.race(running.values());
      running.delete(place);
      yield point;
    }
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    halt();
    signal?.removeEventListener('abort', halt);
    await Promise.allSettled(running.values());
    await lock.close();
  }
}
