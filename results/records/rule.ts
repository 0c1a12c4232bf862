// A member's rule among objects: its sentence, its parts in words, and how sure the data is of it.
import { compilePart, counted, phraseOf } from '../../dsl/index.js';
import {
  type Accuracies,
  type Member,
  type Outputs,
  partLibrary,
  rivalsOf,
  ruleOf,
  type Run,
} from '../../population/index.js';
import { taskFacts } from '../../raven/index.js';

export interface PartRecord {
  readonly program: string;
  /** Its groups, as in "each object with the object nearest to it". */
  readonly words: string;
  /** For a champion: the accuracies of a model that was fitted without it. */
  readonly without?: Accuracies;
}

/** Until a run has its summary, the names of its classes come from the account of its data. */
export function outputsOf({ summary, survey, settings }: Run): Outputs {
  if (summary) return summary.problem;
  const names = survey?.classes.map(({ name }) => name) ?? [settings.data.task];
  if (taskFacts(settings.data.task).picksPanel) return { kind: 'odd-one-out', outputs: names };
  if (!survey?.exclusive) return { kind: 'binary', outputs: names };
  if (names.length > 2) return { kind: 'classes', outputs: names };
  return { kind: 'binary', outputs: [names[1]], classes: [names[0], names[1]] };
}

/** The champion's model may have been fitted to more than its trials were. */
export const modelOfMember = ({ summary }: Run, member: Member): Member['evaluations'][number] =>
  summary?.champion.id === member.id ? summary.champion.model : member.evaluations[0];

export const sentenceFor = (run: Run, member: Member): string =>
  ruleOf(run.settings, { ...member, model: modelOfMember(run, member) }, outputsOf(run))!;

export function partRecords(
  { settings, summary }: Run,
  { id, graph }: Pick<Member, 'id' | 'graph'>,
): PartRecord[] {
  return (graph.parts ?? []).map((program, at) => ({
    program,
    words: phraseOf(compilePart(program, partLibrary(settings))).whole,
    without: summary?.champion.id === id ? summary.without?.[at] : undefined,
  }));
}

/** Whether the training pictures settle the rule, and what to do if they do not. */
export function describeRivalry(run: Run): string {
  const [rivals, { champion }] = [rivalsOf(run), run.summary!];
  const pictures = `The ${run.settings.data.train} training examples`;
  if (rivals.length === 0)
    return 'No rule that was tried fits about as well and behaves differently.';
  const level = rivals.filter(({ train }) => train >= champion.train - 1e-6).length;
  const opening =
    level > 0
      ? `${pictures} cannot tell this rule from ${level < rivals.length ? `${level} of ` : ''}${counted(rivals.length, 'rival')}, which ${rivals.length === 1 ? 'behaves' : 'behave'} differently.`
      : `${pictures} favour this rule over its rivals, but not by much.`;
  return `${opening} "gssnn ask" names the pictures whose labels would best decide.`;
}

export const RESIDUAL_NOTE =
  'Training added a correction to this rule, so the network may depart from it on some pictures.';

export const MARKS_NOTE =
  'The objects that decide are ringed. If every group must pass a test, it is the worst group.';
