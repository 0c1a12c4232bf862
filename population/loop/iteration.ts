import { sum } from 'd3';

import { parseProgram, type GraphData, type Library, type Term } from '../../dsl/index.js';
import { learnInventions, reweight, type SearchPool } from '../../synthesis/index.js';
import type { Job } from '../training/job.js';
import type { Candidate, Evaluation, Iteration, Member } from '../store/records.js';
import { refill } from './refill.js';
import { select, stopThresholds } from './selection.js';
import type { Settings } from '../settings/schema.js';
import { includedPrograms, startLibrary } from './start.js';
import { structureOf } from '../training/structure.js';

/** The settings and the workers. Nothing else outside its arguments reaches an iteration. */
export interface Loop {
  readonly settings: Settings;
  readonly train: (job: Job) => Promise<Evaluation>;
  readonly pool: SearchPool;
}

/** The repeat of a candidate's latest evaluation, when it was made in iteration `index`. */
export function latestRepeat(settings: Settings, evaluations: number, index: number): number {
  return settings.survivors === 'retrain' ? index - 1 : evaluations - 1;
}

export function memberJob(settings: Settings, graph: GraphData, repeat: number): Job {
  return {
    structure: structureOf(settings, graph),
    repeat,
    images: settings.data.train,
    crossValidate: settings.fitness === 'cross-validation',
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
    population.map(({ graph, born, evaluations }) =>
      settings.survivors === 'keep' && evaluations.length > 0
        ? undefined
        : train({
            ...memberJob(settings, graph, latestRepeat(settings, evaluations.length + 1, index)),
            stopAbove: born === index ? stopAbove : undefined,
          }),
    ),
  );
  return {
    trained: population.map((candidate, i) => ({
      ...candidate,
      evaluations: candidate.evaluations.concat(added[i] ?? []),
    })),
    trainings: sum(added, (evaluation) => evaluation && 1 + evaluation.foldLosses.length),
  };
}

function compress(
  { compress, learning }: Settings,
  library: Library,
  survivors: readonly Member[],
): { library: Library; programs: Term[]; learned: Iteration['learned'] } {
  const programs = survivors.map(({ named }) => parseProgram(named, library));
  if (!compress || programs.length === 0) return { library, programs, learned: [] };
  const options = { iterations: learning.inventions, maxArity: learning.maxArity };
  return learnInventions(library, programs, options);
}

function firstPopulation({ settings, pool }: Loop, library: Library): Promise<Candidate[]> {
  const empty = { survivors: [], programs: [], past: [] };
  return refill(settings, pool, {
    index: 1,
    library,
    ...empty,
    included: includedPrograms(settings),
  });
}

/** The iteration that follows `history`. */
export async function iterate(loop: Loop, history: readonly Iteration[]): Promise<Iteration> {
  const { settings, pool } = loop;
  const [index, last] = [history.length + 1, history.at(-1)];
  const given = last?.library ?? startLibrary(settings);
  const population = last?.next ?? (await firstPopulation(loop, given));

  const { trained, trainings } = await trainMembers(loop, index, population, last?.members ?? []);
  const members = select(settings, index, trained);
  const survivors = members.filter(({ discarded }) => !discarded);
  const { programs, learned, ...grown } = compress(settings, given, survivors);
  const library = programs.length > 0 ? reweight(grown.library, programs, settings.search) : given;
  const past = [...history.flatMap((iteration) => iteration.members), ...members];
  const next =
    index < settings.iterations
      ? await refill(settings, pool, { index: index + 1, library, survivors, programs, past })
      : [];
  return { index, trainings, members, learned, next, library };
}

/** False once the iterations are done, or search finds no graph that has not been tried. */
export function continues(history: readonly Iteration[]): boolean {
  return history.at(-1)?.next.length !== 0;
}
