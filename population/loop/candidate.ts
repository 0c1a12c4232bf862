import { type GraphData, mass, printPlain, printTerm, size, type Term } from '../../dsl/index.js';
import { familyOf, gridOf, structureOf } from '../families/index.js';
import type { Settings } from '../settings/schema.js';
import type { Candidate, Member } from '../store/records.js';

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
  return {
    program: printPlain(program, { grid: gridOf(settings) }),
    named: printTerm(program),
    size: size(program),
    mass: mass(program),
    graph,
    ...familyOf(settings).describe?.(program, { graph, encoder, cheapScore }, gridOf(settings)),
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
