// The settings under which one of RAVEN's benchmark models trains.
import { type BenchmarkName, benchmarks } from '../../networks/index.js';
import type { Setup } from './request.js';
import type { Overrides, Settings } from './schema.js';
import { combineOverrides, resolveSetup } from './settings.js';

/** The model's input size and training in place of a run's own, on the run's puzzles, in grey. */
export function settingsForModel(settings: Settings, name: BenchmarkName): Settings {
  const { size, training } = benchmarks[name];
  return {
    ...settings,
    network: 'paper',
    fitness: 'train-loss',
    earlyStop: null,
    efficiency: [],
    screen: { ...settings.screen, first: [] },
    data: { ...settings.data, size: settings.benchmark.size ?? size },
    training: { ...training, ...settings.benchmark.training },
  };
}

/** A model that trains alone has the only `training` and `data.size` that there are. */
export function overridesForModel(
  { training, ...given }: Overrides,
  name: BenchmarkName,
): Overrides {
  const size = given.data?.size ?? undefined;
  return combineOverrides(given, {
    benchmark: { models: [name], size, training },
    data: { size: size ?? given.benchmark?.size ?? undefined },
  });
}

export function resolveModelSetup(given: Overrides, name: BenchmarkName): Setup {
  const alone = combineOverrides({ data: { task: 'choice' } }, overridesForModel(given, name), {
    network: 'paper',
    fitness: 'train-loss',
    earlyStop: null,
    efficiency: [],
  });
  const { settings, source } = resolveSetup(alone);
  // The limits on a dataset depend on the size, which is known only now.
  return resolveSetup(settingsForModel(settings, name), source);
}

export const setupForModel = ({ settings, source }: Setup, name: BenchmarkName): Setup => ({
  settings: settingsForModel(settings, name),
  source,
});
