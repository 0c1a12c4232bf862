import { ownDefinition } from './own/meaning.js';
import { primitives, type Primitive } from './ports/primitives.js';
import { recursionPrimitives } from './recursion.js';
import type { PrimitiveTerm } from './term.js';

/** A primitive's type and meaning, or nothing for a symbol that is not of our language. */
export function definitionOf({ name, own, recursion }: PrimitiveTerm): Primitive | undefined {
  return own ? ownDefinition(name, own) : (recursion ? recursionPrimitives : primitives).get(name);
}
