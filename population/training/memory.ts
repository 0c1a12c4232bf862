// Refuses, before any image is loaded, settings that need more memory than there is.
import { availableParallelism, totalmem } from 'node:os';
import { max, sort } from 'd3';
import { type Engine, WASM_BYTES } from '../../networks/index.js';
import type { Design } from '../families/family.js';
import { presetSettings } from '../settings/presets.js';
import type { Setup } from '../settings/request.js';
import type { Settings } from '../settings/schema.js';
import { combineOverrides } from '../settings/settings.js';
import { type Need, needOf } from './memory-estimate.js';

/** The process with its libraries loaded, and each worker thread with its own. */
const [PROCESS_BYTES, THREAD_BYTES] = [170e6, 90e6];

/** A need of more than this is announced, since other programs may want the memory too. */
const NOTABLE_BYTES = 2 ** 31;

/** The estimate errs low, so that it refuses little that fits. A default leaves this much room. */
const HEADROOM = 1.5;

type Machine = Pick<Engine, 'name' | 'hasGpu'>;

/** The machine's memory, or its container's if that is less. */
const memoryLimit = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

const gigabytes = (bytes: number): string =>
  `${Number((bytes / 2 ** 30).toPrecision(3)).toLocaleString('en')} GB`;

const spelt = (value: unknown): string =>
  typeof value === 'object' && value !== null && 'rows' in value
    ? Object.values(value).join('x')
    : String(value);

/** Each setting that bears on memory and is not at its usual value, with what would restore that. */
function departures(settings: Settings): { name: string; given: unknown; undo: object }[] {
  const { preset, network, grounded, data, efficiency } = settings;
  const usual = presetSettings({ preset, network, data, grounded: { encoder: grounded.encoder } });
  const within = (
    section: 'data' | 'training' | typeof network,
    keys = Object.keys(usual[section]),
  ): ReturnType<typeof departures> =>
    keys.flatMap((key) => {
      const [given, value] = [settings, usual].map((one): unknown =>
        Reflect.get(one[section], key),
      );
      if (spelt(given) === spelt(value)) return [];
      return { name: `${section}.${key}`, given, undo: { [section]: { [key]: value } } };
    });
  return [
    ...within(network),
    ...within('training', ['batchSize']),
    ...within('data', ['size', 'train', 'validation', 'test']),
    { name: 'efficiency', given: efficiency, undo: { efficiency: [] } },
  ];
}

/** Names the settings whose usual values would lower the `load` most. */
function adviceOn(settings: Settings, load: (settings: Settings) => number): string {
  const whole = load(settings);
  const savings = departures(settings).map(({ name, given, undo }) => {
    const verb = name === 'paper.patch' ? 'raise' : typeof given === 'string' ? 'change' : 'lower';
    const phrase = `${verb} ${name} from ${spelt(given)}`;
    try {
      return { phrase, saving: 1 - load(combineOverrides(settings, undo) as Settings) / whole };
    } catch {
      // The usual value does not go with the other settings.
      return { phrase, saving: 0 };
    }
  });
  const least = Math.max(0.1, max(savings, ({ saving }) => saving)! / 2);
  const phrases = sort(savings, ({ saving }) => -saving)
    .filter(({ saving }) => saving > least)
    .map(({ phrase }) => phrase);
  return phrases.slice(0, 3).join(', or ') || 'lower data.size, training.batchSize or data.train';
}

interface Plan {
  /** The one model to train. A run has none. */
  readonly design?: Design;
  /** Whether other machines do the training. */
  readonly isRemote?: boolean;
  readonly limit?: number;
  readonly onNotice?: (line: string) => void;
}

/** Throws unless one model can be trained. Otherwise it tells what that needs. */
export function checkMemory(
  { name, hasGpu }: Machine,
  setup: Setup,
  { design, isRemote, onNotice, limit = memoryLimit() }: Plan = {},
): Need {
  // A GPU's memory is not known, and nor is that of other machines.
  const isHere = !hasGpu && !isRemote;
  const total = ({ data, bytes }: Need): number => PROCESS_BYTES + data + (isHere ? bytes : 0);
  const load = (need: Need): number => Math.max(total(need) / limit, need.wasm / WASM_BYTES);

  const rough = needOf(name, setup, design, true);
  const isRough = load(rough) > 1 || !isHere;
  const need = isRough ? rough : needOf(name, setup, design);
  if (load(need) <= 1) {
    if (total(need) > NOTABLE_BYTES) {
      onNotice?.(
        `Training one model needs about ${gigabytes(total(need))} of this machine's ${gigabytes(limit)}.`,
      );
    }
    return need;
  }
  const [bytes, room] =
    total(need) > limit
      ? [total(need), `this machine has ${gigabytes(limit)}`]
      : [need.wasm, `the ${name} engine has room for ${gigabytes(WASM_BYTES)}`];
  const advice = adviceOn(setup.settings, (settings) =>
    load(needOf(name, { ...setup, settings }, design, isRough)),
  );
  throw new Error(
    `Training needs ${isRough ? 'at least' : 'about'} ${gigabytes(bytes)} of memory, and ${room}. ` +
      `To make it fit, ${advice}.`,
  );
}

/** How many models a run trains at once: as many as were asked for, or one a core if those fit. */
export function trainersFitting(
  engine: Machine,
  setup: Setup,
  options: { workers?: number; queue?: string; onNotice?: (line: string) => void },
  limit = memoryLimit(),
): number {
  const { workers = availableParallelism(), onNotice } = options;
  const isRemote = options.queue !== undefined;
  const { data, bytes } = checkMemory(engine, setup, { isRemote, limit, onNotice });
  const isAsked = options.workers !== undefined;
  const [shared, each] = [PROCESS_BYTES + data, (THREAD_BYTES + bytes) * (isAsked ? 1 : HEADROOM)];
  const most = Math.max(1, Math.floor((limit - shared) / each));
  // TensorFlow trains one model at a time, however many workers there are.
  if (workers <= most || isRemote || engine.name === 'tensorflow') return workers;
  const fault = `${workers} workers need about ${gigabytes(shared + workers * each)} of memory, and this machine has ${gigabytes(limit)}`;
  if (isAsked) {
    throw new Error(`${fault}. Give --workers ${most}, which changes no result.`);
  }
  onNotice?.(`${fault}, so the run trains on ${most}.`);
  return most;
}
