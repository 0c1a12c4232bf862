import { mass, printPlain, printTerm, size, type GraphData, type Term } from '../../dsl/index.js';
import type { Candidate, Member } from '../store/records.js';
import type { Settings } from '../settings/schema.js';
import { structureOf } from '../training/structure.js';

type Description = Pick<Candidate, 'program' | 'named' | 'size' | 'mass' | 'graph' | 'pairs'>;

/** The part of a candidate that follows from its program. */
export function describe(settings: Settings, program: Term, graph: GraphData): Description {
  const structure = structureOf(settings, graph);
  return {
    program: printPlain(program),
    named: printTerm(program),
    size: size(program),
    mass: mass(program),
    graph,
    ...(structure.network === 'grounded' && { pairs: [...structure.pairs] }),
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
    JSON.stringify(structureOf(settings, g)),
  );
  const evaluations =
    before === after && settings.survivors !== 'retrain' ? member.evaluations : [];
  return {
    id,
    ...describe(settings, program, graph),
    origin,
    parents,
    ...(rival !== undefined && { rival }),
    born,
    evaluations,
  };
}
