// The rules that fit the training examples about as well as the champion's, and behave differently.
import { mean, range, sort } from 'd3';
import { type Library, objectLibrary, printBrief, parseProgram } from '../../dsl/index.js';
import { judgeOn, partsIn, rowsIn, type SceneRule, variationsOf } from '../../networks/index.js';
import { joinPrograms, shortestParts } from '../../synthesis/index.js';
import { type Data, storedProblem } from '../data/data.js';
import { partLibrary } from '../families/scenes.js';
import type { Settings } from '../settings/schema.js';
import type { Member, Posterior, Rival } from '../store/records.js';
import { committeeOf } from './committee.js';
import { answerIn, answersOf, LEAST_ODDS, weightsOf } from './posterior.js';
import { sentenceOf } from './words/sentence.js';

const MOST_RIVALS = 5;
/** Two rules behave differently if they part on this share of the probes. */
const LEAST_DISAGREEMENT = 0.1;
/** How many varied scenes are made to probe them. */
const PROBES = 120;

export function programOf(rule: SceneRule, library: Library = objectLibrary): string {
  const parts = partsIn(rule);
  if (parts.length === 0) return 'identity';
  const programs = parts.map((part) => parseProgram(part, library));
  return printBrief(joinPrograms(programs, { library, identity: { kind: 'parts' } }).program);
}

const disagreement = (a: readonly string[], b: readonly string[]): number =>
  mean(a, (answer, i) => Number(answer !== b[i]))!;

/** Nothing here reads the validation or the test set. */
export function rivalsAmongRules(
  settings: Settings,
  dataset: Data,
  champion: SceneRule,
  members: readonly Member[],
): { rivals: Rival[]; posterior: Posterior } {
  const library = partLibrary(settings);
  const { judge, lesson, breadth } = judgeOn(
    dataset.problem,
    dataset.train,
    settings.data.train,
    library,
  );
  const { examples, kind } = lesson;
  const kept = [champion, ...members.map(({ evaluations }) => evaluations[0].rule!)].flatMap(
    partsIn,
  );
  const own = { rule: champion, cost: judge.fit(partsIn(champion)).cost };
  const found = committeeOf(judge, shortestParts(breadth), kept);
  const rules = [
    own,
    ...found.filter(({ rule }) => JSON.stringify(rule) !== JSON.stringify(champion)),
  ];

  const weights = weightsOf(rules);
  const probes = [
    ...examples.slice(0, PROBES),
    ...variationsOf(examples, Math.ceil(PROBES / examples[0].length)),
  ];
  // Each rule joins the first that behaves as it does, which is the cheapest or the champion.
  const kinds: { rule: SceneRule; cost: number; weight: number; answers: string[] }[] = [];
  for (const at of range(rules.length).filter((i) => i === 0 || weights[i] > 1e-4)) {
    const answers = answersOf(rules[at].rule, probes, library);
    const alike = kinds.find((one) => disagreement(one.answers, answers) < LEAST_DISAGREEMENT);
    if (alike) alike.weight += weights[at];
    else kinds.push({ ...rules[at], weight: weights[at], answers });
  }
  const [first, ...others] = kinds;
  const truth = rowsIn(lesson.labels, lesson.outputs).map((row) => answerIn(kind, row));
  const likely = others.filter(({ weight }) => weight >= LEAST_ODDS * first.weight);
  const rivals = sort(likely, ({ weight }) => -weight)
    .slice(0, MOST_RIVALS)
    .map(({ rule, cost, weight, answers }) => ({
      rule: sentenceOf(rule, storedProblem(dataset), library),
      ...{ program: programOf(rule, library), cost, weight },
      train: 1 - disagreement(truth, answersOf(rule, examples, library)),
      disagreement: disagreement(first.answers, answers),
      model: { rule },
    }));
  return { rivals, posterior: { cost: own.cost, weight: first.weight, rules } };
}
