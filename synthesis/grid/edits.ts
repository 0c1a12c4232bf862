// Small changes to one part, each typed by the role of the place that it changes.
import {
  type Block,
  groupOf,
  holds,
  type Place,
  type Statement,
  statement,
} from '../../dsl/index.js';
import { type Edit, replacing, rewriting } from '../parts/edits.js';
import { below, pickShare } from '../search/random.js';
import {
  growInside,
  sampleInside,
  sampleLoop,
  sampleMove,
  sampleOutside,
  samplePick,
  samplePower,
  type Sampler,
  sampleStep,
} from './sample.js';

const moves = ({ op, bodies }: Statement): boolean => bodies.length === 0 && op !== 'pick';
const isStep = ({ role }: Place): boolean => role === 'step';

const changeMove = replacing<Sampler>(moves, (_, sampler) => sampleMove(sampler));
const dropMove = replacing<Sampler>(moves, () => []);
const dropLoop = replacing<Sampler>(
  ({ op, bodies }) => bodies.length > 0 && op !== 'group',
  ({ bodies }) => bodies.at(-1)!,
);
const dropPick = replacing<Sampler>(
  ({ op }) => op === 'pick',
  () => [],
);

/** A move after a body's last statement would do nothing. */
const addMove = rewriting<Sampler>(
  () => true,
  ({ block, role }, sampler) => {
    const at = below(block.length + Number(role === 'step'), sampler.random);
    return block.toSpliced(at, 0, ...sampleMove(sampler));
  },
);
const addPick = rewriting<Sampler>(
  ({ role }) => role === 'inside',
  ({ block }, sampler) => [...block, ...sampleMove(sampler), ...samplePick(sampler)],
);
const addLoop = rewriting<Sampler>(
  (place) => !isStep(place),
  ({ block }, sampler) => sampleLoop(block, sampler),
);
const resampleStep = rewriting<Sampler>(isStep, (_, sampler) => sampleStep(sampler));
const repeatStep = rewriting<Sampler>(isStep, ({ block }, sampler) => samplePower(block, sampler));

const resampleInside: Edit<Sampler> = (part, sampler) =>
  groupOf(part)?.around([statement('group', sampleInside(sampler))]);

/** The statement that makes the groups, be it a user's primitive. */
function coreOf(part: Block): Block {
  const inside = groupOf(part)?.inside;
  if (inside) return [statement('group', inside)];
  const last = part.at(-1);
  return last?.op === 'orbit' && holds([last], ({ own }) => !!own) ? coreOf(last.bodies[1]) : part;
}

const resampleOutside: Edit<Sampler> = (part, sampler) => sampleOutside(coreOf(part), sampler);

/** A larger group seldom suits the old loops, so it gets new ones. */
const growGroup: Edit<Sampler> = (part, sampler) => {
  const inside = groupOf(part)?.inside;
  return inside && sampleOutside([statement('group', growInside(inside, sampler))], sampler);
};

const edits: readonly (readonly [number, Edit<Sampler>])[] = [
  [3, changeMove],
  [2, addMove],
  [2, dropMove],
  [2, addLoop],
  [1, dropLoop],
  [1, addPick],
  [1, dropPick],
  [1, resampleStep],
  [1, repeatStep],
  [2, growGroup],
  [2, resampleInside],
  [3, resampleOutside],
];

export const mutate: Edit<Sampler> = (part, sampler) =>
  pickShare(edits, sampler.random)(part, sampler);

/** One part's moves and loops around the other's group. */
export const graft = (outer: Block, inner: Block): Block | undefined =>
  groupOf(outer)?.around(coreOf(inner));
