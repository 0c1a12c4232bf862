// Checks a rule that comes back from a run folder.
import { z } from 'zod';
import { type Measure, measures } from './measures.js';
import { matches } from './panels.js';
import type { MatchAspect, RuleTree, SceneRule } from './rule.js';

function among<T>(known: readonly T[], what: string): z.ZodType<T> {
  const spellings = new Set(known.map((one) => JSON.stringify(one)));
  return z.custom<T>((given) => spellings.has(JSON.stringify(given)), `no such ${what}`);
}

const [part, measure, weight] = [z.string(), among<Measure>(measures, 'measure'), z.number()];

const tree: z.ZodType<RuleTree> = z.lazy(() =>
  z.union([
    z.object({
      test: z.object({ part, measure, threshold: z.number() }),
      above: tree,
      below: tree,
    }),
    z.object({ counts: z.array(z.number()) }),
  ]),
);

const aspects = among<readonly MatchAspect[]>(matches, 'match');
const term = z.union([
  z.object({ part, reading: z.enum(['highest', 'lowest']), measure, weight }),
  z.object({ part, reading: z.literal('agree'), measure, weight }),
  z.object({ part, reading: z.literal('match'), aspects, weight }),
]);

export const sceneRuleSchema: z.ZodType<SceneRule> = z.union([
  z.object({ kind: z.literal('tags'), trees: z.array(tree) }),
  z.object({ kind: z.literal('classes'), trees: z.array(tree) }),
  z.object({ kind: z.literal('odd-one-out'), terms: z.array(term) }),
]);
