import { sort } from 'd3';
import type { Grid } from '../../dsl/index.js';
import type { Run } from '../../population/index.js';
import {
  describeEncoder,
  spelled,
  type MemberRecord,
  type ProgramTree,
  type RelationRecord,
  type RunRecord,
} from '../../results/index.js';
import { describeRelation } from '../terminal/relations.js';
import { fields, fitted, fixed, hanging } from './layout.js';

export function describeMembers(run: Run, { members }: RunRecord): string {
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

function describeWorth({ words, without, lost }: RelationRecord): string {
  const worth =
    without &&
    ` Without it the test accuracy is ${fixed(without.test)}, a ${lost! < 0 ? 'gain' : 'loss'} of ${fixed(Math.abs(lost!))}.`;
  return hanging('', `It compares ${words}.${worth ?? ''}`);
}

function gridStructure({ settings }: Run, member: MemberRecord, grid: Grid): Structure {
  const { primitives, cheapScore, relations = [] } = member;
  const drawn = relations.map(
    (one, i) => `${describeRelation(one.groups, i, grid)}\n${describeWorth(one)}`,
  );
  return {
    details: {
      primitives: primitives?.toString(),
      encoder: describeEncoder(settings, member),
      'cheap score': cheapScore?.toFixed(3),
    },
    section: `Relations\n${drawn.join('\n\n')}`,
  };
}

function objectStructure({ primitives, cheapScore, parts = [] }: MemberRecord): Structure {
  const lines = parts.map(({ words, without }, at) => {
    const worth =
      without && without.test >= 0
        ? ` Without it the test accuracy is ${fixed(without.test)}.`
        : '';
    return hanging(`${at + 1}. `, `It groups ${words}.${worth}`);
  });
  return {
    details: { primitives: primitives?.toString(), 'cheap score': cheapScore?.toFixed(3) },
    section: ['Parts', ...lines].join('\n'),
  };
}

export function describeMember(run: Run, member: MemberRecord): string {
  const { id, champion, size, mass, grid, test } = member;
  const { named, program } = member.brief ?? member;
  const structure = grid
    ? gridStructure(run, member, grid)
    : (member.parts ? objectStructure : portStructure)(member);
  const lineage = member.lineage.map(({ id, born, fitness, validation, origin, parents }) => {
    const from = parents.length > 0 ? ` of ${parents.join(' and ')}` : '';
    return [id, born, fixed(fitness), fixed(validation), origin + from];
  });
  const scores = member.scores.map(({ iteration, rank, fitness, train, validation, discarded }) => {
    const fate = discarded ? 'discarded' : 'kept';
    return [iteration, rank, ...[fitness, train, validation].map(fixed), fate];
  });
  const details = fields({
    reads: member.reading,
    program: named,
    expansion: program === named ? undefined : program,
    size: `${size} as written, ${mass} expanded`,
    ...structure.details,
    children: member.children.join(' '),
    test: test === undefined ? undefined : fixed(test),
  });
  return [
    ...(member.sentence ? [hanging('', member.sentence)] : []),
    `Member ${id}${champion ? ', the champion' : ''}\n${details}`,
    ...(member.parts ? [] : [['Tree', ...treeLines(member.tree)].join('\n')]),
    structure.section,
    `Lineage\n${fitted([['member', 'born', 'fitness', 'validation', 'origin'], ...lineage])}`,
    `Scores\n${fitted([['iteration', 'rank', 'fitness', 'train', 'validation', 'fate'], ...scores])}`,
  ].join('\n\n');
}
