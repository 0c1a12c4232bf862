import { normalize } from '../terms/normalize.js';
import { spine, type Term } from '../terms/term.js';

const suffix = (tag: number | undefined): string => (tag === undefined ? '' : `_${tag}`);

const group = (text: string): string => (text.startsWith('(') ? text : `(${text})`);

/** Writes the inventions that `isNamed` by name, and the others as `{name}BODY`. */
export function printWith(term: Term, isNamed: (name: string, body: Term) => boolean): string {
  switch (term.kind) {
    case 'primitive':
      return term.name;
    case 'invention':
      if (term.name.startsWith('#('))
        return isNamed(term.name, term.body)
          ? term.name
          : `#${group(printWith(term.body, isNamed))}`;
      return isNamed(term.name, term.body)
        ? term.name
        : `{${term.name}}${printWith(term.body, isNamed)}`;
    case 'variable':
      return `$${term.index}${suffix(term.tag)}`;
    case 'parameter':
      return `#${term.index}`;
    case 'lambda':
      return `(lam${suffix(term.tag)} ${printWith(term.body, isNamed)})`;
    case 'application': {
      const { head, args } = spine(term);
      let text = printWith(head, isNamed);
      for (const argument of args) text += ` ${printWith(argument, isNamed)}`;
      return `(${text})`;
    }
  }
}

/** The term's text, with inventions by name. */
export const printTerm = (term: Term): string => printWith(term, () => true);

/** DreamCoder's inventions have no names, so each goes by its text, as DreamCoder spells it. */
export const unnamedText = (body: Term): string =>
  `#${group(printTerm(body).replaceAll('(lam ', '(lambda '))}`;

/** Text in base primitives only, which reads back with no library. */
export const printInlined = (term: Term): string => printTerm(normalize(term));
