import { sort } from 'd3';
import { fittestOf, type Member, type Run } from '../../population/index.js';

/** Every member that the run has scored, each as it was last scored, in order of birth. */
export function allMembers({ iterations }: Run): Member[] {
  const latest = new Map(iterations.flatMap(({ members }) => members.map((m) => [m.id, m])));
  return sort(latest.values(), ({ id }) => id);
}

/** The champion or, while the run is unfinished, the member that would be if it ended now. */
export function leader(run: Run): Member | undefined {
  if (run.iterations.length === 0) return undefined;
  const { id } = run.summary?.champion ?? fittestOf(run.settings, run.iterations);
  return allMembers(run).find((member) => member.id === id);
}

export const leaderTitle = ({ summary }: Run): string => (summary ? 'Champion' : 'Fittest so far');

/** Whether members are trained on less, or for fewer epochs, than the champion and the controls. */
export const hasTrials = ({ settings: { fitness, trialEpochs, training } }: Run): boolean =>
  fitness === 'hold-out' || (trialEpochs ?? Infinity) < training.epochs;

export function memberById(run: Run, id: number): Member {
  const members = allMembers(run);
  const member = members.find((candidate) => candidate.id === id);
  if (member) return member;
  throw new Error(
    members.length === 0
      ? `${run.folder} has no members yet. Wait for its first iteration to finish.`
      : `${run.folder} has no member ${id}. Give an id from ${members[0].id} to ${members.at(-1)!.id}.`,
  );
}
