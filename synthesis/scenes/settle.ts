// The normal form of a part over objects: with no statement that the probe scenes show to be needless.
import {
  asSettled,
  type Block,
  hasStrayFork,
  lengthOf,
  normalize,
  probeScenes,
  type ScenePart,
  scenePartOf,
  scenePartsOf,
  type Settled,
  shortened,
  startsTwice,
  statementsOf,
  type Term,
  traceOf,
} from '../../dsl/index.js';
import { withinLimits } from '../search/strategy.js';

/** With these bounds a part stays within the machine's steps on the most objects that a scene has. */
const [MOST_LOOPS, MOST_WORDS] = [3, 24];

/** The power of the number of objects that a block's work grows with. */
function loopsIn(block: Block): number {
  return block.reduceRight((rest, { op, bodies }) => {
    if (op === 'another') return 1 + rest;
    const own = Number(op === 'alike' || (bodies.length > 0 && op !== 'group'));
    return Math.max(rest, own + Math.max(0, ...bodies.map(loopsIn)));
  }, 0);
}

/** The parts of a draft. None if it costs too much, or if one starts twice or makes no group in any probe scene. */
export function partsMadeBy(block: Block): ScenePart[] {
  if (lengthOf(block) > MOST_WORDS || loopsIn(block) > MOST_LOOPS || hasStrayFork(block)) return [];
  const isOfUse = (part: ScenePart): boolean =>
    !startsTwice(part.block) && part.traces.some(Boolean);
  const made = withinLimits(() => {
    const parts = scenePartsOf(block);
    return parts.every(isOfUse) ? parts : [];
  });
  return made ?? [];
}

function shrunk(part: ScenePart): ScenePart {
  // Too few probes show what a rare part does to say that anything in it is needless.
  if (part.isRare) return part;
  const { traces } = part;
  const behaves = (block: Block): boolean =>
    !hasStrayFork(block) && probeScenes().every((scene, i) => traceOf(block, scene) === traces[i]);
  let { block } = part;
  for (let next; (next = shortened(block, behaves));) block = next;
  return scenePartOf(block);
}

const settled = new WeakMap<ScenePart, Settled>();

export function settle(part: ScenePart): Settled {
  if (!settled.has(part))
    settled.set(part, asSettled({ block: shrunk(part).block, keys: [part.key] }));
  return settled.get(part)!;
}

export const settledParts = (program: Term): Settled[] =>
  scenePartsOf(statementsOf(normalize(program))).map(settle);
