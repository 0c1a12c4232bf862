// The end of a run. The champion is fixed by fitness before any model sees the test set.
import { graphParts } from '../../dsl/index.js';
import { mean, range, sum } from 'd3';
import { type Data, storedProblem } from '../data/data.js';
import type { Structure } from '../families/family.js';
import { controlsOf, familyOf, structureOf } from '../families/index.js';
import { rivalsAmongRules } from '../rules/rivals.js';
import type { Settings } from '../settings/schema.js';
import type {
  Accuracies,
  Control,
  Evaluation,
  Iteration,
  Member,
  Summary,
} from '../store/records.js';
import type { Job } from '../training/job.js';
import { modelJob } from '../training/models.js';
import { guess } from './guesses.js';
import { latestRepeat, type Loop, memberJob, screenedIn } from './iteration.js';
import { byFitness, fitnessOf } from './selection.js';

/** The fittest of the last iteration or, where none survived from one to the next, of them all. */
export function fittestOf(settings: Settings, history: readonly Iteration[]): Member {
  const contenders = history.slice(settings.strategy === 'random' ? 0 : -1);
  return byFitness(contenders.flatMap(({ members }) => members))[0];
}

export function championOf(
  settings: Settings,
  history: readonly Iteration[],
): { member: Member; job: Job } {
  const member = fittestOf(settings, history);
  const index = settings.strategy === 'random' ? member.born : history.length;
  const job = {
    structure: structureOf(settings, member),
    repeat: latestRepeat(settings, member.evaluations.length, index),
    images: settings.data.train,
    test: true,
  };
  return { member, job };
}

function accuracies(models: readonly Evaluation[]): Accuracies {
  const over = (split: keyof Accuracies): number =>
    mean(models, (model) => model[split]?.accuracy) ?? NaN;
  return { train: over('train'), validation: over('validation'), test: over('test') };
}

/** How many jobs `summarize` asks for, besides one for each relation of the champion. */
export function summaryJobCount(settings: Settings): number {
  const { baselines, controls, efficiency, repeats, population } = settings;
  const kinds = Object.keys(controlsOf(settings)).length + settings.benchmark.models.length;
  return (
    1 + baselines + kinds * controls + 3 * efficiency.length + 2 * Math.min(repeats, population)
  );
}

/** Scores members from evenly spaced ranks twice more. Their earlier scores are biased by selection. */
function repeatMembers(
  { settings, train }: Loop,
  members: readonly Member[],
): Promise<Summary['repeats']> {
  const count = Math.min(settings.repeats, members.length);
  return Promise.all(
    range(count).map(async (i) => {
      const member = members[Math.floor((i * members.length) / count)];

      const jobs = [0, 1].map((k) => memberJob(settings, member, settings.iterations + k));
      const evaluations = await Promise.all(jobs.map(train));
      return {
        id: member.id,
        fitness: evaluations.map((evaluation) => fitnessOf(settings, member, evaluation)),
      };
    }),
  );
}

export async function summarize(
  loop: Loop,
  dataset: Data,
  history: readonly Iteration[],
): Promise<Summary> {
  const { settings, train } = loop;
  const { member, job } = championOf(settings, history);
  const { allPairs: all, noEdges: none, oneGroup: group } = controlsOf(settings, member.encoder);
  const repeated = async (base: Job, count: number): Promise<Control> => {
    const models = await Promise.all(range(count).map((repeat) => train({ ...base, repeat })));
    return { ...accuracies(models), models };
  };
  const control = (structure: Structure, count: number): Promise<Control> =>
    repeated({ ...job, structure }, count);
  const point = async (images: number): Promise<Summary['efficiency'][number]> => {
    const jobs = [job, ...[all, none].map((structure) => ({ ...job, structure, repeat: 0 }))];
    const [champion, allPairs, noEdges] = await Promise.all(
      jobs.map(async (base) => accuracies([await train({ ...base, images })]).test),
    );
    const layout = guess(dataset, images, 'layout').test;
    const majority = guess(dataset, images, 'majority').test;
    return { images, champion, allPairs, noEdges, layout, majority };
  };
  const { relations, parts } = member.graph;
  const lacking = async (_: unknown, i: number): Promise<Accuracies> => {
    const graph = {
      ...member.graph,
      relations: relations?.toSpliced(i, 1),
      parts: parts?.toSpliced(i, 1),
    };
    return accuracies([
      await train({ ...job, structure: structureOf(settings, { ...member, graph }) }),
    ]);
  };
  // The longest jobs go first, so that no worker is left with one at the end.
  const [efficiency, allPairs, model, oneGroup, baseline, noEdges, without, repeats] =
    await Promise.all([
      Promise.all(settings.efficiency.toSorted((a, b) => b - a).map(point)),
      control(all, settings.controls),
      train({ ...job, keepWeights: true }),
      group && control(group, settings.controls),
      control(structureOf(settings, { encoder: member.encoder }), settings.baselines),
      control(none, settings.controls),
      (parts ?? relations) && Promise.all(graphParts(member.graph).map(lacking)),
      repeatMembers(loop, history[history.length - 1].members),
    ]);
  // These have threads of their own, so they wait until the others have left the cores.
  const published = await Promise.all(
    [...new Set(settings.benchmark.models)].map(async (name) => [
      name,
      await repeated(modelJob(settings, name), settings.controls),
    ]),
  );

  const { id, program, named, size, mass, graph, pairs, origin, parents, born, fitness } = member;
  const identity = { id, program, named, size, mass, graph, pairs, origin, parents, born, fitness };
  const { primitives, encoder, cheapScore } = member;
  const { rivals, posterior } = model.rule
    ? rivalsAmongRules(settings, dataset, model.rule, history.at(-1)!.members)
    : {};
  return {
    problem: storedProblem(dataset),
    champion: {
      ...identity,
      primitives,
      encoder,
      cheapScore,
      ...accuracies([model]),
      model,
      rivals,
    },
    posterior,
    controls: {
      majority: guess(dataset, job.images, 'majority'),
      layout: guess(dataset, job.images, 'layout'),
      baseline,
      allPairs,
      noEdges,
      oneGroup,
      ...Object.fromEntries(published),
    },
    without,
    efficiency: efficiency.toReversed(),
    repeats,
    trainings: sum(history, ({ trainings }) => trainings),
    ...(familyOf(settings).openScorer && { screened: screenedIn(history).length }),
  };
}
