import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { type Grid, readLibrary, withPrimitives } from '../../dsl/index.js';
import { familyOf, isCurriculum, isRun, readCurriculum, readRun } from '../../population/index.js';
import {
  type Definition,
  inspectCurriculum,
  inspectLibrary,
  inspectMember,
  inspectRun,
} from '../../results/index.js';
import { describeCurriculum, describeShared } from '../inspect/curriculum.js';
import { describeDefinition, describeLibrary } from '../inspect/inventions.js';
import { describeMember, describeMembers } from '../inspect/members.js';
import { describeRun, describeUsed } from '../inspect/run.js';
import { primitivesOption } from '../flags/library.js';
import { examples, integer, jsonOption, parseGrid } from '../flags/options.js';
import { printResult } from '../terminal/output.js';

interface Flags {
  readonly invention?: string;
  readonly member?: number;
  readonly champion?: boolean;
  readonly members?: boolean;
  readonly grid?: Grid;
  readonly primitives?: string;
  readonly json?: boolean;
}

/** Prints the invention that `--invention` gives by its name or its label. */
function printInvention<T extends Definition>(
  path: string,
  all: readonly T[],
  { invention, json }: Flags,
  describe: (invention: T, all: readonly T[]) => string,
): void {
  const found = all.find(({ name, label }) => name === invention || label === invention);
  if (!found) {
    const names = all.map(({ name, label }) => (label ? `${name} (${label})` : name)).join(', ');
    const remedy = names ? `Give one of ${names}` : 'It has learned none';
    throw new Error(`${path} has no invention "${invention}". ${remedy}.`);
  }
  printResult(json, found, () => describe(found, all));
}

const asksForMembers = ({ champion, members, member }: Flags): boolean =>
  Boolean(champion || members) || member !== undefined;

function showRun(folder: string, flags: Flags): void {
  const { invention, member, champion, members, json } = flags;
  const run = readRun(folder, flags);
  if (champion || member !== undefined) {
    const record = inspectMember(run, member);
    return printResult(json, record, () => describeMember(run, record));
  }
  const record = inspectRun(run);
  if (invention !== undefined)
    return printInvention(folder, record.inventions, flags, describeUsed);
  printResult(json, record, () =>
    members ? describeMembers(run, record) : describeRun(record, familyOf(run.settings).hasRule),
  );
}

function showCurriculum(folder: string, flags: Flags): void {
  const curriculum = readCurriculum(folder);
  if (asksForMembers(flags)) {
    const run = curriculum.rounds.at(-1)?.champions[0].run;
    const example = run ? `, such as ${join(folder, run)}` : '';
    throw new Error(
      `${folder} is a curriculum, whose members belong to its tasks. Give the run of one task${example}.`,
    );
  }
  const record = inspectCurriculum(curriculum, flags);
  if (flags.invention !== undefined)
    return printInvention(folder, record.inventions, flags, describeShared);
  printResult(flags.json, record, () => describeCurriculum(curriculum, record));
}

function showLibrary(file: string, flags: Flags): void {
  if (asksForMembers(flags))
    throw new Error(`${file} is a library, which has no members. Give a run's folder.`);
  const { primitives, grid } = flags;
  const library = primitives ? withPrimitives(primitives, readLibrary(file)) : readLibrary(file);
  const inventions = inspectLibrary(library, grid && (() => grid));
  if (flags.invention !== undefined)
    return printInvention(file, inventions, flags, describeDefinition);
  printResult(flags.json, { inventions }, () => describeLibrary(inventions));
}

function action(path: string, flags: Flags): void {
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return showLibrary(path, flags);
  const inner = join(path, 'library.json');
  if (!isRun(path) && !isCurriculum(path) && existsSync(inner)) return showLibrary(inner, flags);
  if (flags.grid) {
    throw new Error(
      '--grid is for a library file; a run or a curriculum has its own grids. Leave it out.',
    );
  }
  return isCurriculum(path) ? showCurriculum(path, flags) : showRun(path, flags);
}

export function inspectCommand(): Command {
  const views = ['invention', 'member', 'champion', 'members'];
  const view = (flags: string, description: string): Option => {
    const option = new Option(flags, description);
    return option.conflicts(views.filter((name) => name !== option.name()));
  };
  return new Command('inspect')
    .description('explain learned primitives and champions, or take one member of a run apart')
    .argument('<path>', 'the folder of a run or a curriculum, finished or not, or a library file')
    .addOption(view('--invention <name>', 'only this invention, by its name or its label'))
    .addOption(
      view('--member <id>', 'its tree, relations or trace, lineage and scores').argParser(
        integer(0),
      ),
    )
    .addOption(view('--champion', 'the same for the champion'))
    .addOption(view('--members', 'list every member, the fittest first'))
    .option('--grid <RxC>', 'the grid to show a library file on (default: 4x4)', parseGrid)
    .addOption(primitivesOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'inspect runs/quick-1',
        'inspect runs/quick-1 --champion',
        'inspect runs/quick-1 --member 12 --json',
        'inspect runs/curriculum --invention fn_2',
      ),
    )
    .action(action);
}
