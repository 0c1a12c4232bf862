import {
  type Identity,
  type LanguageName,
  languageNoun,
  runProgram,
  type Term,
} from '../../dsl/index.js';
import {
  benchmarkModel,
  type EncoderName,
  type Grid,
  type Model,
  type Problem,
} from '../../networks/index.js';
import type { View } from '../../raven/index.js';
import { networkNames, type Settings } from '../settings/schema.js';
import type { Design, NetworkFamily, Structure } from './family.js';
import { grounded } from './grounded.js';
import { paper } from './paper.js';
import { relational } from './relational/index.js';

import { scenes } from './scenes.js';

export const families: Readonly<Record<Settings['network'], NetworkFamily>> = {
  paper,
  grounded,
  relational,
  scenes,
};

export const familyOf = ({ network }: Pick<Settings, 'network'>): NetworkFamily =>
  families[network];

export const gridOf = (settings: Settings): Grid => settings[familyOf(settings).section].grid;

export const identityOf = (settings: Settings): Identity =>
  familyOf(settings).identity(gridOf(settings));

/** How the network wants its pictures: in grey at one size, or as they are. */
export const viewOf = (settings: Pick<Settings, 'network'>): View =>
  familyOf(settings).kept ? 'own' : 'grey';

/** The network that a language's programs get by default. */
export const networkSpeaking = (language?: LanguageName): Settings['network'] | undefined =>
  networkNames.findLast((name) => families[name].language.name === language);

/** Refuses a program or a library that the network cannot take. `subject` starts the message. */
export function checkLanguage(
  settings: Settings,
  language: LanguageName | undefined,
  subject: string,
): void {
  if (language === undefined || language === familyOf(settings).language.name) return;
  throw new Error(
    `${subject} is in ${languageNoun(language)}, which the ${settings.network} network does not take. Use --network ${networkSpeaking(language)}.`,
  );
}

/** Runs a program on the settings' grid. */
export const build = (settings: Settings, program: Term): ReturnType<typeof runProgram> =>
  runProgram(program, { grid: gridOf(settings), scene: familyOf(settings).example });

export function structureOf(settings: Settings, design: Design = {}): Structure {
  if (design.benchmark) return { network: 'benchmark', model: design.benchmark };
  return familyOf(settings).structure(design, gridOf(settings));
}

export const controlsOf = (
  settings: Settings,
  encoder?: EncoderName,
): ReturnType<NetworkFamily['controls']> => familyOf(settings).controls(gridOf(settings), encoder);

export function modelOf(settings: Settings, problem: Problem, structure: Structure): Model {
  if (structure.network === 'benchmark') return benchmarkModel(structure.model, problem);
  return familyOf(structure).model(settings, problem, structure);
}

/** Whether its programs make groups of regions, where others make edges. */
export const hasGroups = (settings: Settings): boolean => identityOf(settings).kind === 'relations';
