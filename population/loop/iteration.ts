import { sum } from 'd3';
import { type Library, parseProgram } from '../../dsl/index.js';
import type { Design } from '../families/family.js';
import { structureOf } from '../families/index.js';
import type { Settings } from '../settings/schema.js';
import type { Candidate, Evaluation, Iteration, Member } from '../store/records.js';
import type { Job } from '../training/job.js';
import { learnFrom } from './learn.js';
import { type Population, refill, type Searcher } from './refill.js';
import { fitnessOf, select, stopThresholds } from './selection.js';
import { firstPrograms, includedPrograms, startLibrary } from './start.js';

/** The settings and the workers. Nothing else outside its arguments reaches an iteration. */
export interface Loop extends Searcher {
  readonly train: (job: Job) => Promise<Evaluation>;
  /** In place of the one that the settings name. */
  readonly fitness?: typeof fitnessOf;
}

/** The repeat of a candidate's latest evaluation, when it was made in iteration `index`. */
export function latestRepeat(settings: Settings, evaluations: number, index: number): number {
  return settings.survivors === 'retrain' ? index - 1 : evaluations - 1;
}

export function memberJob(settings: Settings, design: Design, repeat: number): Job {
  return {
    structure: structureOf(settings, design),
    repeat,
    images: settings.data.train,
    crossValidate: settings.fitness === 'cross-validation',
    ...(settings.fitness === 'hold-out' && { holdOut: true }),
    ...(settings.fitness === 'evidence' && { ruleAlone: true }),
    ...(settings.trialEpochs !== null && { epochs: settings.trialEpochs }),
  };
}

async function trainMembers(
  { settings, train }: Loop,
  index: number,
  population: readonly Candidate[],
  previous: readonly Member[],
): Promise<{ trained: Candidate[]; trainings: number }> {
  const stopAbove = stopThresholds(
    settings,
    previous.filter(({ discarded }) => !discarded),
  );
  const added = await Promise.all(
    population.map(({ born, evaluations, ...design }) =>
      settings.survivors === 'keep' && evaluations.length > 0
        ? undefined
        : train({
            ...memberJob(settings, design, latestRepeat(settings, evaluations.length + 1, index)),
            stopAbove: born === index ? stopAbove : undefined,
          }),
    ),
  );
  return {
    trained: population.map((candidate, i) => ({
      ...candidate,
      evaluations: candidate.evaluations.concat(added[i] ?? []),
    })),
    trainings: sum(
      added,
      (one) => one && (settings.fitness === 'hold-out' ? 1 : 1 + one.foldLosses.length),
    ),
  };
}

function populationAfter(
  loop: Loop,
  library: Library,
  last?: Iteration,
): Population | Promise<Population> {
  if (last) return { candidates: last.next, screened: [], leads: [] };
  const empty = { survivors: [], programs: [], past: [] };
  return refill(loop, {
    index: 1,
    library,
    ...empty,
    included: includedPrograms(loop.settings),
    first: firstPrograms(loop.settings),
  });
}

export const screenedIn = (history: readonly Iteration[]): string[] =>
  history.flatMap(({ screened }) => (screened ? screened.split(' ') : []));

/** The iteration that follows `history`. */
export async function iterate(loop: Loop, history: readonly Iteration[]): Promise<Iteration> {
  const { settings } = loop;
  const [index, last] = [history.length + 1, history.at(-1)];
  const start = startLibrary(settings);
  const given = last?.library ?? start;
  const population = await populationAfter(loop, given, last);

  const { trained, trainings } = await trainMembers(
    loop,
    index,
    population.candidates,
    last?.members ?? [],
  );
  const members = select(settings, index, trained, loop.fitness);
  const survivors = members.filter(({ discarded }) => !discarded);
  const written = survivors.map(({ named }) => parseProgram(named, given));
  const { library, programs, learned } = learnFrom(settings, written, { library: given, start });
  const past = [...history.flatMap((iteration) => iteration.members), ...members];
  const screened = [...screenedIn(history), ...population.screened];
  const next =
    index < settings.iterations
      ? await refill(loop, { index: index + 1, library, survivors, programs, past, screened })
      : { candidates: [], screened: [], leads: [] };
  const keys = loop.score && {
    screened: [...population.screened, ...next.screened].join(' '),
    leads: [...population.leads, ...next.leads],
  };
  return { index, trainings, members, learned, next: next.candidates, ...keys, library };
}

/** False once the iterations are done, or search finds no graph that has not been tried. */
export function continues(history: readonly Iteration[]): boolean {
  return history.at(-1)?.next.length !== 0;
}
