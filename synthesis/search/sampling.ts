import {
  apply,
  argumentTypes,
  lambda,
  type Library,
  programType,
  sameType,
  type Term,
  type Type,
  variable,
} from '../../dsl/index.js';
import { pickWeighted, type Random } from './random.js';

/** A lambda that ignores its variable is seldom of use, so variables are likelier than entries. */
const VARIABLE_LOG_WEIGHT = Math.log(0.5);

export const isProgramType = (type: Type): boolean => sameType(type, programType);

/**
 * A closed term drawn from the library's grammar, or nothing if the draw runs into a type that
 * cannot be made. Arguments that lie `depth` applications down are leaves.
 */
export function sampleTerm(
  library: Library,
  type: Type,
  depth: number,
  random: Random,
): Term | undefined {
  function sample(wanted: Type, scope: readonly Type[], left: number): Term | undefined {
    const variables = scope.map((type, index) => ({
      term: variable(index),
      type,
      logProbability: VARIABLE_LOG_WEIGHT,
    }));
    const fitting = [...library.entries, ...variables].filter((head) =>
      left === 0 ? sameType(head.type, wanted) : argumentTypes(head.type, wanted),
    );
    const head = pickWeighted(fitting, (entry) => entry.logProbability, random);
    if (wanted.kind === 'arrow' && !isProgramType(wanted) && (!head || random() < 0.5)) {
      const body = sample(wanted.to, [wanted.from, ...scope], left);
      return body && lambda(body);
    }
    if (!head) return undefined;
    const args = argumentTypes(head.type, wanted)!.map((type) => sample(type, scope, left - 1));
    return args.every((argument) => argument !== undefined) ? apply(head.term, ...args) : undefined;
  }
  return sample(type, [], depth);
}
