// The brief spelling, in which a program's closing `identity`s are left out.
import { checkProgram, inferType } from '../terms/inference.js';
import { languageOf, languages } from '../languages.js';
import { printTerm } from './printer.js';
import { apply, isIdentity, primitive, spine, type Term } from '../terms/term.js';
import { programsTaken, programType, sameType, type Type } from '../terms/type.js';

/** Gives new arguments to a call that stands for a program, and whose head has this type. */
type Respell = (args: Term[], head: Type) => Term[];

function after(type: Type | undefined, args: number): Type | undefined {
  return args === 0 ? type : after(type?.kind === 'arrow' ? type.to : undefined, args - 1);
}

/** Respells each call whose place shows that it is a program. Inventions' bodies stay as they are. */
function respell(term: Term, wanted: Type | undefined, change: Respell): Term {
  if (term.kind === 'lambda') {
    return { ...term, body: respell(term.body, after(wanted, 1), change) };
  }
  const { head, args } = spine(term);
  const type = 'name' in head ? inferType(head) : undefined;
  const inner = args.map((argument, i) => {
    const rest = after(type, i);
    return respell(argument, rest?.kind === 'arrow' ? rest.from : undefined, change);
  });
  if (head.kind === 'lambda') {
    return apply(respell(head, undefined, change), ...inner);
  }
  return apply(
    head,
    ...(type && wanted && sameType(wanted, programType) ? change(inner, type) : inner),
  );
}

const fill: Respell = (args, head) => {
  const rest = after(head, args.length);
  return [...args, ...Array<Term>((rest && programsTaken(rest)) ?? 0).fill(primitive('identity'))];
};

const trim: Respell = (args, head) => {
  let kept = args.length;
  while (kept > 0 && isIdentity(args[kept - 1])) {
    const rest = after(head, kept - 1);
    if (!rest || programsTaken(rest) !== args.length - kept + 1) break;
    kept--;
  }
  return args.slice(0, kept);
};

function isBrief(term: Term): boolean {
  const language = languageOf(term);
  return language !== undefined && languages[language].brief;
}

/** The term with `identity` for each program that a call lacks, if its language allows that. */
export const completed = (term: Term): Term =>
  isBrief(term) ? respell(term, programType, fill) : term;

/** A program's text with inventions by name and, for a grid program, no closing `identity`s. */
export function printBrief(term: Term): string {
  if (!isBrief(term)) return printTerm(term);
  try {
    checkProgram(term);
  } catch {
    // Only programs are completed on reading.
    return printTerm(term);
  }
  return printTerm(respell(term, programType, trim));
}
