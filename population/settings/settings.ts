import { closest, distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { isRecord, libraryFromJson } from '../../dsl/index.js';
import { openSource, resolveCounts, type Source, type Task, taskFacts } from '../../raven/index.js';
import { checkRegions, networkFor } from '../families/choose.js';
import { families, familyOf, gridOf, viewOf } from '../families/index.js';
import { presetSettings, RAVEN_PUZZLES } from './presets.js';
import { dataRequest, type Setup } from './request.js';
import { type Overrides, type Settings, settingsSchema } from './schema.js';

function overlay(base: unknown, top: unknown): unknown {
  if (top === undefined) return base;
  if (!isRecord(top)) return top;
  const under = isRecord(base) ? base : {};
  const keys = new Set([...Object.keys(under), ...Object.keys(top)]);
  return Object.fromEntries([...keys].map((key) => [key, overlay(under[key], top[key])]));
}

/** Later overrides win, key by key. */
export function combineOverrides(...layers: readonly Overrides[]): Overrides {
  return layers.reduce<unknown>(overlay, {}) as Overrides;
}

/** The values of nested settings under dotted names, such as `data.train`. */
function flatten(value: unknown, path: readonly string[] = []): [string, unknown][] {
  if (!isRecord(value)) return [[path.join('.'), value]];
  return Object.entries(value).flatMap(([key, inner]) => flatten(inner, [...path, key]));
}

interface JsonSchema {
  readonly properties?: Record<string, JsonSchema>;
  readonly anyOf?: JsonSchema[];
}

function namesIn({ properties = {}, anyOf = [] }: JsonSchema): string[] {
  const own = Object.entries(properties).flatMap(([key, inner]) => [
    key,
    ...namesIn(inner).map((name) => `${key}.${name}`),
  ]);
  return [...own, ...anyOf.flatMap(namesIn)];
}

const FLAGS_ONLY = ['workers', 'out', 'queue', 'resume', 'json', 'config'];

function explain(issue: z.core.$ZodIssue): string {
  if (issue.code !== 'unrecognized_keys') {
    const given = JSON.stringify(issue.input) ?? 'missing';
    return `The setting ${issue.path.join('.')} cannot be ${given} (${issue.message}).`;
  }
  const key = issue.keys[0];
  const name = [...issue.path, key].join('.');
  if (FLAGS_ONLY.includes(name))
    return `There is no setting ${name}. Give it as the flag --${name}.`;
  const known = namesIn(z.toJSONSchema(settingsSchema, { unrepresentable: 'any' }) as JsonSchema);
  const nearest = closest(name, known);
  const misplaced = known.find((dotted) => dotted.split('.').at(-1) === key);
  const isTypo = distance(name, nearest) <= key.length / 3;
  return `There is no setting ${name}. Did you mean ${isTypo ? nearest : (misplaced ?? nearest)}?`;
}

function checkTogether(settings: Settings): void {
  const { fitness, earlyStop, folds, data, library, anneal } = settings;
  const regions = gridOf(settings).rows * gridOf(settings).columns;
  if (anneal.end > anneal.start) {
    throw new Error('The temperature must fall. Give an anneal.end of at most anneal.start.');
  }
  if (regions < 2 && !familyOf(settings).hasRule) {
    throw new Error('A grid of one region leaves nothing to compare. Give --grid 1x2 or finer.');
  }

  if (!familyOf(settings).openScorer && settings.screen.first.length > 0) {
    throw new Error(
      'Only the relational network screens programs. Give screen.first as "include".',
    );
  }
  if (fitness === 'evidence' && !familyOf(settings).hasRule) {
    throw new Error(
      'Only a rule among objects has evidence. Give --regions objects, or another --fitness.',
    );
  }
  if (library !== null) libraryFromJson(library);
  if (earlyStop !== null && fitness !== 'cross-validation') {
    throw new Error('earlyStop needs folds to judge by. Set fitness to cross-validation.');
  }
  // A puzzle's right and wrong images share a fold, so there may be half as many puzzles as images.
  const needed = taskFacts(data.task).picksPanel ? folds : 2 * folds;
  if ((fitness === 'cross-validation' || fitness === 'hold-out') && data.train < needed) {
    throw new Error(
      `${folds} folds need ${needed} images, and there are ${data.train} to train on. Give more, or set a lower "folds" in a --config file.`,
    );
  }
}

/** Fills in and checks settings without looking at the data, as is right for stored ones. */
export function checkSettings(
  overrides: Overrides,
  defaults = presetSettings(overrides),
): Settings {
  const result = settingsSchema.safeParse(overlay(defaults, overrides), { reportInput: true });
  if (!result.success) throw new Error(explain(result.error.issues[0]));
  checkTogether(result.data);
  return result.data;
}

/** The overrides for this network, which gets their `grid`. */
function forNetwork(
  { grid, regions, ...rest }: Overrides,
  network: Settings['network'],
): Overrides {
  checkRegions(regions, network);
  const owner = families[network]?.section;
  return combineOverrides(rest, { network }, grid === undefined ? {} : { [owner]: { grid } });
}

/** Settings in which only `data` is given, to look at the folder before the network is known. */
export const checkData = ({ data }: Overrides): Settings =>
  checkSettings({ data, fitness: 'train-loss' });

/** The task of a call that names none, where the preset or the network depends on it. */
function taskFor({ preset, data, grid }: Overrides, source: Source): Task | undefined {
  if (preset === 'raven') return source.hasRules ? 'choice' : source.task;
  return data?.folder && grid ? source.task : undefined;
}

/** Opens the data of a new run, with the objects that it holds unless `data.objects` settles that. */
export function sourceFor(given: Overrides): Source {
  const request = dataRequest(checkData(given));
  const source = openSource({ ...request, seeksObjects: given.data?.objects === undefined });
  // To a network of cells, embeddings with places are plain embeddings.
  const isPlain = source.objects === 'alone' && !families[networkFor(given, source)]?.hasRule;
  return isPlain ? openSource({ ...request, objects: undefined }) : source;
}

/**
 * The preset's settings (`quick` by default) with the overrides, checked. A network, a task or a count
 * of images that they leave out is fitted to the data.
 */
export const resolveSettings = (given: Overrides = {}): Settings => resolveSetup(given).settings;

/** The same, with the data that was opened for it. */
export function resolveSetup(asked: Overrides, source = sourceFor(asked)): Setup {
  // Objects that were found in the data are stored as if they had been named.
  const objects = source.objects ? (asked.data?.objects ?? asked.data?.folder) : null;
  const given = asked.data?.folder ? combineOverrides(asked, { data: { objects } }) : asked;
  const { task = taskFor(given, source), train, validation, test } = given.data ?? {};
  const network = networkFor(given, source, task);
  const overrides = combineOverrides(
    forNetwork({ grid: source.gridFor?.(task ?? source.task) }, network),
    forNetwork(given, network),
  );
  const request = dataRequest(checkSettings(overrides));
  const found = resolveCounts(
    source,
    { ...request, task, train, validation, test },
    viewOf({ network }),
  );
  const most =
    train ??
    (given.preset === 'raven' && taskFacts(found.task).hasAnswers ? RAVEN_PUZZLES : Infinity);
  const fitted = { ...found, train: Math.min(found.train, most) };
  const defaults = presetSettings(overrides, fitted, source);
  // A user's handful of examples cannot be dealt into folds, so all of them judge the fit.
  const isHandful =
    source.isOwn &&
    defaults.fitness === 'cross-validation' &&
    given.folds === undefined &&
    fitted.train < 2 * defaults.folds;
  const settings = checkSettings(
    overrides,
    isHandful ? { ...defaults, fitness: 'train-loss' } : defaults,
  );

  const empty = (['validation', 'test'] as const).find((split) => settings.data[split] === 0);
  if (empty && !familyOf(settings).hasRule)
    throw new Error(
      `The setting data.${empty} cannot be 0 for the ${network} network. Give 1 or more.`,
    );
  if (settings.benchmark.models.length > 0 && !taskFacts(settings.data.task).hasAnswers) {
    throw new Error(
      `The benchmark's models choose among a puzzle's eight answers, and the task is ${settings.data.task}. Give --task choice, on generated puzzles or a folder of .npz files.`,
    );
  }
  if (settings.efficiency.some((size) => size > fitted.available)) {
    throw new Error(
      `The folder gives ${fitted.available} training images. Keep efficiency within that.`,
    );
  }
  return { settings, source };
}

/** A library's format and types follow from the release that wrote it, and not from what was asked. */
const comparable = (settings: Settings): [string, unknown][] =>
  flatten({
    ...settings,
    library: settings.library?.entries.map((entry) => ({ ...entry, type: undefined })),
  });

/** A phrase for each override that would change the settings. */
export function conflicts(settings: Settings, overrides: Overrides): string[] {
  const before = new Map(
    comparable(settings).map(([name, value]) => [name, JSON.stringify(value)]),
  );
  const asked = forNetwork(overrides, overrides.network ?? settings.network);
  // An older run is read with a drawing that its own settings, with `puzzles: null`, never named.
  const drawing = asked.data?.puzzles?.drawing ?? settings.data.puzzles?.drawing;
  const kept = drawing === undefined ? {} : { data: { puzzles: { drawing } } };
  const phrases = comparable(checkSettings(combineOverrides(settings, asked, kept)))
    .filter(([name, value]) => JSON.stringify(value) !== before.get(name))
    .map(([name, value]) =>
      /^(library|include)/.test(name)
        ? `the ${name === 'include' ? 'list of included programs' : 'library'} differs`
        : `${name} is ${before.get(name) ?? 'unset'}, not ${JSON.stringify(value)}`,
    );
  return [...new Set(phrases)];
}
