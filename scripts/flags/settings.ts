// The flags that `evolve` and `train` share, and the settings that they stand for.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import type { Command } from 'commander';
import { libraryToJson, readJson } from '../../dsl/index.js';
import { describeEngine, type EngineReport } from '../../networks/index.js';
import {
  combineOverrides,
  encoderChoices,
  engineChoices,
  isEncoderFile,
  networkNames,
  type Overrides,
  presetNames,
  regionChoices,
  type Settings,
} from '../../population/index.js';
import { arrayContents, drawings, type HoldOut, parseHoldOut, tasks } from '../../raven/index.js';
import { builtInLibraries, libraryAt, primitivesOption } from './library.js';
import { choice, integer, parseGrid, seedOption } from './options.js';
import { programsOf } from './programs.js';

export interface SettingsFlags extends Pick<
  Overrides,
  'preset' | 'network' | 'regions' | 'engine' | 'seed'
> {
  readonly config?: string;
  readonly primitives?: string;
  readonly data?: string;
  readonly as?: (typeof arrayContents)[number];
  readonly labels?: string[];
  readonly fileColumn?: string;
  readonly labelColumn?: string[];
  readonly splitColumn?: string;
  readonly objects?: string;
  readonly task?: Settings['data']['task'];
  readonly drawing?: (typeof drawings)[number];
  readonly scramble?: number;
  readonly balance?: boolean;
  readonly layout?: string[];
  readonly holdOut?: HoldOut;
  readonly train?: number;
  readonly encoder?: Settings['relational']['encoder'];
  readonly grid?: Settings['grounded']['grid'];
}

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** The flags that decide what is read from a folder. */
export function addDataFlags(command: Command): Command {
  return command
    .addOption(choice('--preset <name>', 'starting settings; quick by default', presetNames))
    .option('--config <file>', 'JSON settings over the preset; flags win over both')
    .addOption(
      choice('--network <name>', 'by default, what suits the task and the programs', networkNames),
    )
    .addOption(
      choice(
        '--regions <kind>',
        'what programs group; auto chooses on the training set',
        regionChoices,
      ),
    )
    .addOption(choice('--as <what>', 'what arrays hold, where that is in doubt', arrayContents))
    .option(
      '--labels <file>',
      'the label file or array, repeated for several; "folders" uses none',
      repeated,
    )
    .option('--file-column <name>', "the label file's column of images")
    .option('--label-column <name>', 'its column of labels, repeated for several', repeated)
    .option('--split-column <name>', 'its column that says train, val or test')
    .option(
      '--objects <path>',
      'the images\' objects: COCO JSON or a folder of masks; "none" uses none',
    )
    .addOption(choice('--task <name>', 'what to predict; by default what suits the data', tasks))
    .option('--layout <name...>', 'use only puzzles of these layouts')
    .option(
      '--hold-out <what>',
      'train without a layout or a RULE:ATTRIBUTE, and score on it',
      parseHoldOut,
    )
    .option('--scramble <seed>', 'reorder the nine panels of every image alike', integer(0))
    .option('--balance', 'make each label equally common within each layout')
    .option('--train <n>', 'how many images or puzzles to train on', integer(2))
    .option(
      '--grid <RxC>',
      "the regions of each image (default: 3x3, or the data's own)",
      parseGrid,
    )
    .addOption(seedOption());
}

export function addSettingsFlags(command: Command): Command {
  const folder =
    'a folder of puzzles or labelled images, or arrays as .npz, .npy, IDX or CSV (default: generated puzzles)';
  return addDataFlags(command.option('--data <path>', folder))
    .addOption(
      choice(
        '--drawing <name>',
        'of generated raven and i-raven puzzles; original by default',
        drawings,
      ),
    )
    .option(
      '--encoder <name>',
      `the relational network's: ${encoderChoices.join(', ')}, an .onnx file or a module; auto chooses on the training set`,
    )
    .addOption(primitivesOption())
    .addOption(choice('--engine <name>', 'what executes training; auto by default', engineChoices));
}

/** A path in a config file is relative to that file. `json` may be a part of the file. */
export async function readConfig(path: string, json = readJson(path)): Promise<Overrides> {
  if (typeof json !== 'object' || json === null || Array.isArray(json)) {
    throw new Error(`${path} must hold a JSON object of settings, such as {"population": 20}.`);
  }
  const { data, library, primitives, include, relational } = json as Record<string, unknown> & {
    relational?: { encoder?: unknown };
    data?: { folder?: unknown; objects?: unknown };
  };
  const beside = (name: string): string => resolve(dirname(path), name);
  const included = [include].flat();
  return combineOverrides(json, {
    ...(typeof data?.folder === 'string' && { data: { folder: beside(data.folder) } }),
    ...(typeof data?.objects === 'string' && { data: { objects: beside(data.objects) } }),
    ...(typeof library === 'string' && {
      library: libraryToJson(
        await libraryAt(builtInLibraries.has(library) ? library : beside(library)),
      ),
    }),
    ...(isEncoderFile(String(relational?.encoder)) && {
      relational: { encoder: beside(String(relational?.encoder)) },
    }),
    ...(typeof primitives === 'string' && { primitives: beside(primitives) }),
    ...(included.every((item) => typeof item === 'string') && {
      include: included.flatMap((item) => programsOf(item, dirname(path))),
    }),
  });
}

/** A label file by its path from the data folder. One that is not there may be where the shell is. */
function labelFile(path: string, folder?: string | null): string {
  if (typeof folder !== 'string' || path === 'folders') return path;
  const isInFolder = !isAbsolute(path) && existsSync(join(folder, path));
  return isInFolder || !existsSync(path) ? path : relative(folder, path);
}

export async function overridesFrom(flags: SettingsFlags): Promise<Overrides> {
  const config = flags.config === undefined ? {} : await readConfig(flags.config);
  const {
    preset,
    network,
    engine,
    seed,
    data: folder,
    task,
    scramble,
    balance,
    grid,
    train,
    encoder,
  } = flags;
  const data = {
    folder,
    task,
    train,
    scramble,
    balance,
    puzzles: flags.drawing && { drawing: flags.drawing },
    as: flags.as,
    layouts: flags.layout,
    holdOut: flags.holdOut,
    labels: flags.labels?.map((path) => labelFile(path, folder ?? config.data?.folder)),
    fileColumn: flags.fileColumn,
    labelColumns: flags.labelColumn,
    splitColumn: flags.splitColumn,
    objects: flags.objects === 'none' ? null : flags.objects,
  };
  return combineOverrides(config, {
    ...{ preset, network, engine, seed, primitives: flags.primitives },
    ...(Object.values(data).some((value) => value !== undefined) && { data }),
    ...(grid && { grid }),
    ...(flags.regions && { regions: flags.regions }),
    ...(encoder && { relational: { encoder } }),
  });
}

export function reportEngine(report: EngineReport): void {
  console.error(describeEngine(report));
}
