import { sort } from 'd3';
import {
  type Grid,
  isIdentity,
  parseProgram,
  printTerm,
  readTerm,
  spine,
  startState,
  type Term,
  traceProgram,
} from '../../dsl/index.js';
import { gridOf, hasGroups, type Member, type Run } from '../../population/index.js';
import { labelsOf } from '../primitives/definitions.js';
import { definitionsOf } from '../primitives/inventions.js';
import { describeChange, type Snapshot, snapshotOf } from '../primitives/snapshot.js';
import { spelled } from '../words/spelling.js';
import { comparisonSentence, type RelationRecord, relationRecords } from './comparison.js';
import { allMembers, leader, memberById } from './members.js';
import { type PartRecord, partRecords, sentenceFor } from './rule.js';

/** A program's tree, in which a run of calls that each take one argument is a single node. */
export interface ProgramTree {
  readonly chain: readonly string[];
  /** The arguments of the chain's last call. */
  readonly branches: readonly ProgramTree[];
}

export interface Step extends Snapshot {
  readonly action: string;
  /** How many `func` bodies and probes the step lies within. */
  readonly depth: number;
  /** Empty if the step changed nothing. */
  readonly change: string;
}

type Relative = Pick<Member, 'id' | 'origin' | 'parents' | 'born' | 'fitness' | 'validation'>;
type Scores = Pick<Member, 'fitness' | 'train' | 'validation' | 'discarded'>;

export interface MemberRecord extends Member {
  readonly champion: boolean;
  /** Only the champion is scored on the test set. */
  readonly test?: number;
  /** The program for people, with inventions by label and sequences in the order that they run. */
  readonly reading: string;
  readonly tree: ProgramTree;
  /** Of the port machine, so empty for a grid program. */
  readonly trace: readonly Step[];
  /** For a grid program: the grid that its relations lie on, and its texts in the brief spelling. */
  readonly grid?: Grid;
  readonly brief?: Pick<Member, 'named' | 'program'>;
  /** For a grid program: what it compares, in one sentence and for each relation. */
  readonly sentence?: string;
  readonly relations?: readonly RelationRecord[];
  /** For a program over objects, whose `sentence` is its rule. */
  readonly parts?: readonly PartRecord[];
  /** The member and its ancestors, the youngest first. */
  readonly lineage: readonly Relative[];
  readonly children: readonly number[];
  /** For each iteration that it took part in. */
  readonly scores: readonly (Scores & { readonly iteration: number; readonly rank: number })[];
}

function treeOf(term: Term, isBrief: boolean): ProgramTree {
  const chain: string[] = [];
  for (;;) {
    const { head, args } = spine(term);
    const parts = head.kind === 'lambda' ? [head.body, ...args] : [...args];
    while (isBrief && 'name' in head && parts.length > 0 && isIdentity(parts.at(-1)!)) parts.pop();
    chain.push(head.kind === 'lambda' ? 'lam' : printTerm(head));
    if (parts.length !== 1) return { chain, branches: parts.map((part) => treeOf(part, isBrief)) };
    [term] = parts;
  }
}

function stepsOf(program: Term): Step[] {
  let before = snapshotOf(startState);
  return traceProgram(program).map(({ primitive, part, depth, state }) => {
    const after = snapshotOf(state);
    const change = describeChange(before, after);
    before = after;
    return { action: part ? `${primitive}: ${part}` : primitive, depth, ...after, change };
  });
}

function lineageOf(members: readonly Member[], id: number): Relative[] {
  const line = new Set([id]);
  // Parents are older than their children, so one pass from the youngest finds them all.
  const found = sort(members, (member) => -member.id).filter((member) => {
    if (line.has(member.id)) for (const parent of member.parents) line.add(parent);
    return line.has(member.id);
  });
  return found.map(({ id, origin, parents, born, fitness, validation }) => {
    return { id, origin, parents, born, fitness, validation };
  });
}

/** Without an id, the champion or, in an unfinished run, the fittest of the latest iteration. */
export function inspectMember(run: Run, id = leader(run)?.id ?? 0): MemberRecord {
  const member = memberById(run, id);
  const members = allMembers(run);
  const champion = run.summary?.champion.id === id;
  const [isGrid, isRule] = [hasGroups(run.settings), member.graph.parts !== undefined];
  const scores = run.iterations.flatMap(({ index, members: ranked }) => {
    const place = ranked.findIndex((other) => other.id === id);
    if (place < 0) return [];
    const { fitness, train, validation, discarded } = ranked[place];
    return [{ iteration: index, rank: place + 1, fitness, train, validation, discarded }];
  });
  const program = parseProgram(member.named, run.iterations.at(-1)!.library);
  const grid = gridOf(run.settings);
  const relations = relationRecords(
    member.graph.relations ?? [],
    grid,
    champion ? run.summary : undefined,
    run.summary?.problem,
  );
  return {
    ...member,
    champion,
    test: champion ? run.summary!.champion.test : undefined,
    reading: readTerm(program, { labels: labelsOf(definitionsOf(run)) }).text,
    tree: treeOf(program, isGrid || isRule),
    trace: isGrid || isRule ? [] : stepsOf(parseProgram(member.program)),
    ...(isGrid && {
      grid,
      sentence: comparisonSentence(champion ? 'The champion' : `Member ${id}`, relations),
      relations,
    }),
    ...(isRule && { sentence: sentenceFor(run, member), parts: partRecords(run, member) }),
    ...((isGrid || isRule) && {
      brief: { named: spelled(run, member.named), program: spelled(run, member.program) },
    }),
    lineage: lineageOf(members, id),
    children: members.filter(({ parents }) => parents.includes(id)).map((child) => child.id),
    scores,
  };
}
