// `gssnn synthesize` when it is given examples of a family.
import { existsSync } from 'node:fs';
import {
  familyMember,
  type Library,
  printInlined,
  printTerm,
  size,
  type TableOptions,
} from '../../dsl/index.js';
import {
  type Example,
  type Sufficiency,
  sufficiency,
  synthesizeFamily,
} from '../../synthesis/index.js';
import { type GivenGraph, givenGraph } from '../flags/graphs.js';
import { printResult } from '../terminal/output.js';
import { listing, programRecord } from '../flags/programs.js';

export interface FamilyFlags extends TableOptions {
  readonly at?: number;
  readonly maxSize?: number;
  readonly epsilon?: number;
  readonly delta?: number;
  readonly budget?: number;
  readonly json?: boolean;
}

const NUMBERED = /^(\d+)=(.+)$/s;
export const isNumbered = (argument: string): boolean =>
  NUMBERED.test(argument) && !existsSync(argument);

/** Without a number, n is the number of nodes. */
function readExamples(args: readonly string[], flags: TableOptions): (Example & GivenGraph)[] {
  const graphs = new Map<string, GivenGraph>();
  return args.map((argument) => {
    const [, n, path = argument] = (isNumbered(argument) && NUMBERED.exec(argument)) || [];
    const given = graphs.get(path) ?? givenGraph(path, flags);
    graphs.set(path, given);
    return { n: n === undefined ? given.read.nodes.length : Number(n), ...given };
  });
}

function describeSufficiency(result: Sufficiency): string[] {
  const { epsilon, delta, maxSize, programs, exactUpTo, examples: given, missing } = result;
  const count = exactUpTo === maxSize ? `${programs}` : `At most ${programs.toPrecision(3)}`;
  const bound = exactUpTo === maxSize ? '' : ` (they were counted exactly up to size ${exactUpTo})`;
  const claim = `with probability ${+(1 - delta).toPrecision(12)} it is right for all but ${epsilon} of the values of n`;
  return [
    `${count} programs of size ${maxSize} or less fit the ${given} examples${bound}.`,
    result.guaranteed
      ? `If the examples were drawn independently, then ${claim} from the same source.`
      : `At most ${missing} more examples, drawn independently, would show that ${claim}.`,
  ];
}

export function fromExamples(args: readonly string[], library: Library, flags: FamilyFlags): void {
  const { epsilon, delta, maxSize, budget, at } = flags;
  if ((epsilon === undefined) !== (delta === undefined)) {
    throw new Error('Give --epsilon and --delta together.');
  }
  const given = readExamples(args, flags);
  const options = { library, maxSize, budget };
  const guarantee =
    epsilon !== undefined && delta !== undefined
      ? sufficiency(given, { ...options, epsilon, delta })
      : undefined;
  const { family, breaksAt } = synthesizeFamily(given, { ...options, at });
  const n = at ?? given.reduce((most, example) => Math.max(most, example.n), 0);
  const result = {
    ...programRecord(familyMember(family, n)),
    n,
    family: printInlined(family),
    familyNamed: printTerm(family),
    familySize: size(family),
    breaksAt: breaksAt ?? null,
    guarantee,
    read: given.map(({ read }) => read),
  };
  const notes = [
    ...(breaksAt === undefined ? [] : [`It leaves the examples' pattern at n = ${breaksAt}.`]),
    ...(guarantee ? describeSufficiency(guarantee) : []),
  ];
  const title = `A family of size ${result.familySize}; "gssnn run --n N" runs it.`;
  printResult(flags.json, result, () =>
    at === undefined
      ? listing([title, ...notes], result.family, result.familyNamed)
      : listing([`The family ${result.familyNamed}`, ...notes, `At n = ${n}:`], result.program),
  );
}
