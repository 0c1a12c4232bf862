/** What every set of puzzles or of images offers, whatever the format of its files. */
import { range } from 'd3';
import { resizeSquare } from '../images/resize.js';
import type { Question, Rules } from '../puzzles/puzzle.js';
import { joinPanels, panelSize } from '../puzzles/render.js';
import type { Account } from './account.js';

export const DEFAULT_SIZE = 128;

/** In the order in which they choose, so that the size of a later one cannot move an earlier. */
export const splits = ['test', 'validation', 'train'] as const;
export type Split = (typeof splits)[number];

/** Numbered things that can be split. */
export interface Collection {
  /** The folder, or words for the generator, to start a message. */
  readonly name: string;
  /** Infinite for the generator. */
  readonly count: number;
  /** The split that the folder itself gives each. */
  readonly splitOf?: (index: number) => Split;
  /** A seed's split keeps the shares of these groups. */
  readonly groupOf?: (index: number) => string;
  /** An image of each, where only the files tell what size they have. */
  readonly pathOf?: (index: number) => string;
  /** How a folder was understood. */
  readonly account?: () => Account;
}

/** The answer (undefined), or a wrong last panel by its number. */
export type Completion = number | undefined;

/** One puzzle. Nothing is read or drawn until it is asked for. */
export interface Entry {
  readonly name: string;
  readonly layout: () => string;
  readonly rules: () => Rules;
  /** At the given size if they are put together from panels, and otherwise as they are stored. */
  readonly matrices: (completions: readonly Completion[], size: number) => Uint8Array[];
}

export interface PanelEntry extends Entry {
  /** Square pictures of the eight given panels, and then of the choices. */
  readonly panels: () => Uint8Array[];
  readonly target: () => number;
}

export interface AnnotatedEntry extends PanelEntry {
  readonly question: () => Question;
  /** Whether there is a `question`, where a file for it may be absent. */
  readonly hasShapes?: () => boolean;
}

export interface PuzzleSet<Puzzle extends Entry = AnnotatedEntry> extends Collection {
  /** The side of a matrix, unless another is asked for. */
  readonly size: number;
  /** Whether matrices are put together from panels, and so have no size of their own. */
  readonly composed?: boolean;
  /** Whether its files have only the panels and the answer, so that `choice` is its one task. */
  readonly lacksRules?: boolean;
  /** Wrong answers a puzzle. */
  readonly alternatives: number;
  readonly entry: (index: number) => Puzzle;
}

/** Matrices from eight given panels and the choices after them. Only those shown are asked for. */
export function composeMatrices(
  panel: (at: number) => Uint8Array,
  target: number,
  completions: readonly Completion[],
  size: number,
): Uint8Array[] {
  const frame = { size, lineWidth: 1 };
  const shrink = (at: number): Uint8Array => resizeSquare(panel(at), panelSize(frame));
  const given = range(8).map(shrink);
  return completions.map((wrong) => {
    const choice = wrong === undefined ? target : wrong + Number(wrong >= target);
    return joinPanels([...given, shrink(8 + choice)], frame);
  });
}
