// The front door: evolution on arrays in memory, with no folder and no controls.
import { groups, permute, sort } from 'd3';
import { parseProgram, printBrief } from '../../dsl/index.js';
import {
  interruptible,
  joined,
  type NdArray,
  probabilitiesFrom,
  rowsIn,
  taskOf,
} from '../../networks/index.js';
import { surveyOf } from '../../raven/index.js';
import { SearchPool } from '../../synthesis/index.js';
import { ruleOf } from '../champion/words.js';
import { storedProblem } from '../data/data.js';
import { loadData } from '../data/load.js';
import { viewOf } from '../families/index.js';
import { continues, iterate, type Loop } from '../loop/iteration.js';
import { perceive } from '../loop/perceive.js';
import { byFitness } from '../loop/selection.js';
import { inTurn } from '../loop/steps.js';
import { championOf, fittestOf } from '../loop/summary.js';
import { dataRequest } from '../settings/request.js';
import type { Candidate, Evaluation, Iteration, Member } from '../store/records.js';
import { type Job, runJob, scorerOf, type Workbench } from '../training/job.js';
import { engineFor } from '../training/memory-estimate.js';
import { checkMemory } from '../training/memory.js';
import { type Entry, FittedModel } from './model.js';
import { type FitOptions, labelType, setupFrom, type Trial } from './options.js';

type HeldOut = Omit<Trial, 'program' | 'size'>;

/** `parts` are the rows that each model was not trained on, with its logits for them. */
async function heldOutOf(
  { engine, dataset: { problem, train } }: Workbench,
  parts: readonly [readonly number[], NdArray][],
): Promise<HeldOut> {
  const [task, rows] = [taskOf(problem), parts.flatMap(([some]) => some)];
  const logits = {
    shape: [rows.length, problem.outputs],
    data: joined(parts.flatMap(([, { data }]) => rowsIn(data, problem.outputs))),
  };
  const labels = permute(rowsIn(train.labels, problem.outputs), rows).map((row) => [...row]);
  const { accuracy, loss } = task.score(logits, labels.flat());
  // An example's name ends in its row.
  const places = rows.map((row) => Number(/(\d+)\]$/.exec(train.ids[row])![1]));
  return {
    rows: places,
    probabilities: await probabilitiesFrom(engine, problem, logits),
    labels,
    accuracy,
    loss,
  };
}

/** Evolves a program for some labelled examples, and returns its trained model. */
export async function fit(options: FitOptions): Promise<FittedModel> {
  const setup = setupFrom(options);
  const { signal, fitness } = options;
  const [stop, pool] = [
    new Int32Array(1),
    new SearchPool(options.workers, { isBrief: !options.workers }),
  ];
  const halt = (): void => void (stop[0] = 1);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', halt);
  try {
    const engine = await engineFor(setup, {});
    checkMemory(engine, setup, { onNotice: options.onNotice });
    const { settings, source } = setup;
    const loaded = await loadData(setup, { signal });
    for (const line of surveyOf(source, dataRequest(settings), loaded, viewOf(settings))?.notices ??
      [])
      options.onNotice?.(line);
    const { workbench } = await perceive(
      { engine: interruptible(engine, stop), settings, dataset: loaded },
      { signal, onNotice: options.onNotice },
      pool,
    );
    const { dataset } = workbench;
    const heldOut = new WeakMap<Evaluation, HeldOut>();
    const train = inTurn(async (job: Job) => {
      const parts: [readonly number[], NdArray][] = [];
      const { evaluation } = await runJob(workbench, job, undefined, (...part) => parts.push(part));
      if (parts.length > 0) heldOut.set(evaluation, await heldOutOf(workbench, parts));
      return evaluation;
    });
    const spelt = (program: string): string => printBrief(parseProgram(program));
    const sizeOf = ({ primitives, size }: Candidate): number => primitives ?? size;
    const entryOf = (member: Member): Entry => ({
      program: spelt(member.program),
      rule: ruleOf(settings, member, storedProblem(dataset)),
      size: sizeOf(member),
      fitness: member.fitness,
      accuracy: heldOut.get(member.evaluations.at(-1)!)?.accuracy,
    });
    const own: Loop['fitness'] = (_, candidate, evaluation) => {
      const trial = heldOut.get(evaluation);
      if (!trial)
        throw new Error('Your fitness needs held-out examples. Leave out settings.fitness.');
      const value = fitness!({
        program: spelt(candidate.program),
        size: sizeOf(candidate),
        ...trial,
      });
      if (Number.isFinite(value)) return value;
      throw new Error(`Your fitness returned ${String(value)}. Return a finite number.`);
    };

    const loop = {
      settings,
      train,
      pool,
      score: await scorerOf(workbench),
      fitness: fitness && own,
    };
    const history: Iteration[] = [];
    while (continues(history)) {
      history.push(await iterate(loop, history));
      const progress = {
        iteration: history.length,
        iterations: settings.iterations,
        best: entryOf(fittestOf(settings, history)),
      };
      options.onProgress?.(progress);
      signal?.throwIfAborted();
      if (options.stop?.(progress)) break;
    }

    const { member, job } = championOf(settings, history);
    const { weights } = await runJob(workbench, { ...job, test: false, keepWeights: true });
    const tried = byFitness(history.flatMap(({ members }) => members));
    const bySize = sort(groups(tried, sizeOf), ([size]) => size).map(([, [best]]) => entryOf(best));
    const record = {
      settings: { ...settings, data: { ...settings.data, validation: 1, test: 1 } },
      problem: storedProblem(dataset),
      design: { graph: member.graph, encoder: member.encoder },
      ...{ best: entryOf(member), bySize, labels: labelType(options.y) },
    };
    return new FittedModel(record, weights!);
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', halt);
    await pool.close();
  }
}
