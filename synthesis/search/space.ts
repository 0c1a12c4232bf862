import {
  type Identity,
  languageFor,
  languageNoun,
  languages,
  type Library,
  libraryLanguage,
  type RunOptions,
  specialize,
  withWeights,
} from '../../dsl/index.js';

const DEFAULT_MAX_SIZE = 150;

/** What search may build, how it is run, and when two results are the same. */
export interface Space extends RunOptions {
  readonly library: Library;
  /** It decides the language. By default shape, or for a grid library the relations on 3x3. */
  readonly identity: Identity;
  /** By default, 150. */
  readonly maxSize: number;
  /** Counts the programs that have been run. */
  readonly tally: { candidates: number };
}

export interface SpaceOptions extends Partial<Pick<Space, 'identity' | 'maxSize'>> {
  readonly library: Library;
  /** For the port language; by default, 10. */
  readonly maxPorts?: number;
}

export function checkWhole(name: string, value: number, least: number): void {
  if (Number.isInteger(value) && value >= least) return;
  throw new Error(`${name} is ${value}; give a whole number of ${least} or more.`);
}

/** The identity that was asked for, which must suit the library, or the library's default. */
export function identityIn({ library, identity }: SpaceOptions): Identity {
  const language = libraryLanguage(library);
  identity ??= languages[language].identity({});
  const { name } = languageFor(identity);
  if (name === language) return identity;
  throw new Error(
    `The library is of ${languageNoun(language)}, but a search by ${identity.kind} is in ${languageNoun(name)}; give a library of that language.`,
  );
}

export function spaceOf(options: SpaceOptions): Space {
  const { library, maxSize = DEFAULT_MAX_SIZE } = options;
  checkWhole('maxSize', maxSize, 1);
  const identity = identityIn(options);
  const entries = library.entries
    .filter(({ retired }) => !retired)
    .map((entry) => ({ ...entry, type: specialize(entry.type) }));
  const logWeights = entries.map((entry) => entry.logProbability);
  return {
    library: withWeights({ entries }, logWeights),
    identity,
    maxSize,
    tally: { candidates: 0 },
  };
}
