// The terms for a user's module of primitives.
import { resolve } from 'node:path';
import { DEFAULT_LANGUAGE, languages } from '../languages.js';
import { recursionPrimitives } from '../terms/recursion.js';
import type { LanguageName, Own, PrimitiveTerm } from '../terms/term.js';
import { arityOf, loadModule, needsMending } from './load.js';

/** The default language goes unnamed, so that its terms are what they were before there were two. */
export const ownTerm = (name: string, own: Own, language: LanguageName): PrimitiveTerm => ({
  kind: 'primitive',
  name,
  own: language === DEFAULT_LANGUAGE ? own : { ...own, language },
});

export function ownPrimitives(path: string): { language: LanguageName; terms: PrimitiveTerm[] } {
  const module = resolve(path);
  const definitions = Object.entries(loadModule(module));
  const [[first, { language = DEFAULT_LANGUAGE }]] = definitions;
  const { primitives } = languages[language];
  const terms = definitions.map(([name, definition]) => {
    if ((definition.language ?? DEFAULT_LANGUAGE) !== language) {
      throw needsMending(
        name,
        module,
        `its language is not that of ${first}, and a module has one`,
      );
    }
    if (primitives.has(name) || recursionPrimitives.has(name) || /^fn_\d+$/.test(name)) {
      throw needsMending(name, module, 'the language has that name already');
    }
    const own = { arity: arityOf(definition), weight: definition.weight ?? 1, module };
    return ownTerm(name, own, language);
  });
  return { language, terms };
}
