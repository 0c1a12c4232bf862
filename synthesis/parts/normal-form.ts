// Programs as sets of settled parts, and back, in any language that has parts.
import {
  checkProgram,
  fitsLanguage,
  languageFor,
  languageNoun,
  languageOf,
  languages,
  partKeys,
  type Settled,
  type Term,
} from '../../dsl/index.js';
import { searchIn } from '../search/searchers.js';
import type { SpaceOptions } from '../search/space.js';
import type { Found } from '../search/strategy.js';
import { assemble } from './assemble.js';

interface Forms {
  partsIn(program: Term): Settled[];
  regular(part: Settled): Settled;
  found(parts: readonly Settled[]): Found;
}

function formsIn(options: SpaceOptions): Forms {
  const { searcher, space } = searchIn(options);
  const { parting } = searcher;
  if (!parting) {
    throw new Error(
      'This works in the grid language only, over cells or objects; give a grid library, such as gridLibrary.',
    );
  }
  const { name } = languageFor(space.identity);
  return {
    partsIn(program) {
      checkProgram(program);
      if (fitsLanguage(program, name)) return parting.partsIn(program, space);
      const language = languageOf(program)!;
      const fault =
        languages[language].identity({}).kind === 'shape'
          ? 'A port program has no relations'
          : `The program is of ${languageNoun(language)}`;
      throw new Error(`${fault}; give a program of ${languageNoun(name)}.`);
    },
    regular: (part) => parting.regular?.(part, space) ?? part,
    found(parts) {
      const keyed = assemble(parts);
      return { ...keyed, graph: searcher.graphOf(keyed.program, space) };
    },
  };
}

/** Any program as search would return it. With no relation, it is `identity` and its key empty. */
export function normalForm(program: Term, options: SpaceOptions): Found {
  return joinPrograms([program], options);
}

/**
 * The program in normal form with only the relations at these positions in `graph.relations` or
 * `graph.parts`, and any that the same parts make.
 */
export function keepRelations(
  { program, graph }: Pick<Found, 'program' | 'graph'>,
  indices: readonly number[],
  options: SpaceOptions,
): Found {
  const { partsIn, found } = formsIn(options);
  const [parts, made] = [partsIn(program), partKeys(graph)];
  const kept = indices.map((index) => {
    if (!(index in made)) {
      throw new Error(
        `There is no relation ${index}; the program has ${made.length}, counted from 0.`,
      );
    }
    const part = parts.find(({ keys }) => keys.includes(made[index]));
    if (part) return part;
    throw new Error(
      `The program does not make relation ${index} on this grid; give the grid that its graph is for.`,
    );
  });
  return found(kept);
}

/** The program in normal form that has the relations of all of these. */
export function joinPrograms(programs: readonly Term[], options: SpaceOptions): Found {
  const { partsIn, found } = formsIn(options);
  return found(programs.flatMap(partsIn));
}

/** The normal form, with each part spelled so that it keeps its character on a larger grid, if it can. */
export function regularForm(program: Term, options: SpaceOptions): Found {
  const { partsIn, regular, found } = formsIn(options);
  return found(partsIn(program).map(regular));
}
