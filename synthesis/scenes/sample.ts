// The prior over parts: where a group starts, and the steps that fill it. Each word is drawn by its
// weight in the library, among those of its kind.
import {
  type Block,
  type Constant,
  constant,
  type ConstantKind,
  instantiate,
  isStart,
  withConstants,
} from '../../dsl/index.js';
import { pickFavoured, pickShare, type Random } from '../search/random.js';
import type { Kind, Repertoire, Word } from './repertoire.js';

export interface Sampler {
  readonly repertoire: Repertoire;
  readonly random: Random;
}

type Favoured = Readonly<Record<string, number>> | undefined;

/** These compare with a group's first object, so they say nothing before there is one. */
const COMPARING = ['same', 'more', 'less', 'clockwise'];

/** Nothing if the library has no word of that kind. */
export function sampleConstant(
  kind: ConstantKind,
  sampler: Sampler,
  mayCompare: boolean,
  favoured?: Favoured,
): Constant | undefined {
  const words: string[] = [];
  for (let wanted: ConstantKind | undefined = kind; wanted;) {
    const suited: [number, Word][] = sampler.repertoire[wanted].filter(
      ([, { name }]) => !words.includes(name) && (mayCompare || !COMPARING.includes(name)),
    );
    const word = pickFavoured(suited, favoured, sampler.random);
    if (!word) return undefined;
    words.push(word.name);
    [wanted, favoured] = [word.takes, word.favours?.[0]];
  }
  return constant(...words);
}

interface Call {
  readonly mayCompare?: boolean;
  readonly body?: () => Block;
  /** How many calls it is an argument of. */
  readonly depth?: number;
}

/** An entry that moves by a step of its own could otherwise draw itself without end. */
const DEEPEST = 2;

/** An entry of the library, with its constants and steps drawn. Nothing if there is none to draw. */
export function sampleEntry(
  kind: Kind,
  sampler: Sampler,
  { mayCompare = true, body, depth = 0 }: Call = {},
): Block {
  const option = pickFavoured(sampler.repertoire[kind], undefined, sampler.random);
  if (!option || depth > DEEPEST) return [];
  const constants = option.constants.map(
    (one, i) => one && sampleConstant(one, sampler, mayCompare, option.favours?.[i]),
  );
  if (option.constants.some((one, i) => one && !constants[i])) return [];
  return instantiate({ ...option, block: withConstants(option.block, constants) }, (hole) =>
    hole === 'body'
      ? (body?.() ?? sampleEntry('pick', sampler, { depth: depth + 1 }))
      : sampleEntry('move', sampler, { depth: depth + 1 }),
  );
}

/** Tests in a row: the first with this chance, and each further one with less. */
function sampleTests(chance: number, sampler: Sampler, mayCompare: boolean): Block {
  if (sampler.random() >= chance) return [];
  return [
    ...sampleEntry('guard', sampler, { mayCompare }),
    ...sampleTests(0.3, sampler, mayCompare),
  ];
}

/** All the objects that pass some tests. */
const sampleKind = (sampler: Sampler, mayCompare: boolean): Block =>
  sampleEntry('loop', sampler, {
    mayCompare,
    body: () => [...sampleTests(1, sampler, mayCompare), ...sampleEntry('pick', sampler)],
  });

const going =
  (kind: Kind, tested: number) =>
  (sampler: Sampler): Block => [
    ...sampleEntry(kind, sampler),
    ...sampleTests(tested, sampler, true),
    ...sampleEntry('pick', sampler),
  ];

const steps: readonly (readonly [number, (sampler: Sampler) => Block])[] = [
  [0.45, going('move', 0.2)],
  [0.17, going('fork', 0.8)],
  [0.06, going('jump', 0)],
  [0.22, (sampler) => sampleEntry('gather', sampler)],
  [0.07, (sampler) => sampleKind(sampler, true)],
  [0.03, (sampler) => sampleEntry('chain', sampler)],
];

/** More objects for a group that has its first. */
export const sampleStep = (sampler: Sampler): Block => pickShare(steps, sampler.random)(sampler);

export function sampleInside(sampler: Sampler): Block {
  const { random } = sampler;
  const draw = random();
  if (draw < 0.1) return sampleEntry('gather', sampler);
  if (draw < 0.17) return sampleKind(sampler, false);
  const inside = [...sampleEntry('pick', sampler)];
  for (let chance = 0.92; random() < chance; chance = 0.25) inside.push(...sampleStep(sampler));
  return inside;
}

/** Every object, those of a kind, or an extreme one, and now and then a move from there. */
export function sampleStart(inner: Block, sampler: Sampler): Block {
  const { random } = sampler;
  const moved = random() < 0.06 ? [...sampleEntry('move', sampler), ...inner] : inner;
  if (random() < 0.25) return [...sampleEntry('jump', sampler), ...moved];
  return sampleEntry('loop', sampler, {
    mayCompare: false,
    body: () => [...sampleTests(0.45, sampler, false), ...moved],
  });
}

export function samplePart(sampler: Sampler): Block {
  const made = sampleEntry('group', sampler, { body: () => sampleInside(sampler) });
  const [first] = made[0]?.op === 'group' ? made[0].bodies[0] : made;
  return first && isStart(first) ? made : sampleStart(made, sampler);
}
