import {
  mass,
  primitiveCount,
  printPlain,
  printTerm,
  size,
  type GraphData,
  type Term,
} from '../../dsl/index.js';
import type { Candidate, Member } from '../store/records.js';
import { gridOf, type Settings } from '../settings/schema.js';
import { structureOf } from '../training/structure.js';

type Description = Pick<
  Candidate,
  'program' | 'named' | 'size' | 'mass' | 'graph' | 'pairs' | 'primitives'
> &
  Design;
type Design = Pick<Candidate, 'graph' | 'encoder' | 'cheapScore'>;

/** The part of a candidate that follows from its program. */
export function describe(
  settings: Settings,
  program: Term,
  { graph, encoder, cheapScore }: Design,
): Description {
  const structure = structureOf(settings, { graph });
  return {
    program: printPlain(program, { grid: gridOf(settings) }),
    named: printTerm(program),
    size: size(program),
    mass: mass(program),
    graph,
    ...(structure.network === 'grounded' && { pairs: [...structure.pairs] }),
    ...(structure.network === 'relational' && {
      primitives: primitiveCount(program),
      encoder,
      cheapScore,
    }),
  };
}

/** A survivor under a new program. It keeps its scores only if its network stays the same. */
export function carryOver(
  settings: Settings,
  member: Member,
  program: Term,
  graph: GraphData,
): Candidate {
  const { id, origin, parents, rival, born } = member;
  const [before, after] = [member.graph, graph].map((g) =>
    JSON.stringify(structureOf(settings, { graph: g })),
  );
  const evaluations =
    before === after && settings.survivors !== 'retrain' ? member.evaluations : [];
  return {
    id,
    ...describe(settings, program, { ...member, graph }),
    origin,
    parents,
    ...(rival !== undefined && { rival }),
    born,
    evaluations,
  };
}
