// Which network a call gets when it names none. The language follows from the network.
import {
  type LanguageName,
  languageOf,
  libraryFromJson,
  libraryLanguage,
  parseProgram,
  withPrimitives,
} from '../../dsl/index.js';
import { type Source, type Task, taskFacts } from '../../raven/index.js';
import { type Overrides, regionChoices, type Settings } from '../settings/schema.js';
import { networkSpeaking } from './index.js';

function languageNamed({ library, primitives, include = [] }: Overrides): LanguageName | undefined {
  try {
    if (library) return libraryLanguage(libraryFromJson(library));
    if (primitives) return libraryLanguage(withPrimitives(primitives));
    return include.map((text) => languageOf(parseProgram(text))).find(Boolean);
  } catch {
    // The mistake is reported where these are read for use.
    return undefined;
  }
}

/** The network that the overrides name, or that their programs, library or settings belong to. */
export function networkNamed(overrides: Overrides): Settings['network'] | undefined {
  const { network, preset, regions, relational, screen, grounded, edgeCost } = overrides;
  if (network !== undefined) return network;
  if (regions === 'objects' || overrides.scenes !== undefined) return 'scenes';
  if (preset === 'paper') return 'paper';
  const spoken = networkSpeaking(languageNamed(overrides));
  if (spoken === 'grounded' && relational !== undefined && grounded === undefined) {
    throw new Error(
      'The programs or the library are in the port language, which the relational network does not take. Leave out --encoder and the relational settings, or give grid programs.',
    );
  }
  if (spoken) return spoken;
  if (grounded !== undefined || edgeCost !== undefined) return 'grounded';
  if (overrides.fitness === 'evidence') return 'scenes';
  return (relational ?? screen) === undefined ? undefined : 'relational';
}

/** Whether a call leaves it to the data what programs group. Both kinds of regions have a `screen`. */
export const leavesRegionsOpen = (overrides: Overrides): boolean =>
  overrides.regions !== 'cells' && networkNamed({ ...overrides, screen: undefined }) === undefined;

export function checkRegions(regions: Overrides['regions'], network: Settings['network']): void {
  if (regions === undefined || regions === 'auto') return;
  if (!regionChoices.includes(regions))
    throw new Error(
      `The setting regions cannot be ${JSON.stringify(regions)}. Give ${regionChoices.join(', ')}.`,
    );
  const own = network === 'scenes' ? 'objects' : 'cells';
  if (regions !== own)
    throw new Error(
      `The regions of the ${network} network are ${own}, not ${regions}. Leave out --regions.`,
    );
}

/** The relational network needs regions of 4 pixels a side, and the default grid has 3 a side. */
const LEAST_RELATIONAL_SIZE = 12;

/** The other networks read grey, in which red and green may be one shade. */
function needsColour({ earlyStop, data }: Overrides, source: Source): boolean {
  const isPossible =
    (earlyStop ?? null) === null && (data?.size ?? Infinity) >= LEAST_RELATIONAL_SIZE;
  return isPossible && Boolean(source.isInColour?.());
}

export function networkFor(overrides: Overrides, source: Source, task?: Task): Settings['network'] {
  const { isScene, hasAnswers } = taskFacts(task ?? source.task);
  if ((isScene || (source.objects && !hasAnswers)) && leavesRegionsOpen(overrides)) return 'scenes';
  const isRelational =
    (task && taskFacts(task).needsRelations) ??
    Boolean(
      (source.isOwn || overrides.data?.folder) && (overrides.grid ?? source.gridFor?.(source.task)),
    );
  return (
    networkNamed(overrides) ??
    (isRelational || needsColour(overrides, source) ? 'relational' : 'grounded')
  );
}
