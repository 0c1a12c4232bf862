// A whole rule as a sentence, with the user's names for the classes.
import { aspectWords, type Library, listOf } from '../../../dsl/index.js';
import type { OddTerm, RuleTree, SceneRule } from '../../../networks/index.js';
import { type Cases, casesOf, type Formula } from './claims.js';
import { clauseOf } from './clauses.js';
import { measureWords } from './measures.js';
import { membersOf, subjectOf } from './subjects.js';

export interface Names {
  readonly outputs: readonly string[];
  /** When one output stands for two named classes: what its 0 and its 1 mean. */
  readonly classes?: readonly [string, string];
}

/** A class of such a name is the one to define, however long that takes. */
const AFFIRMATIVE = /^(true|yes|positive|pos|good|valid)$/i;

export function formulaWords(formula: Formula, library?: Library, depth = 0): string {
  if (!('op' in formula)) return clauseOf(formula, subjectOf(formula.test.part, library));
  const { op, of } = formula;
  const parts = of.map((one) => formulaWords(one, library, depth + 1));
  if (depth === 0) return parts.join(op === 'and' ? ', and ' : ', or when ');
  if (depth === 1) return op === 'or' ? `either ${parts.join(' or ')}` : parts.join(' and ');
  return `[${parts.join(` ${op} `)}]`;
}

/** A tag is always defined by when it applies, and a class in whichever way is the shortest. */
export function casesFor(tree: RuleTree, names?: readonly string[], library?: Library): Cases {
  return casesOf(tree, (label, when) => {
    if (names ? AFFIRMATIVE.test(names[label]) : label === 1) return 0;
    const words = formulaWords(when, library);
    return words.length + 20 * (words.match(/\b(not|or when)\b/g)?.length ?? 0);
  });
}

function classesSentence(tree: RuleTree, names: readonly string[], library?: Library): string {
  const { cases, otherwise } = casesFor(tree, names, library);
  if (cases.length === 0) return `The label is always "${names[otherwise]}": no rule was found.`;
  const said = cases.map(
    ({ label, when }) => `"${names[label]}" when ${formulaWords(when, library)}`,
  );
  return `The label is ${said.join('; if not, ')}; otherwise it is "${names[otherwise]}".`;
}

function tagSentence(tree: RuleTree, name: string, library?: Library): string {
  const { cases, otherwise } = casesFor(tree, undefined, library);
  if (cases.length === 0) return `The label "${name}" ${otherwise ? 'always' : 'never'} applies.`;
  return `The label "${name}" applies when ${formulaWords(cases[0].when, library)}.`;
}

/** What marks the odd panel, to follow "where". */
export function termWords(term: OddTerm, library?: Library): string {
  const subject = subjectOf(term.part, library);
  if (term.reading === 'match') {
    const { noun, members, isSingle, mostObjects, mayLack, many } = subject;
    // Only the objects count, and not how they are grouped.
    const isAll =
      !isSingle && !mayLack && (noun !== undefined || /^(sets|clusters|triples) /.test(many));
    const own =
      noun && members?.length === 0
        ? `the ${noun.many}`
        : `the objects of the ${many}`.replace(
            'of the groups of what an object holds',
            'inside another',
          );
    const objects = isAll ? 'the objects' : isSingle ? listOf(membersOf(subject, '')!) : own;
    const aspects = term.aspects.map((one) => aspectWords(one as string));
    const differ = isSingle && mostObjects === 1 ? 'differs from that' : 'differ from those';
    return `${objects} ${differ} of the others in ${listOf(aspects)}`;
  }
  const words = measureWords(term.measure, subject);
  return term.reading === 'agree'
    ? `${words} differs from that in the others`
    : `${words} is ${term.reading}`;
}

function oddSentence(terms: readonly OddTerm[], library?: Library): string {
  if (terms.length === 0) return 'No panel stands out: no rule was found.';
  const said = terms.map((term) => termWords(term, library));
  if (said.length === 1) return `The odd panel is the one where ${said[0]}.`;
  return `The odd panel is the one that best fits these together: ${said.join('; ')}.`;
}

/** Only a user's primitives need the library. */
export function sentenceOf(
  rule: SceneRule,
  { outputs, classes }: Names,
  library?: Library,
): string {
  if ('terms' in rule) return oddSentence(rule.terms, library);
  if (rule.kind !== 'tags' || classes)
    return classesSentence(rule.trees[0], classes ?? outputs, library);
  return rule.trees.map((tree, tag) => tagSentence(tree, outputs[tag], library)).join(' ');
}
