import type { Member, Rival, Run } from '../../population/index.js';
import type { Survey } from '../../raven/index.js';
import { contestants, type Contestant } from './controls.js';
import { inspectInventions, type InventionRecord } from '../primitives/inventions.js';
import { inspectMember } from './member-record.js';
import { allMembers, leader } from './members.js';
import { describeRivalry } from './rule.js';
import { screening, type Screening, verdict, type Verdict } from '../statistics/index.js';

export type MemberLine = Pick<
  Member,
  'id' | 'born' | 'origin' | 'fitness' | 'train' | 'validation' | 'discarded' | 'named' | 'program'
>;

export interface RunRecord {
  readonly finished: boolean;
  /** The iterations that have finished. */
  readonly iterations: number;
  /** The id of the champion or, while the run is unfinished, of the fittest so far. */
  readonly champion?: number;
  /** What that member compares, if it is a grid program, or its rule among objects. */
  readonly sentence?: string;
  /** Of a finished run on objects: the rivals of that rule, and whether the data tells them apart. */
  readonly rivals?: readonly Rival[];
  readonly rivalry?: string;
  /** The champion and the controls; empty until the run has finished. */
  readonly accuracies: readonly Contestant[];
  /** From the oldest on. */
  readonly inventions: readonly InventionRecord[];
  /** Every member as it was last scored, in order of birth. */
  readonly members: readonly MemberLine[];
  /** How well the cheap score ranks, in a run that has one. */
  readonly screening?: Screening;
  /** What was read, if the images came from a folder. */
  readonly data?: Survey;
  /** What the champion's test accuracy means, once the run has finished. */
  readonly verdict?: Verdict;
}

export function inspectRun(run: Run): RunRecord {
  const { relations, parts } = leader(run)?.graph ?? {};
  const rivals = run.summary?.champion.rivals;
  return {
    finished: run.summary !== undefined,
    iterations: run.iterations.length,
    champion: leader(run)?.id,
    sentence: (relations ?? parts) && inspectMember(run).sentence,
    ...(rivals && { rivals, rivalry: describeRivalry(run) }),
    accuracies: contestants(run),
    inventions: inspectInventions(run),
    members: allMembers(run).map(
      ({ id, born, origin, fitness, train, validation, discarded, named, program }) => {
        return { id, born, origin, fitness, train, validation, discarded, named, program };
      },
    ),
    screening: screening(run),
    data: run.survey,
    verdict: run.summary && verdict(run, run.summary),
  };
}
