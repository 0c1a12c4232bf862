import { languages } from '../languages.js';
import { recursionPrimitives } from './recursion.js';
import type { PrimitiveTerm } from './term.js';
import { taking, type Type } from './type.js';

/** No two languages give one name different types. */
export const builtInTypes: ReadonlyMap<string, Type> = new Map(
  Object.values(languages).flatMap(({ library }) =>
    library.entries.map(({ name, type }) => [name, type] as const),
  ),
);

/** A primitive's type, or nothing for a symbol that is of no language of ours. */
export function typeOfPrimitive({ name, own, recursion }: PrimitiveTerm): Type | undefined {
  if (own) return taking(own.arity);
  return recursion ? recursionPrimitives.get(name)?.type : builtInTypes.get(name);
}
