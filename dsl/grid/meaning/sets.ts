// The words for the ways and the sets of a template. What has no hole is measured on the probes, and
// what has one is put together from the measured pieces around it.
import type { Grid } from '../../graphs/graph.js';
import { type Block, holds, isMove, type Statement } from '../statements.js';
import { isHole } from '../template.js';
import { isStill, motionLabel, motionWords } from './motion.js';
import { actionsOf, motionOf, type Probes, shapeOf } from './probes.js';
import { type SetWords, shapeWords } from './shape-words.js';
import { joined, type Phrase } from './words.js';

export interface Scene {
  readonly probes: Probes;
  /** The grid that the invention is used on. */
  readonly home: Grid;
  /** For each hole, its name and whether it is a way to move. */
  readonly holes: readonly { readonly name: string; readonly isStep: boolean }[];
}

export const hasHoles = (block: Block): boolean => holds(block, isHole);

export const holeOf = (each: Statement, { holes }: Scene): Scene['holes'][number] | undefined =>
  isHole(each) ? holes[Number(each.op.slice(1))] : undefined;

export function onlyMoves(each: Statement, scene: Scene): boolean {
  if (!each.own) return isMove(each) || holeOf(each, scene)?.isStep === true;
  if (each.bodies.length > 0) return false;
  const { picks, groups } = actionsOf([each], scene.probes);
  return !picks && !groups;
}

/** Cuts a block between any two statements that do not belong together. */
export function runsOf(block: Block, together: (a: Statement, b: Statement) => boolean): Block[] {
  const runs: Statement[][] = [];
  block.forEach((each, at) => {
    if (at > 0 && together(block[at - 1], each)) runs.at(-1)!.push(each);
    else runs.push([each]);
  });
  return runs;
}

/** The way that a block moves, as in "STEP followed by a half turn". Nothing if it stays put. */
export function wayOf(block: Block, scene: Scene): Phrase | undefined {
  const moves = block.filter((each) => isMove(each) || isHole(each) || each.own);
  const runs = runsOf(moves, (a, b) => (hasHoles([a, b]) ? isHole(a) && a.op === b.op : true));
  const legs = runs.flatMap((run): Phrase[] => {
    const hole = holeOf(run[0], scene);
    if (hole) {
      if (run.length === 1) return [{ words: hole.name, label: 'step' }];
      return [{ words: `a ${run.length}-fold ${hole.name}`, label: `step${run.length}x` }];
    }
    const motion = hasHoles(run) ? undefined : motionOf(run, scene.probes);
    if (motion)
      return isStill(motion) ? [] : [{ words: motionWords(motion), label: motionLabel(motion) }];
    return run.map(({ op }) => ({ words: `the move of "${op}"`, label: op }));
  });
  if (legs.length === 0) return undefined;
  return {
    words: legs.map(({ words }) => words).join(' followed by '),
    label: joined(...legs.map(({ label }) => label)),
  };
}

/** What one statement picks, once the cursor has gone some way. */
function pickedBy(each: Statement, lead: Block, scene: Scene): SetWords | undefined {
  if (!hasHoles([...lead, each])) {
    const shape = shapeOf([...lead, each], scene.probes);
    return shape && shapeWords(shape);
  }
  const way = wayOf(lead, scene);
  const from = way ? `its image under ${way.words}` : 'it';
  if (each.op === 'pick') {
    return { hasSelf: !way, others: way ? [from] : [], label: way?.label ?? 'region' };
  }
  const step = each.op === 'orbit' && !each.own && wayOf(each.bodies[0], scene);
  const [inner, ...more] = step ? each.bodies[1] : [each];
  if (!inner || more.length > 0) return undefined;
  const reached = step && `all regions reached from ${from} by repeating ${step.words}`;
  if (reached && inner.op === 'pick') {
    return { hasSelf: !way, others: [reached], label: joined(way?.label, step.label, 'orbit') };
  }
  const body = holeOf(inner, scene);
  if (!body || body.isStep) return undefined;
  const places = reached ? `${from} and from ${reached}` : from;
  return {
    hasSelf: false,
    others: [`whatever ${body.name} picks from ${places}`],
    label: joined(step && step.label, 'body'),
  };
}

/** What a block that makes no groups picks. Nothing if that cannot be said as a list. */
export function setOf(block: Block, scene: Scene): SetWords | undefined {
  if (holds(block, ({ op }) => op === 'group')) return undefined;
  if (!hasHoles(block) && actionsOf(block, scene.probes).groups) return undefined;
  const whole = !hasHoles(block) && shapeOf(block, scene.probes);
  if (whole) return shapeWords(whole);
  const [lead, pieces]: [Statement[], SetWords[]] = [[], []];
  for (const each of block) {
    if (onlyMoves(each, scene)) {
      lead.push(each);
      continue;
    }
    // A body or a user's primitive may leave the cursor anywhere.
    const isLost = each.own || (isHole(each) && each !== block.at(-1));
    const piece = isLost ? undefined : pickedBy(each, lead, scene);
    if (!piece) return undefined;
    pieces.push(piece);
  }
  if (pieces.length < 2) return pieces[0];
  const labels = pieces.filter(({ others }) => others.length > 0).map(({ label }) => label);
  const isPair = pieces.length === 2 && labels.length === 1 && !/body|orbit/.test(labels[0]);
  return {
    hasSelf: pieces.some(({ hasSelf }) => hasSelf),
    others: [...new Set(pieces.flatMap(({ others }) => others))],
    label: joined(labels.join('_and_') || 'region', isPair && 'pair'),
  };
}
