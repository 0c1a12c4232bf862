import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import {
  isCurriculum,
  isCurve,
  isRun,
  readCurriculum,
  readCurve,
  readRun,
  type Run,
} from '../../population/index.js';
import {
  figureFormats,
  plotCurriculum,
  plotCurve,
  plotRun,
  plotRuns,
  readPublishedLog,
  type FigureFormat,
  type History,
} from '../../results/index.js';
import { examples, integer, jsonOption } from '../flags/options.js';
import { printResult } from '../terminal/output.js';

interface Flags {
  readonly out?: string;
  readonly format?: FigureFormat[];
  readonly member?: number[];
  readonly json?: boolean;
}

function formatList(text: string, earlier: FigureFormat[] = []): FigureFormat[] {
  const formats = text.split(',').map((name) => {
    const format = figureFormats.find((known) => known === name.trim().toLowerCase());
    if (!format) throw new InvalidArgumentError(`Choose from ${figureFormats.join(', ')}.`);
    return format;
  });
  return [...earlier, ...formats];
}

function readSource(path: string): Run | History {
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return readPublishedLog(path);
  const log = join(path, 'log.json');
  return !isRun(path) && existsSync(log) ? readPublishedLog(log) : readRun(path);
}

/** One line a figure, whatever its formats, and one for all the members or champions. */
function describe(files: readonly string[]): string {
  const folder = dirname(files[0]);
  const formats = new Map<string, string[]>();
  const members = files.filter((file) => dirname(file) !== folder);
  for (const file of files.filter((path) => dirname(path) === folder)) {
    const stem = file.slice(0, -4);
    formats.set(stem, [...(formats.get(stem) ?? []), file.slice(-3)]);
  }
  return [
    ...[...formats].map(([stem, all]) => `${stem}.${all.length > 1 ? `{${all}}` : all}`),
    ...(members.length > 0 ? [`${dirname(members[0])}/ (${members.length} files)`] : []),
  ].join('\n');
}

async function plot(paths: string[], { out, format, member }: Flags): Promise<string[]> {
  const options = { out, formats: format ?? figureFormats };
  const curriculum = paths.find(isCurriculum);
  if (curriculum !== undefined) {
    if (paths.length === 1 && !member) return plotCurriculum(readCurriculum(curriculum), options);
    throw new Error(
      `${curriculum} is a curriculum. Plot it alone and without --member, or give the runs of its tasks, which are in its folder "rounds".`,
    );
  }
  const curve = paths.find(isCurve);
  if (curve !== undefined) {
    if (paths.length === 1 && !member) return plotCurve(readCurve(curve), options);
    throw new Error(`${curve} is a generalization curve. Plot it alone and without --member.`);
  }
  const sources = paths.map(readSource);
  const [first] = sources;
  const isOneRun = sources.length === 1 && 'settings' in first;
  if (member && !isOneRun) throw new Error('--member needs a single run. Plot that run alone.');
  return isOneRun ? plotRun(first, { ...options, members: member }) : plotRuns(sources, options);
}

async function action(paths: string[], flags: Flags): Promise<void> {
  const files = await plot(paths, flags);
  const stage = isCurriculum(paths[0]) ? 'round' : isCurve(paths[0]) ? 'point' : 'iteration';
  printResult(flags.json, { files }, () =>
    files.length > 0 ? describe(files) : `Nothing to plot yet: no ${stage} has finished.`,
  );
}

export function plotCommand(): Command {
  return new Command('plot')
    .description(
      'draw the figures of a run, a curriculum or a curve, or several runs on shared axes',
    )
    .argument(
      '<run...>',
      "run folders, a curriculum's or a curve's folder, or a log.json of the published code",
    )
    .option('--out <folder>', 'where to write (default: RUN/figures for one run, else figures)')
    .option('--format <list>', `some of ${figureFormats} (default: all)`, formatList)
    .option(
      '--member <id>',
      "draw this member's graph in every format, not only as SVG",
      (text, earlier: number[] = []) => [...earlier, integer(0)(text)],
    )
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'plot runs/quick-1',
        'plot runs/quick-1 --format pdf --member 12 --out paper/figures',
        'plot runs/evolved-* runs/random-* --out comparison',
      ),
    )
    .action(action);
}
