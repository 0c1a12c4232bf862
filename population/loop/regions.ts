// Chooses between cells and objects for a user's own pictures, on the training examples alone.
import { max, mean, min, range } from 'd3';
import {
  type Engine,
  type FoundScene,
  type Grid,
  labelEntropy,
  outlineOf,
  scenesOf,
  selectEngine,
  taskOf,
} from '../../networks/index.js';
import { type Source, taskFacts } from '../../raven/index.js';
import { SearchPool } from '../../synthesis/index.js';
import type { Data } from '../data/data.js';
import { loadData, type Watchers } from '../data/load.js';
import { leavesRegionsOpen } from '../families/choose.js';
import { familyOf, gridOf } from '../families/index.js';
import type { Setup } from '../settings/request.js';
import type { Overrides } from '../settings/schema.js';
import { resolveSetup, sourceFor } from '../settings/settings.js';
import { bestProgram } from './perceive.js';

/** The choice reads no more examples than this. With fewer than `FEW`, cells have little to go by. */
const [MOST_EXAMPLES, FEW] = [100, 60];
/** The share of pictures, or of objects, that makes a rule of what they are like. */
const NEARLY_ALL = 0.9;
/** A score that leaves more than this share of the labels' information has found nothing. */
const NOTHING = 0.9;
/** One that leaves less than this has found most of the rule. */
const LITTLE = 0.25;

/** Among objects the shortest programs come first, and one round of them is enough to judge by. */
const SHORTEST = { programs: 300, rounds: 1 };

/** A rule among objects pays about this many bits for its words, which a grid program has nearly free. */
const WORDS = 7;
/** No grid program describes labels in fewer bits, so below this the cells need not be searched. */
const LEAST_FOR_CELLS = 9;

interface Trial extends Setup {
  readonly dataset: Data;
}

/** The first training examples, as one network reads them. */
async function trialOf({ settings: whole, source }: Setup, options: Watchers): Promise<Trial> {
  const train = Math.min(whole.data.train, MOST_EXAMPLES);
  const data = { ...whole.data, train, validation: 0, test: 0 };
  const sizeCost = whole.sizeCost * (whole.fitness === 'evidence' ? whole.data.train / train : 1);
  const screen = { ...whole.screen, spelling: 'smallest' as const };
  const settings = { ...whole, data, sizeCost, screen, efficiency: [] };
  const dataset = await loadData({ settings, source }, { workers: 1, signal: options.signal });
  return { settings, source, dataset };
}

/** The share of the labels' information that the best program of a short screening leaves unexplained. */
async function unexplained({ settings, dataset }: Trial, engine: Engine): Promise<number> {
  const pool = new SearchPool(1, { isBrief: true });
  const { problem, train } = dataset;
  const best = await bestProgram(
    { engine, settings, dataset },
    pool,
    familyOf(settings).hasRule ? SHORTEST : undefined,
  );
  // A rule among objects names the odd panel, where cells label each panel right or wrong.
  const whole =
    familyOf(settings).hasRule && taskOf(problem).hasCandidates
      ? Math.log(problem.outputs)
      : labelEntropy(gridOf(settings), problem, train, settings.data.train);
  return Math.min(1, -(best?.cheapScore ?? -Infinity) / whole);
}

/** Whether nearly all objects lie each within one cell, give or take a pixel. */
function keepsToCells(
  scenes: readonly FoundScene[],
  grid: Grid,
  { width, height }: Data['problem'],
): boolean {
  const sides = [width / grid.columns, height / grid.rows];
  const outlines = scenes.flatMap((scene) => range(scene.count).map((i) => outlineOf(scene, i)));
  const isWithin = (outline: Float32Array): boolean =>
    sides.every((side, axis) => {
      const along = outline.filter((_, i) => i % 2 === axis);
      return Math.floor((min(along)! + 1.5) / side) >= Math.floor((max(along)! - 1.5) / side);
    });
  return mean(outlines, (outline) => Number(isWithin(outline)))! >= NEARLY_ALL;
}

const percent = (share: number): string => `${Math.round(100 * (1 - share))}%`;

async function choose(
  given: Overrides,
  source: Source,
  options: Watchers,
): Promise<{ regions: 'cells' | 'objects'; reason: string }> {
  const cells = (reason: string): Awaited<ReturnType<typeof choose>> => ({
    regions: 'cells',
    reason,
  });
  if (source.objects) return { regions: 'objects', reason: 'they are given' };
  const plain = { data: given.data, seed: given.seed, grid: given.grid };
  const objects = await trialOf(resolveSetup({ ...plain, regions: 'objects' }, source), options);
  const { problem, train } = objects.dataset;
  const scenes = scenesOf(train).flat();
  const isPlain = ({ isDrawing, count, found }: FoundScene): boolean =>
    isDrawing && found === count;
  if (
    mean(scenes, (scene) => Number(isPlain(scene)))! < 0.5 ||
    scenes.every(({ count }) => count === 0)
  )
    return cells('the pictures are not drawings of a few objects on a plain background');

  const cutsPanels = taskOf(problem).hasCandidates;
  const hasGrid = !cutsPanels && (given.grid ?? source.gridFor?.(source.task)) !== undefined;
  if (hasGrid && keepsToCells(scenes, gridOf(objects.settings), problem))
    return cells("the pictures' objects keep to the cells of the grid");

  const { engine } = await selectEngine(given.engine ?? 'auto');
  const { data } = objects.settings;
  const byObjects = await unexplained(objects, engine);
  if (!hasGrid && data.train < FEW && byObjects * data.train <= WORDS + LEAST_FOR_CELLS) {
    const lead =
      byObjects > NOTHING
        ? 'are too few to show that cells do better'
        : `objects explain ${percent(byObjects)} of the training labels' information, which cells cannot clearly better`;
    return { regions: 'objects', reason: `the pictures are drawings, and ${lead}` };
  }

  // The relational network gets the same examples, though it would refuse such splits in a run.
  const accepted = {
    data: { ...given.data, train: 2, validation: 1, test: 1 },
    fitness: 'train-loss' as const,
  };
  const { settings } = resolveSetup({ ...plain, ...accepted, network: 'relational' }, source);
  const gridded = await trialOf({ settings: { ...settings, data }, source }, options);
  const byCells = await unexplained(gridded, engine);
  if (Math.min(byCells, byObjects) > NOTHING) {
    const reason = 'a short search explains the training labels by neither cells nor objects';
    if (data.train >= FEW || hasGrid) return cells(reason);
    return { regions: 'objects', reason: `the pictures are drawings, and ${reason}` };
  }
  // Where the user speaks for cells, or they already do well, objects must do far better.
  const isFavoured = hasGrid || (data.train >= FEW && byCells < LITTLE);
  const bar = byCells > NOTHING ? byCells : isFavoured ? byCells / 2 : byCells + WORDS / data.train;
  return {
    regions: byObjects < bar ? 'objects' : 'cells',
    reason: `in a short search objects explain ${percent(byObjects)} of the training labels' information, and cells ${percent(byCells)}`,
  };
}

/** As `resolveSetup`, but it first chooses the regions, if they are left to a user's own pictures. */
export async function chooseSetup(
  given: Overrides,
  options: Watchers = {},
): Promise<Setup & { readonly reason?: string }> {
  const source = sourceFor(given);
  const { hasAnswers, isScene } = taskFacts(given.data?.task ?? source.task);
  const isOpen = source.isOwn && source.dimensions === undefined && !hasAnswers && !isScene;
  if (!isOpen || !leavesRegionsOpen(given)) return resolveSetup(given, source);
  const { regions, reason } = await choose(given, source, options);
  const other = regions === 'cells' ? 'objects' : 'cells';
  options.onNotice?.(`Regions: ${regions}, since ${reason}. --regions ${other} overrides this.`);
  return { ...resolveSetup({ ...given, regions }, source), reason };
}
