// Small changes to one part over objects, and ways to cross two.
import {
  type Block,
  constant,
  constantTaken,
  groupOf,
  isMove,
  placesOf,
  type Statement,
  statement,
  stating,
  withBodies,
} from '../../dsl/index.js';
import { type Edit, replacing, rewriting } from '../parts/edits.js';
import { below, pick, pickShare } from '../search/random.js';
import {
  sampleConstant,
  sampleEntry,
  sampleInside,
  type Sampler,
  sampleStart,
  sampleStep,
} from './sample.js';

const isTest = ({ op }: Statement): boolean => op === 'if';
const isStep = (each: Statement): boolean =>
  !isTest(each) && each.op !== 'group' && each.op !== 'pick';
const allIn = (part: Block): Statement[] => placesOf(part).flatMap(({ block }) => block);

const changeConstant = replacing<Sampler>(
  ({ given }) => !!given,
  ({ op }, sampler, { role }) => {
    const other = sampleConstant(constantTaken.get(op)!, sampler, role === 'inside');
    return other ? [stating(op, other)] : [];
  },
);

/** Another aspect or amount for one that is written, wherever it is. */
const renameWord: Edit<Sampler> = (part, sampler) => {
  const word = pick(
    allIn(part).flatMap(({ given }) => given?.words.at(-1) ?? []),
    sampler.random,
  );
  const kind = (['aspect', 'amount', 'test'] as const).find((one) =>
    sampler.repertoire[one].some(([, { name }]) => name === word),
  );
  const other = kind && sampleConstant(kind, sampler, false);
  const renamed = (block: Block): Block =>
    block.map((each) =>
      each.given && each.given.words.at(-1) === word
        ? stating(each.op, constant(...each.given.words.slice(0, -1), ...other!.words))
        : withBodies(each, each.bodies.map(renamed)),
    );
  return other && renamed(part);
};

const negate = replacing<Sampler>(isTest, ({ given }) => [
  stating('if', constant('not', ...given!.words)),
]);

/** Just before the group, or a pick that is not its first: where the cursor has come to a new object. */
const addTest: Edit<Sampler> = (part, sampler) => {
  const first = groupOf(part)?.inside[0];
  return replacing<Sampler>(
    ({ op, own }) => op === 'group' || op === 'pick' || !!own,
    (each, _, { role, block }) => {
      const mayCompare = role === 'inside' && !(each === first && block[0] === first);
      return [...sampleEntry('guard', sampler, { mayCompare }), each];
    },
  )(part, sampler);
};

const dropTest = replacing<Sampler>(isTest, () => []);

const changeMove = replacing<Sampler>(
  (each) => isMove(each) && !isTest(each),
  (_, sampler, { role }) => {
    const kinds = role === 'outside' ? (['jump'] as const) : (['move', 'move', 'fork'] as const);
    return sampleEntry(pick(kinds, sampler.random)!, sampler);
  },
);

const addMove = rewriting<Sampler>(
  ({ role }) => role !== 'step',
  ({ block }, sampler) =>
    block.toSpliced(below(block.length, sampler.random), 0, ...sampleEntry('move', sampler)),
);

const withInside =
  (change: (inside: Block, sampler: Sampler) => Block): Edit<Sampler> =>
  (part, sampler) => {
    const group = groupOf(part);
    return group?.around([statement('group', change(group.inside, sampler))]);
  };

const addStep = withInside((inside, sampler) => [...inside, ...sampleStep(sampler)]);

/** A move goes with its tests and its pick. */
const dropStep = withInside((inside, { random }) => {
  const at =
    pick(
      [...inside.keys()].filter((i) => isStep(inside[i])),
      random,
    ) ?? inside.length;
  const end = inside.findIndex((each, i) => i > at && isStep(each));
  return inside.toSpliced(at, (end < 0 ? inside.length : end) - at);
});

const resampleStart: Edit<Sampler> = (part, sampler) => {
  const inside = groupOf(part)?.inside;
  return inside && sampleStart([statement('group', inside)], sampler);
};

const edits: readonly (readonly [number, Edit<Sampler>])[] = [
  [3, changeConstant],
  [2, renameWord],
  [0.5, negate],
  [5, addTest],
  [1, dropTest],
  [2, changeMove],
  [0.5, addMove],
  [3, addStep],
  [1, dropStep],
  [1, withInside((_, sampler) => sampleInside(sampler))],
  [2, resampleStart],
];

export const mutate: Edit<Sampler> = (part, sampler) =>
  pickShare(edits, sampler.random)(part, sampler);

/** One part with the other's group, with its tests too, or with its steps after its own. */
export function graft(outer: Block, inner: Block, { random }: Sampler): Block | undefined {
  const [own, gift] = [groupOf(outer), groupOf(inner)];
  if (!own || !gift) return undefined;
  const [opening, within] = [gift.around([]), gift.inside].map((block) =>
    allIn(block).filter(isTest),
  );
  const last = Math.max(0, own.inside.length - 1);
  const crosses: Block[] = [
    [statement('group', gift.inside)],
    [...opening, statement('group', own.inside.toSpliced(last, 0, ...within))],
    [statement('group', [...own.inside, ...gift.inside])],
  ];
  return own.around(pick(crosses, random)!);
}
