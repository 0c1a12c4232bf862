// Small changes to one part, each typed by the role of the place that it changes.
import {
  type Block,
  groupOf,
  holds,
  type Place,
  placesOf,
  type Statement,
  statement,
} from '../../dsl/index.js';
import { below, pick, pickShare } from '../search/random.js';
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

/** An edit may fail, and its result may make the same relations or none. */
type Edit = (part: Block, sampler: Sampler) => Block | undefined;

/** Puts other statements in the place of one that passes a test. */
const replacing =
  (
    test: (each: Statement) => boolean,
    change: (each: Statement, sampler: Sampler) => Block,
  ): Edit =>
  (part, sampler) => {
    const spots = placesOf(part).flatMap((place) =>
      place.block.flatMap((each, at) => (test(each) ? { place, at } : [])),
    );
    const spot = pick(spots, sampler.random);
    if (!spot) return undefined;
    const { block, replace } = spot.place;
    return replace(block.toSpliced(spot.at, 1, ...change(block[spot.at], sampler)));
  };

/** Rewrites one of the blocks that pass a test. */
const rewriting =
  (test: (place: Place) => boolean, change: (place: Place, sampler: Sampler) => Block): Edit =>
  (part, sampler) => {
    const place = pick(placesOf(part).filter(test), sampler.random);
    return place?.replace(change(place, sampler));
  };

const moves = ({ op, bodies }: Statement): boolean => bodies.length === 0 && op !== 'pick';
const isStep = ({ role }: Place): boolean => role === 'step';

const changeMove = replacing(moves, (_, sampler) => sampleMove(sampler));
const dropMove = replacing(moves, () => []);
const dropLoop = replacing(
  ({ op, bodies }) => bodies.length > 0 && op !== 'group',
  ({ bodies }) => bodies.at(-1)!,
);
const dropPick = replacing(
  ({ op }) => op === 'pick',
  () => [],
);

/** A move after a body's last statement would do nothing. */
const addMove = rewriting(
  () => true,
  ({ block, role }, sampler) => {
    const at = below(block.length + Number(role === 'step'), sampler.random);
    return block.toSpliced(at, 0, ...sampleMove(sampler));
  },
);
const addPick = rewriting(
  ({ role }) => role === 'inside',
  ({ block }, sampler) => [...block, ...sampleMove(sampler), ...samplePick(sampler)],
);
const addLoop = rewriting(
  (place) => !isStep(place),
  ({ block }, sampler) => sampleLoop(block, sampler),
);
const resampleStep = rewriting(isStep, (_, sampler) => sampleStep(sampler));
const repeatStep = rewriting(isStep, ({ block }, sampler) => samplePower(block, sampler));

const resampleInside: Edit = (part, sampler) =>
  groupOf(part)?.around([statement('group', sampleInside(sampler))]);

/** The statement that makes the groups, be it a user's primitive. */
function coreOf(part: Block): Block {
  const inside = groupOf(part)?.inside;
  if (inside) return [statement('group', inside)];
  const last = part.at(-1);
  return last?.op === 'orbit' && holds([last], ({ own }) => !!own) ? coreOf(last.bodies[1]) : part;
}

const resampleOutside: Edit = (part, sampler) => sampleOutside(coreOf(part), sampler);

/** A larger group seldom suits the old loops, so it gets new ones. */
const growGroup: Edit = (part, sampler) => {
  const inside = groupOf(part)?.inside;
  return inside && sampleOutside([statement('group', growInside(inside, sampler))], sampler);
};

const edits: readonly (readonly [number, Edit])[] = [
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

export const mutate: Edit = (part, sampler) => pickShare(edits, sampler.random)(part, sampler);

/** One part's moves and loops around the other's group. */
export const graft = (outer: Block, inner: Block): Block | undefined =>
  groupOf(outer)?.around(coreOf(inner));
