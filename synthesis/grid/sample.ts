// The prior over parts. It is typed by role, and prefers what is short, what repeats, and what covers
// the grid. Every move is drawn by its weight in the library alone, so no direction is favoured.
import {
  type Block,
  type Catalogue,
  effectOf,
  groupOf,
  instantiate,
  partOf,
  type Statement,
  statement,
  tilings,
} from '../../dsl/index.js';
import { below, pick, pickFavoured, pickShare, type Random } from '../search/random.js';
import type { Kind, Option, Repertoire } from './repertoire.js';

export interface Sampler {
  readonly repertoire: Repertoire;
  readonly catalogue: Catalogue;
  readonly random: Random;
  /** From 0 to 1. The hotter, the longer and rarer are the programs. */
  readonly heat: number;
  /** What the parent of the next entry favours there. */
  readonly favoured?: Readonly<Record<string, number>>;
  /** The steps that inventions pass to the argument that is being drawn. */
  readonly steps?: Repertoire[Kind];
}

/** At full heat, every "one more" has this chance. */
const HOTTEST = 0.7;

/** How often a move is one of the steps that its argument has been given before, if there are any. */
const KNOWN_STEPS = 0.7;

const PICK = [statement('pick')];

const goesOn = (chance: number, { random, heat }: Sampler): boolean =>
  random() < chance + (HOTTEST - chance) * heat;

/** An entry by its weight under its parent. */
export const pickOption = (
  options: Repertoire[Kind],
  { favoured, random }: Sampler,
): Option | undefined => pickFavoured(options, favoured, random);

/** The sampler for one of an entry's arguments. */
export function under(option: Option | undefined, argument: number, sampler: Sampler): Sampler {
  const [favoured, passed] = [option?.favours?.[argument], option?.steps[argument]];
  const steps = passed?.length ? passed : undefined;
  return favoured === sampler.favoured && steps === sampler.steps
    ? sampler
    : { ...sampler, favoured, steps };
}

type Body = (sampler: Sampler) => Block;

/** An entry of the library, with sampled steps for its arguments but the body. */
function sampleEntry(kind: Kind, sampler: Sampler, body: Body): Block | undefined {
  const option = pickOption(sampler.repertoire[kind], sampler);
  return (
    option &&
    instantiate(option, (hole, i) =>
      (hole === 'step' ? sampleStep : body)(under(option, i, sampler)),
    )
  );
}

const plainMoves = ({ repertoire }: Sampler): Repertoire => ({
  ...repertoire,
  move: repertoire.move.filter(([, { holes }]) => holes.every((hole) => hole === 'rest')),
});

/** A move or, in an argument that has been given steps before, mostly one of those. */
export function sampleMove(sampler: Sampler): Block {
  const { steps, random, repertoire } = sampler;
  const option =
    steps && random() < KNOWN_STEPS
      ? pickShare(steps, random)
      : pickOption(repertoire.move, sampler);
  // An entry that moves by a step of its own could otherwise draw itself without end.
  const fill = (_: unknown, i: number): Block =>
    sampleMove({ ...under(option, i, sampler), steps: undefined, repertoire: plainMoves(sampler) });
  return option ? instantiate(option, fill) : [];
}

export const samplePick = (sampler: Sampler): Block =>
  sampleEntry('pick', sampler, () => (sampler.random() < 0.5 ? [] : PICK)) ?? [];

export const sampleLoop = (body: Block, sampler: Sampler): Block =>
  sampleEntry('loop', sampler, () => body) ?? body;

/** The step several times over: if it can, a number that divides its cycle, and so shortens it. */
export function samplePower(step: Block, { catalogue: { grid }, random }: Sampler): Block {
  const start = below(grid.rows * grid.columns, random);
  const cycle = effectOf([statement('orbit', step, PICK)], grid, start).picked.length;
  const powers: number[] = [];
  for (let power = 2; 2 * power <= cycle; power++) powers.push(power);
  const dividing = powers.filter((power) => cycle % power === 0);
  const times = pick(dividing.length > 0 ? dividing : powers, random) ?? 1;
  return ([] as Block).concat(...Array<Block>(times).fill(step));
}

export function sampleStep(sampler: Sampler): Block {
  const { random } = sampler;
  const isPower = random() < 0.2;
  const step: Statement[] = [];
  do {
    const move = sampleMove(sampler);
    step.push(...(!isPower && random() < 0.15 ? samplePower(move, sampler) : move));
  } while (goesOn(0.48, sampler));
  return isPower ? samplePower(step, sampler) : step;
}

/** The way from one pick to the next, which is mostly to a neighbour. */
const sampleHop = (sampler: Sampler): Block =>
  sampler.random() < 0.4 ? sampleStep(sampler) : sampleMove(sampler);

type Growth = (inside: Block, sampler: Sampler) => Block;

const growths: readonly (readonly [number, Growth])[] = [
  [5, sampleLoop],
  [2, (inside, sampler) => [...inside, ...sampleHop(sampler), ...samplePick(sampler)]],
  // The same shape again, a hop away from where the first began.
  [
    3,
    (inside, sampler) => [
      ...(inside.length === 1 && !inside[0].own ? inside : [statement('orbit', [], inside)]),
      ...sampleHop(sampler),
      ...inside,
    ],
  ],
];

/** The inside in a loop, with one more pick, or twice. */
export const growInside: Growth = (inside, sampler) =>
  pickShare(growths, sampler.random)(inside, sampler);

export function sampleInside(sampler: Sampler): Block {
  let inside = samplePick(sampler);
  const { grid } = sampler.catalogue;
  // An invention or a user's primitive may pick a whole group.
  const isWhole = inside.length > 1 || inside[0]?.op !== 'pick';
  if (isWhole && effectOf(inside, grid, 0).picked.length > 1 && !goesOn(0.3, sampler))
    return inside;
  let grown = 0;
  do inside = growInside(inside, sampler);
  while (++grown < MOST_GROWTHS && goesOn(0.4, sampler));
  return inside;
}

/** Each can double an inside's length, or multiply its work by the length of an orbit. */
const MOST_GROWTHS = 4;
const MOST_LOOPS = 3;

type Covering = (inner: Block, sampler: Sampler) => Block;

const widestCovers = new WeakMap<Catalogue, Catalogue['covers'][number]>();

const everywhere: Covering = (inner, { catalogue }) => {
  if (!widestCovers.has(catalogue)) {
    const widest = catalogue.covers.reduce((a, b) => (b.starts.length > a.starts.length ? b : a));
    widestCovers.set(catalogue, widest);
  }
  return widestCovers.get(catalogue)!.around(inner);
};

const tiled: Covering = (inner, sampler) => {
  const inside = groupOf(inner)?.inside;
  const cover = inside && pick(tilings(sampler.catalogue, inside), sampler.random);
  return cover ? cover.around(inner) : everywhere(inner, sampler);
};

/** Along one side, the places from which a shape's boxes lie side by side, starting at the edge. */
function boxStarts(picked: readonly number[], from: number, side: number): number[] {
  const least = Math.min(...picked);
  const extent = Math.max(...picked) - least + 1;
  return Array.from({ length: Math.floor(side / extent) }, (_, box) => box * extent + from - least);
}

/** The group once in each box of its own size. It is measured from the centre, where it wraps least. */
const boxed: Covering = (inner, sampler) => {
  const { grid, exactly } = sampler.catalogue;
  const [row, column] = [grid.rows >> 1, grid.columns >> 1];
  const rowOf = (region: number): number => Math.floor(region / grid.columns);
  const columnOf = (region: number): number => region % grid.columns;
  const { picked } = effectOf(groupOf(inner)?.inside ?? [], grid, row * grid.columns + column);
  if (picked.length < 2) return everywhere(inner, sampler);
  const rows = boxStarts(picked.map(rowOf), row, grid.rows);
  const columns = boxStarts(picked.map(columnOf), column, grid.columns);
  const isStart = (at: number): boolean =>
    rows.includes(rowOf(at)) && columns.includes(columnOf(at));
  const cover = exactly[rows.length * columns.length].find(({ starts }) => starts.every(isStart));
  return cover ? cover.around(inner) : everywhere(inner, sampler);
};

const free: Covering = (inner, sampler) => {
  const moved = (block: Block): Block =>
    goesOn(0.12, sampler) ? [...sampleStep(sampler), ...block] : block;
  let part = moved(inner);
  for (
    let loops = 0;
    loops < MOST_LOOPS && sampler.random() < (loops === 0 ? 0.85 : 0.4);
    loops++
  ) {
    part = moved(sampleLoop(part, sampler));
  }
  return part;
};

/** Moves and loops around a group: on every region, as a tiling, box by box, or any. */
export function sampleOutside(inner: Block, sampler: Sampler): Block {
  const coverings: [number, Covering][] = [
    [0.45, everywhere],
    [0.15, tiled],
    [0.2, boxed],
    [0.25 + 3 * sampler.heat, free],
  ];
  return pickShare(coverings, sampler.random)(inner, sampler);
}

/** An invention has its own loops, and mostly gets more only if its groups miss much of the grid. */
function completed(call: Block, sampler: Sampler): Block {
  const { grid } = sampler.catalogue;
  const reach = new Set(partOf(call, grid).relations.flat(2)).size / (grid.rows * grid.columns);
  if (reach > 0 && reach < 0.7 && !goesOn(0.05, sampler)) return everywhere(call, sampler);
  return goesOn(0.03, sampler) ? sampleOutside(call, sampler) : call;
}

export function samplePart(sampler: Sampler): Block {
  const inner = sampleEntry('group', sampler, sampleInside) ?? [];
  const hasLoops = inner.some(({ op }) => op !== 'group');
  if (hasLoops && sampler.repertoire.isByParent) return completed(inner, sampler);
  return hasLoops && !goesOn(0.3, sampler) ? inner : sampleOutside(inner, sampler);
}
