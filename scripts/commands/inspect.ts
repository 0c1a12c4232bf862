import { Command, Option } from 'commander';
import { max, sort, sum } from 'd3';
import type { Grid, Relation } from '../../dsl/index.js';
import { readRun, type Run } from '../../population/index.js';
import {
  describeEncoder,
  inspectMember,
  inspectRun,
  spelled,
  type InventionRecord,
  type MemberRecord,
  type ProgramTree,
  type RunRecord,
} from '../../results/index.js';
import { primitivesOption } from '../library-flags.js';
import { examples, integer, jsonOption } from '../options.js';
import { printResult, table } from '../output.js';
import { describeRelation } from '../relations.js';

interface Flags {
  readonly invention?: string;
  readonly member?: number;
  readonly champion?: boolean;
  readonly members?: boolean;
  readonly primitives?: string;
  readonly json?: boolean;
}

type Row = readonly (string | number)[];

const NARROWEST_TEXT = 20;

const screenWidth = (): number => process.stdout.columns || Number(process.env.COLUMNS) || 100;
const fixed = (value: number): string => value.toFixed(3);

/** `text` after `first`, broken at spaces to fit the screen; further lines start with `rest`. */
function hanging(first: string, text: string, rest = ' '.repeat(first.length)): string {
  const room = Math.max(NARROWEST_TEXT, screenWidth() - first.length);
  const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S{${room}}`, 'g')) ?? [''];
  return lines.map((line, i) => ((i === 0 ? first : rest) + line).trimEnd()).join('\n');
}

/** A table whose last column wraps: in place or, where there is no room, on lines of its own. */
function fitted(rows: readonly Row[]): string {
  const starts = table(rows.map((row) => [...row.slice(0, -1), '|'])).split('\n');
  const longest = max(rows, (row) => String(row.at(-1)).length)!;
  const fits = starts[0].length + Math.min(longest, NARROWEST_TEXT) <= screenWidth();
  return starts
    .map((marked, i) => {
      const [start, text] = [marked.slice(0, -1), String(rows[i].at(-1))];
      return fits || !text ? hanging(start, text) : `${start.trimEnd()}\n${hanging('    ', text)}`;
    })
    .join('\n');
}

const fields = (entries: Record<string, string | undefined>): string =>
  fitted(Object.entries(entries).flatMap(([name, value]) => (value ? [[`  ${name}`, value]] : [])));

const describeRelations = (relations: readonly Relation[], grid: Grid): string =>
  relations.map((relation, i) => describeRelation(relation, i, grid)).join('\n\n');

function describeInvention(invention: InventionRecord): string {
  const { name, type, body, expansion, born, weight, uses, indirectUses, effect } = invention;
  const { grouping } = invention;
  const groups = grouping && describeRelations(grouping.relations, grouping.grid);
  const where = effect?.setup.length ? `after ${effect.setup.join(' ')}` : 'at the start';
  return `${hanging(`${name} : `, type)}\n${fields({
    body,
    expansion: expansion === body ? undefined : expansion,
    learned: `${born > 0 ? `in iteration ${born}` : 'before this run'}; weight ${fixed(weight)}`,
    'builds on': invention.buildsOn.join(', '),
    'used by': invention.usedBy.join(', '),
    uses: `${uses.join(' ')} by iteration`,
    indirect: sum(indirectUses) > 0 ? `${indirectUses.join(' ')} through others` : undefined,
    effect: grouping
      ? `${grouping.call} makes these groups:`
      : effect && `${effect.call} ${where}: ${effect.description}`,
  })}${groups ? `\n${groups.replace(/^(?=.)/gm, '    ')}` : ''}`;
}

function describeRun({ finished, iterations, champion, inventions, members }: RunRecord): string {
  if (iterations === 0) return 'No iteration has finished yet, so there is nothing to inspect.';
  const rows = inventions.map(({ name, type, born, weight, uses, indirectUses }) => {
    return [name, born, fixed(weight), sum(uses), sum(indirectUses), type];
  });
  const header = ['invention', 'born', 'weight', 'uses', 'indirect uses', 'type'];
  const closing =
    `${finished ? 'Finished' : 'Unfinished'} at iteration ${iterations}, with ${members.length} ` +
    `members scored. The ${finished ? 'champion' : 'fittest so far'} is member ${champion}. ` +
    'See it with --champion, another with --member ID, and all with --members.';
  return [
    ...inventions.map(describeInvention),
    rows.length > 0 ? fitted([header, ...rows]) : 'This run has learned no inventions.',
    hanging('', closing),
  ].join('\n\n');
}

function describeMembers(run: Run, { members }: RunRecord): string {
  const rows = sort(members, ({ fitness }) => -fitness).map((member) => [
    member.id,
    member.born,
    member.origin,
    ...[member.fitness, member.train, member.validation].map(fixed),
    spelled(run, member.named),
  ]);
  return fitted([['id', 'born', 'origin', 'fitness', 'train', 'validation', 'program'], ...rows]);
}

function treeLines({ chain, branches }: ProgramTree, first = '', rest = ''): string[] {
  return [
    hanging(first, chain.join(' > '), rest),
    ...branches.flatMap((branch, i) =>
      i < branches.length - 1
        ? treeLines(branch, `${rest}├─ `, `${rest}│  `)
        : treeLines(branch, `${rest}└─ `, `${rest}   `),
    ),
  ];
}

/** What a member's program builds: its fields, and then a section of its own. */
interface Structure {
  readonly details: Record<string, string | undefined>;
  readonly section: string;
}

function portStructure({ graph, pairs, trace }: MemberRecord): Structure {
  const rows = trace.map(({ action, depth, cursor, port, stack, change }, i) => {
    return [i + 1, '  '.repeat(depth) + action, cursor, port, stack.at(-1) ?? '-', change];
  });
  return {
    details: {
      nodes: graph.nodes.join(' '),
      edges: graph.edges
        .map(({ source, target, port }) => `${source}-${target}:p${port}`)
        .join(' '),
      compares: pairs?.map((pair) => pair.join('-')).join(' '),
    },
    section: `Trace\n${fitted([['step', 'action', 'cursor', 'port', 'top', 'change'], ...rows])}`,
  };
}

function gridStructure({ settings }: Run, member: MemberRecord, grid: Grid): Structure {
  const { primitives, cheapScore, graph } = member;
  return {
    details: {
      primitives: primitives?.toString(),
      encoder: describeEncoder(settings, member),
      'cheap score': cheapScore?.toFixed(3),
    },
    section: `Relations\n${describeRelations(graph.relations ?? [], grid)}`,
  };
}

function describeMember(run: Run, member: MemberRecord): string {
  const { id, champion, size, mass, grid, test } = member;
  const { named, program } = member.brief ?? member;
  const structure = grid ? gridStructure(run, member, grid) : portStructure(member);
  const lineage = member.lineage.map(({ id, born, fitness, validation, origin, parents }) => {
    const from = parents.length > 0 ? ` of ${parents.join(' and ')}` : '';
    return [id, born, fixed(fitness), fixed(validation), origin + from];
  });
  const scores = member.scores.map(({ iteration, rank, fitness, train, validation, discarded }) => {
    const fate = discarded ? 'discarded' : 'kept';
    return [iteration, rank, ...[fitness, train, validation].map(fixed), fate];
  });
  const details = fields({
    program: named,
    expansion: program === named ? undefined : program,
    size: `${size} as written, ${mass} expanded`,
    ...structure.details,
    children: member.children.join(' '),
    test: test === undefined ? undefined : fixed(test),
  });
  return [
    `Member ${id}${champion ? ', the champion' : ''}\n${details}`,
    ['Tree', ...treeLines(member.tree)].join('\n'),
    structure.section,
    `Lineage\n${fitted([['member', 'born', 'fitness', 'validation', 'origin'], ...lineage])}`,
    `Scores\n${fitted([['iteration', 'rank', 'fitness', 'train', 'validation', 'fate'], ...scores])}`,
  ].join('\n\n');
}

function action(
  folder: string,
  { invention, member, champion, members, primitives, json }: Flags,
): void {
  const run = readRun(folder, { primitives });
  if (champion || member !== undefined) {
    const record = inspectMember(run, member);
    return printResult(json, record, () => describeMember(run, record));
  }
  const record = inspectRun(run);
  if (invention === undefined) {
    return printResult(json, record, () =>
      members ? describeMembers(run, record) : describeRun(record),
    );
  }
  const found = record.inventions.find(({ name }) => name === invention);
  if (!found) {
    const names = record.inventions.map(({ name }) => name).join(', ');
    const remedy = names ? `Give one of ${names}` : 'It has learned none';
    throw new Error(`${folder} has no invention "${invention}". ${remedy}.`);
  }
  printResult(json, found, () => describeInvention(found));
}

export function inspectCommand(): Command {
  const views = ['invention', 'member', 'champion', 'members'];
  const view = (flags: string, description: string): Option => {
    const option = new Option(flags, description);
    return option.conflicts(views.filter((name) => name !== option.name()));
  };
  return new Command('inspect')
    .description("list a run's learned primitives, or take one member apart")
    .argument('<run>', 'a run folder, finished or not')
    .addOption(view('--invention <name>', 'only this invention'))
    .addOption(
      view('--member <id>', 'its tree, relations or trace, lineage and scores').argParser(
        integer(0),
      ),
    )
    .addOption(view('--champion', 'the same for the champion'))
    .addOption(view('--members', 'list every member, the fittest first'))
    .addOption(primitivesOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'inspect runs/quick-1',
        'inspect runs/quick-1 --champion',
        'inspect runs/quick-1 --member 12 --json',
      ),
    )
    .action(action);
}
