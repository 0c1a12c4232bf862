// What a user brings to a run: a library, primitives, and programs for the first population.
import {
  graphKey,
  lacksModule,
  languageFor,
  languageOf,
  libraryFromJson,
  libraryLanguage,
  libraryToJson,
  parseProgram,
  withConditionalArity,
  withPrimitives,
  type Library,
  type Term,
} from '../../dsl/index.js';
import type { Found } from '../../synthesis/index.js';
import type { Iteration } from '../store/records.js';
import type { Settings } from '../settings/schema.js';
import { build, checkLanguage, identityOf } from '../families/index.js';

function checkLoaded(library: Library): Library {
  const lacking = library.entries.find(({ term }) => lacksModule(term));
  if (!lacking) return library;
  throw new Error(
    `The library's primitive ${lacking.name} needs its module. Give it with --primitives.`,
  );
}

export function startLibrary(settings: Settings): Library {
  const { library, primitives } = settings;
  const given =
    library === null
      ? withConditionalArity(
          languageFor(identityOf(settings)).library,
          settings.search.conditionalArity,
        )
      : libraryFromJson(library);
  checkLanguage(settings, libraryLanguage(given), 'The library');
  return checkLoaded(primitives === null ? given : withPrimitives(primitives, given));
}

/** The programs of `include`, less those that repeat an earlier one's graph. */
export function includedPrograms(settings: Settings, onNotice?: (line: string) => void): Found[] {
  const library = startLibrary(settings);
  const found = new Map<string, Found>();
  settings.include.forEach((text, i) => {
    try {
      const program = parseProgram(text, library);
      checkLanguage(settings, languageOf(program), 'It');
      const { valid, graph } = build(settings, program);
      if (!valid) throw new Error('Its graph is not valid. "gssnn run" shows what it builds.');
      const key = graphKey(graph, identityOf(settings));
      if (key === '')
        throw new Error(
          'All its nodes lie on one region. "gssnn synthesize --grid" joins the regions that you name.',
        );
      if (found.has(key))
        onNotice?.(
          `Included program ${i + 1} gives the network of an earlier one, and is left out.`,
        );
      else found.set(key, { program, graph, key });
    } catch (cause) {
      throw new Error(`Included program ${i + 1}: ${(cause as Error).message}`, { cause });
    }
  });
  if (found.size > settings.population) {
    throw new Error(
      `${found.size} programs are included in a population of ${settings.population}. Raise --population.`,
    );
  }
  return [...found.values()];
}

/** The programs of `screen.first`. */
export function firstPrograms(settings: Settings): Term[] {
  const library = startLibrary(settings);
  return settings.screen.first.map((text, i) => {
    try {
      const program = parseProgram(text, library);
      checkLanguage(settings, languageOf(program), 'It');
      return program;
    } catch (cause) {
      throw new Error(`Program ${i + 1} of screen.first: ${(cause as Error).message}`, { cause });
    }
  });
}

/**
 * A saved iteration, ready to go on from. The module may have been moved or mended since, as long as
 * it defines the same primitives and they build the same graphs.
 */
export function reopen(settings: Settings, iteration: Iteration): Iteration {
  const { primitives } = settings;
  if (primitives === null) return iteration;
  const library = checkLoaded(withPrimitives(primitives, iteration.library));
  const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);
  const changed = [...iteration.members, ...iteration.next].find(({ named, graph }) =>
    differ(build(settings, parseProgram(named, library)).graph, graph),
  );
  if (changed || differ(libraryToJson(library), libraryToJson(iteration.library))) {
    const how = changed
      ? `member ${changed.id} builds another graph`
      : 'its primitives or their weights differ';
    throw new Error(
      `${primitives} has changed since the run began: ${how}. Restore it, or start a new run.`,
    );
  }
  return { ...iteration, library };
}
