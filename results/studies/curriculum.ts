// What a curriculum learned: its rounds, its latest champions, and the inventions that they share.
import { join } from 'node:path';
import { least, mean, sum } from 'd3';
import { parseProgram, readTerm, runProgram, withPrimitives } from '../../dsl/index.js';
import { isRun, readRun, type Curriculum, type Round, type Run } from '../../population/index.js';
import { comparisonSentence, relationRecords, type RelationRecord } from '../records/comparison.js';
import {
  inspectLibrary,
  labelsOf,
  SAMPLE_GRID,
  type Definition,
} from '../primitives/definitions.js';
import { ranked, totalUses, usesIn, type Ranked } from '../primitives/usefulness.js';

type Champion = Round['champions'][number];

export interface RoundRecord extends Pick<Round, 'index' | 'champions'> {
  /** The champions' mean test accuracy, and the programs scored and models trained to find them. */
  readonly test: number;
  readonly screened: number;
  readonly trainings: number;
  /** The names of the inventions that it learned. */
  readonly learned: readonly string[];
}

export interface TaskRecord extends Champion {
  /** The program for people, with inventions by label. */
  readonly reading: string;
  readonly sentence: string;
  readonly relations: readonly RelationRecord[];
}

export interface SharedInvention extends Definition, Ranked {
  /** The round that learned it, or 0 if the curriculum started with it. */
  readonly born: number;
  /** The tasks whose champions name it or reach it, and those among them that only reach it. */
  readonly tasks: readonly string[];
  readonly indirectTasks: readonly string[];
}

export interface CurriculumRecord {
  readonly finished: boolean;
  readonly rounds: readonly RoundRecord[];
  /** Those of the latest finished round. */
  readonly champions: readonly TaskRecord[];
  /** From the oldest on. */
  readonly inventions: readonly SharedInvention[];
}

/** Undefined if its folder was deleted, as a user may do to save room. */
export function runOf({ folder }: Curriculum, { run }: Champion): Run | undefined {
  return isRun(join(folder, run)) ? readRun(join(folder, run)) : undefined;
}

function roundRecord({ index, champions, learned }: Round): RoundRecord {
  return {
    index,
    champions,
    test: mean(champions, ({ test }) => test)!,
    screened: sum(champions, ({ screened }) => screened),
    trainings: sum(champions, ({ trainings }) => trainings),
    learned: learned.map(({ name }) => name),
  };
}

/** `primitives` is the module of the user's own primitives, without which they cannot be tried. */
export function inspectCurriculum(
  curriculum: Curriculum,
  { primitives }: { primitives?: string } = {},
): CurriculumRecord {
  const { rounds, settings } = curriculum;
  const latest = rounds.at(-1);
  if (!latest) return { finished: false, rounds: [], champions: [], inventions: [] };
  const library = primitives ? withPrimitives(primitives, latest.library) : latest.library;
  const users = latest.champions.map((one) => ({ ...one, uses: usesIn([one.named], library) }));
  const usersOf = (name: string): typeof users =>
    users.filter(({ uses }) => totalUses(uses, name) > 0);
  // Of its users' grids, the one nearest in size to the sample grid shows an invention best.
  const definitions = inspectLibrary(library, (name) => {
    const grids = usersOf(name).map(({ grid }) => grid);
    return (
      least(
        grids,
        ({ rows, columns }) =>
          Math.abs(rows - SAMPLE_GRID.rows) + Math.abs(columns - SAMPLE_GRID.columns),
      ) ?? SAMPLE_GRID
    );
  });
  const labels = labelsOf(definitions);
  const inventions = definitions.map((definition) => {
    const { name } = definition;
    return {
      ...definition,
      born: rounds.find(({ learned }) => learned.some((one) => one.name === name))?.index ?? 0,
      tasks: usersOf(name).map(({ task }) => task),
      indirectTasks: usersOf(name).flatMap(({ task, uses }) => (uses.direct.has(name) ? [] : task)),
    };
  });
  const champions = latest.champions.map((champion) => {
    const [program, { grid }] = [parseProgram(champion.named, library), champion];
    const summary = runOf(curriculum, champion)?.summary;
    const { graph } = summary?.champion ?? runProgram(program, { grid });
    const relations = relationRecords(graph.relations ?? [], grid, summary);
    const sentence = comparisonSentence('The champion', relations);
    return { ...champion, reading: readTerm(program, { labels }).text, sentence, relations };
  });
  return {
    finished: rounds.length >= settings.rounds,
    rounds: rounds.map(roundRecord),
    champions,
    inventions: ranked(
      inventions,
      ({ tasks }) => tasks.length,
      ({ tasks, indirectTasks }) => tasks.length - indirectTasks.length,
    ),
  };
}
