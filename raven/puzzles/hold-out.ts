/** Generalization splits: puzzles that training never sees, and that alone are scored. */
import { z } from 'zod';
import { layoutNames } from './layouts.js';
import { type Rule, ruleAttributes, ruleNames, type Rules } from './puzzle.js';
import { exists, follows } from './tasks.js';

export type HoldOut =
  { readonly layout: string } | { readonly rule: string; readonly attribute: string };

const ADVICE =
  `give a layout (${layoutNames.join(', ')}), or a rule and an attribute that it can govern, ` +
  'such as Progression:Color';

/** The rule that two words name, in our spelling or the original's, if there is such a rule. */
function ruleNamed(words: { rule: string; attribute: string }): Rule | undefined {
  const spell = (word: string): string =>
    word.trim().toLowerCase().replace(/[_ ]/, '-').replace('colour', 'color');
  const name = ruleNames.find((known) => known === spell(words.rule));
  const named = ruleAttributes.find((known) => known === spell(words.attribute));
  if (name === undefined || named === undefined) return undefined;
  const together = name === 'constant' && (named === 'number' || named === 'position');
  const rule: Rule = { name, attribute: together ? 'number/position' : named };
  return exists(rule) ? rule : undefined;
}

function isKnown(holdOut: HoldOut): boolean {
  if ('layout' in holdOut) return layoutNames.some((name) => name === holdOut.layout);
  return ruleNamed(holdOut) !== undefined;
}

export const holdOutSchema: z.ZodType<HoldOut> = z
  .union(
    [
      z.strictObject({ layout: z.string() }),
      z.strictObject({ rule: z.string(), attribute: z.string() }),
    ],
    'give {"layout": ...} or {"rule": ..., "attribute": ...}',
  )
  .refine(isKnown, ADVICE);

export function holdOutText(holdOut: HoldOut): string {
  return 'layout' in holdOut ? holdOut.layout : `${holdOut.rule}:${holdOut.attribute}`;
}

function checked(holdOut: HoldOut): HoldOut {
  if (isKnown(holdOut)) return holdOut;
  throw new Error(`"${holdOutText(holdOut)}" cannot be held out: ${ADVICE}.`);
}

/** Reads `distribute_four` or `Progression:Color`, in any letter case. */
export function parseHoldOut(text: string): HoldOut {
  const [rule, ...rest] = text.split(':');
  if (rest.length === 0) return checked({ layout: text.trim().toLowerCase() });
  const words = { rule, attribute: rest.join(':') };
  const found = ruleNamed(words);
  return checked(found ? { rule: found.name, attribute: found.attribute } : words);
}

/** A test of whether a puzzle is held out. Any component that follows the rule makes it so. */
export function isHeldOut(
  holdOut: HoldOut,
): (puzzle: { layout: () => string; rules: () => Rules }) => boolean {
  checked(holdOut);
  if ('layout' in holdOut) return ({ layout }) => layout() === holdOut.layout;
  const held = ruleNamed(holdOut)!;
  return ({ rules }) => follows(rules().flat(), held);
}
