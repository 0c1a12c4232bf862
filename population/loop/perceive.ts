// Learns an encoder before evolution begins. Symbols can be learned if the program is nearly right, and
// the program can be found if the symbols are nearly right, so the two take turns. It depends on the
// seed and the training examples alone, so a resumed run does it again and gets the same encoder.
import { greatest, maxIndex } from 'd3';
import { labelEntropy, type Pupils, SYMBOLS_TABLE, symbolSamples } from '../../networks/index.js';
import { encodeColourPng } from '../../raven/index.js';
import { SearchPool } from '../../synthesis/index.js';
import type { Data } from '../data/data.js';
import type { Watchers } from '../data/load.js';
import type { Schooling } from '../families/family.js';
import { familyOf, gridOf } from '../families/index.js';
import type { Candidate, Perception } from '../store/records.js';
import { dealFolds, scorerOf, type Workbench } from '../training/job.js';
import { refill } from './refill.js';
import { includedPrograms, startLibrary } from './start.js';

const [FOLDS, MOST_ROUNDS] = [3, 4];
/** A round looks for a program that is nearly right, which takes fewer than evolution scores. */
const SEARCH = { programs: 300, rounds: 10 };

/** The first member of a short screening. */
export async function bestProgram(
  workbench: Workbench,
  pool: SearchPool,
  search = SEARCH,
): Promise<Candidate> {
  const { settings } = workbench;
  const short = { ...settings, screen: { ...settings.screen, ...search } };
  const empty = { survivors: [], programs: [], past: [] };
  const { candidates } = await refill(
    { settings: short, pool, score: await scorerOf(workbench) },
    { index: 0, library: startLibrary(settings), ...empty, included: includedPrograms(settings) },
  );
  return greatest(candidates, ({ cheapScore }) => cheapScore)!;
}

function withSymbols(dataset: Data, { fitted, symbols }: Pupils): Data {
  const { problem, train } = dataset;
  return {
    ...dataset,
    problem: { ...problem, fitted: { ...problem.fitted, ...fitted } },
    train: { ...train, tables: { ...train.tables, [SYMBOLS_TABLE]: symbols } },
  };
}

const symbolsOf = ({ train }: Data, { symbols }: Pupils, count: number): Perception['symbols'] =>
  symbolSamples(symbols, train, count).map(({ share, regions }) => ({
    share: Number(share.toFixed(4)),
    regions: regions.map(({ row, tile, picture }) => ({
      example: train.ids[row],
      region: tile,
      png: picture && Buffer.from(encodeColourPng(picture)).toString('base64'),
    })),
  }));

async function takeTurns(
  workbench: Workbench,
  schooling: Schooling,
  pool: SearchPool,
  options: Watchers,
): Promise<{ pupils: Pupils; program: Candidate }[]> {
  const { engine, settings, dataset } = workbench;
  const ids = dataset.train.ids.slice(0, settings.data.train);
  const teach = await schooling.open(
    engine,
    dataset,
    dealFolds(ids, FOLDS, `${settings.seed}/symbols`),
  );
  const rounds: { pupils: Pupils; program: Candidate }[] = [];
  const scoreOf = (round: number): number => rounds.at(round)?.program.cheapScore ?? -Infinity;
  do {
    options.signal?.throwIfAborted();
    options.onProgress?.('learning symbols', rounds.length, MOST_ROUNDS);
    const pupils = await teach(rounds.at(-1)?.program.graph.relations);
    const taught = { engine, settings: schooling.alone, dataset: withSymbols(dataset, pupils) };
    rounds.push({ pupils, program: await bestProgram(taught, pool) });
  } while (rounds.length < MOST_ROUNDS && scoreOf(-1) > scoreOf(-2));
  return rounds;
}

/** The workbench, with a learned encoder if the settings ask for one and it is of use. */
export async function perceive(
  workbench: Workbench,
  options: Watchers,
  shared?: SearchPool,
): Promise<{ workbench: Workbench; perception?: Perception }> {
  const { settings, dataset } = workbench;
  const schooling = familyOf(settings).schooling?.(settings);
  if (!schooling) return { workbench };
  const pool = shared ?? new SearchPool(options.workers);
  try {
    const fixed = schooling.above === undefined ? undefined : await bestProgram(workbench, pool);
    const others = fixed?.cheapScore;
    if (others !== undefined) {
      // What the program itself costs is no part of the labels.
      const nats = -others - settings.sizeCost * (fixed!.primitives ?? 0);
      const left =
        nats / labelEntropy(gridOf(settings), dataset.problem, dataset.train, settings.data.train);
      if (left <= schooling.above!) return { workbench };
      options.onNotice?.(
        `The fixed encoders leave ${Math.min(100, Math.round(100 * left))}% of the labels' information unexplained, so symbols are learned from the training labels.`,
      );
    }
    const turns = await takeTurns(workbench, schooling, pool, options);
    const rounds = turns.map(({ program: { program, cheapScore } }) => ({
      program,
      cheapScore: cheapScore!,
    }));
    const best = maxIndex(rounds, ({ cheapScore }) => cheapScore);
    if (rounds[best].cheapScore <= (others ?? -Infinity)) {
      options.onNotice?.('The learned symbols explain no more, and are not used.');
      return { workbench, perception: { others, rounds, symbols: [] } };
    }
    const { pupils } = turns[best];
    const symbols = symbolsOf(dataset, pupils, settings.data.train);
    options.onNotice?.(
      `Learned ${symbols.length} symbols in ${rounds.length} rounds. The report shows them.`,
    );
    return {
      workbench: { ...workbench, dataset: withSymbols(dataset, pupils) },
      perception: { others, rounds, symbols },
    };
  } finally {
    if (!shared) await pool.close();
  }
}
