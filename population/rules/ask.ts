// Names the unlabelled pictures whose labels would best decide between a run's rivals.
import { sum } from 'd3';
import { z } from 'zod';
import { applyRule, type SceneRule, taskOf } from '../../networks/index.js';
import { finishedSummary, loadChampion } from '../champion/champion.js';
import type { PredictOptions } from '../champion/predict.js';
import { rivalsOf, ruleOf } from '../champion/words.js';
import { partLibrary } from '../families/scenes.js';
import type { Run } from '../store/run.js';
import { ruleIn } from './explain.js';
import { weightsOf } from './posterior.js';
import { chooseQuestions, votesOn } from './questions.js';
import { scenesFor } from './scenes.js';

export interface AskOptions extends Omit<PredictOptions, 'engine' | 'encoder'> {
  /** The most pictures to name; 5 by default. */
  readonly count?: number;
}

export interface Question {
  readonly image: string;
  /** What its label is expected to tell about the rule, in bits, and what it adds to those before it. */
  readonly information: number;
  readonly added: number;
  /** The share of belief, among all the rules that the run kept, that the champion's rule is wrong on it. */
  readonly doubt: number;
  /** The labels that each of the `rules` gives it. */
  readonly answers: readonly (readonly string[])[];
}

export interface Questions {
  /** The champion's sentence, and then its rivals'. */
  readonly rules: readonly string[];
  /** How many pictures were read. */
  readonly images: number;
  /** The most telling first. There are fewer than `count` if more would tell nothing new. */
  readonly questions: readonly Question[];
}

/** It takes whatever `predict` takes, and needs none of the run's own data. */
export async function ask(
  run: Run,
  paths: readonly string[],
  options: AskOptions = {},
): Promise<Questions> {
  const { count = 5 } = options;
  if (!z.int().min(1).safeParse(count).success)
    throw new Error(`Cannot ask about ${count} pictures. Give a whole count of 1 or more.`);
  const { champion, problem, posterior } = finishedSummary(run);
  const [own, library, rivals] = [
    ruleIn(run, 'A choice of questions'),
    partLibrary(run.settings),
    rivalsOf(run),
  ];
  const shown: SceneRule[] = [own, ...rivals.map(({ model }) => model!.rule)];
  const committee = posterior?.rules ?? [{ rule: own, cost: 0 }];

  const weights = weightsOf(committee);
  const all: (Pick<Question, 'image' | 'answers'> & { votes: string[] })[] = [];
  for await (const { name, example } of scenesFor(loadChampion(run), paths, options)) {
    const answers = shown.map((rule) =>
      taskOf(problem).decode(applyRule(rule, example, library).probabilities, problem),
    );
    all.push({ image: name, answers, votes: votesOn(committee, [example], library)[0] });
  }
  const chosen = chooseQuestions(
    committee,
    all.map(({ votes }) => votes),
    count,
  );
  return {
    rules: [ruleOf(run.settings, champion, problem)!, ...rivals.map(({ rule }) => rule!)],
    images: all.length,
    questions: chosen.map(({ example, information, added }) => {
      const { image, answers, votes } = all[example];
      const doubt = sum(weights, (weight, rule) => (votes[rule] === votes[0] ? 0 : weight));
      return { image, information, added, doubt, answers };
    }),
  };
}
