// What a template does, as clauses in the order in which it does them.
import { effectOf } from '../machine.js';
import { type Block, isMove, type Statement, statement, withBodies } from '../statements.js';
import { imageWords, isShift, isStill, motionLabel } from './motion.js';
import { actionsOf, motionOf, shapeOf, wholeShapeOf } from './probes.js';
import { tilingWords } from './relation.js';
import { hasHoles, holeOf, onlyMoves, runsOf, type Scene, setOf, wayOf } from './sets.js';
import {
  cursorSet,
  eachLabel,
  eachSet,
  type SetWords,
  shapeWords,
  WHOLE_GRID,
} from './shape-words.js';
import { blockOf } from './shape.js';
import { joined, listOf, type Phrase } from './words.js';

export interface Clause extends Phrase {
  /** For a plain rule that groups the whole grid: the words after "groups". */
  readonly rule?: string;
}

const ruleClause = ({ words, label }: Phrase): Clause => ({
  words: `groups ${words}`,
  label,
  rule: words,
});

/** Rules that follow one another share a verb. */
export function inTurn(clauses: readonly Clause[]): Phrase {
  const label = clauses.map((clause) => clause.label).join('_and_') || 'nothing';
  if (clauses.length > 1 && clauses.every(({ rule }) => rule)) {
    return { words: `groups ${listOf(clauses.map(({ rule }) => rule!))}`, label };
  }
  return { words: clauses.map(({ words }) => words).join(', then ') || 'does nothing', label };
}

function moveClauses(block: Block, scene: Scene): Clause[] {
  const motion = !hasHoles(block) && motionOf(block, scene.probes);
  if (!motion) {
    const way = wayOf(block, scene);
    return way
      ? [{ words: `moves the cursor by ${way.words}`, label: joined('go', way.label) }]
      : [];
  }
  if (isStill(motion)) return [];
  const image = imageWords(motion);
  const where = isShift(motion) ? image.replace('the region ', '') : `to ${image}`;
  return [{ words: `moves the cursor ${where}`, label: joined('go', motionLabel(motion)) }];
}

/** Loops, with the regions from which they run what they hold. */
interface Loop {
  /** The loops around a pick. */
  readonly cover: Block;
  readonly range: SetWords;
  readonly core: Block;
}

/** As many loops, one within another, as still reach a set that has words. */
function loopOf(orbit: Statement, scene: Scene): Loop | undefined {
  let found: Loop | undefined;
  let around = (inner: Block): Block => inner;
  for (let core: Block = [orbit]; core.length > 0;) {
    const [lead, last, outer] = [core.slice(0, -1), core.at(-1)!, around];
    if (last.op !== 'orbit' || !lead.every(isMove)) break;
    around = (inner) => outer([...lead, withBodies(last, [last.bodies[0], inner])]);
    core = last.bodies[1];
    const cover = around([statement('pick')]);
    const range = setOf(cover, scene);
    if (range) found = { cover, range, core };
  }
  return found;
}

function rangeWords({ cover, range }: Loop, { home }: Scene): string {
  if (range.noun === WHOLE_GRID) return 'each region';
  const words = range.atCursor ? `each region of ${range.atCursor}` : cursorSet(range);
  const isAll =
    !hasHoles(cover) && effectOf(cover, home, 0).picked.length === home.rows * home.columns;
  return isAll
    ? `${words} (on a ${home.rows}x${home.columns} grid, from the top left, every region)`
    : words;
}

/** Blocks, made from corners that lie a block's height and width apart. */
function tiling({ cover }: Loop, inside: Block, { probes }: Scene): Clause | undefined {
  if (hasHoles([...cover, ...inside])) return undefined;
  const [starts, shape] = [cover, inside].map((block) => shapeOf(block, probes));
  const block = shape?.repeats.length === 0 && blockOf(shape);
  if (!block || starts?.images.length !== 1 || !isStill(starts.images[0])) return undefined;
  const steps = starts.repeats.map((one) => isShift(one) && `${one.down},${one.right}`);
  if (`${steps}` !== `${block.rows},0,0,${block.columns}`) return undefined;
  const { words, label } = tilingWords(block);
  return ruleClause({ words: `${words} (from the cursor, if they fit evenly)`, label });
}

function loopClause(loop: Loop, scene: Scene): Clause {
  const { range, core } = loop;
  const [isAll, where] = [range.noun === WHOLE_GRID, rangeWords(loop, scene)];
  const inside = core.length === 1 && core[0].op === 'group' && core[0].bodies[0];
  const set = inside && setOf(inside, scene);
  if (set && set.others.length > 0) {
    if (isAll)
      return ruleClause({
        words: eachSet(set),
        label:
          set.label === 'body'
            ? 'group_from_each_region'
            : set.noun
              ? eachLabel(set)
              : joined('each', set.label),
      });
    const partners = listOf(set.others);
    return (
      tiling(loop, inside, scene) ?? {
        words: `takes ${where}, and ${set.hasSelf ? `groups each with ${partners}` : `for each groups ${partners}`}`,
        label: joined(set.label, 'along', range.label),
      }
    );
  }
  const label = isAll ? 'for_each_region' : joined('for_each_in', range.label);
  const body = core.length === 1 && holeOf(core[0], scene);
  if (body) return { words: `runs ${body.name} from ${where}`, label };
  const inner = inTurn(clausesOf(core, scene));
  return {
    words: `visits ${where}, and at each [${inner.words}]`,
    label: joined(label, inner.label),
  };
}

function orbitClauses(orbit: Statement, scene: Scene): Clause[] {
  const [step, body] = orbit.bodies;
  const way = wayOf(step, scene);
  if (!way) {
    const acting = body.slice(0, body.findLastIndex((each) => !onlyMoves(each, scene)) + 1);
    const clauses = clausesOf(acting, scene);
    const strays = acting.some(
      (each) => each.own || (each.bodies.length === 0 && each.op !== 'pick'),
    );
    if (!strays || clauses.length === 0) return clauses;
    const { words, label } = inTurn(clauses);
    return [{ words: `[${words}] and puts the cursor back`, label }];
  }
  const others = [`all regions reached from it by repeating ${way.words}`];
  const loop = loopOf(orbit, scene) ?? {
    cover: [withBodies(orbit, [step, [statement('pick')]])],
    range: { hasSelf: true, others, label: joined(way.label, 'orbit') },
    core: body,
  };
  return [loopClause(loop, scene)];
}

function statementClauses(each: Statement, scene: Scene): Clause[] {
  const hole = holeOf(each, scene);
  if (hole) return [{ words: `runs ${hole.name}`, label: 'body' }];
  if (!hasHoles([each])) {
    const { picks, groups } = actionsOf([each], scene.probes);
    if (!picks && !groups && !each.own) return [];
    const shape = groups && !picks && !each.own && wholeShapeOf([each], scene.probes);
    const said = shape && shapeWords(shape);
    if (said) return [ruleClause({ words: eachSet(said), label: eachLabel(said) })];
  }
  if (each.own)
    return [{ words: `runs the primitive "${each.op}"`, label: joined('run', each.op) }];
  if (each.op !== 'group') {
    const set = setOf([each], scene);
    const isLoop = !set || set.label.endsWith('body');
    return isLoop ? orbitClauses(each, scene) : [pickClause(set)];
  }
  const set = setOf(each.bodies[0], scene);
  if (set) return [{ words: `groups ${cursorSet(set)}`, label: joined('group', set.label) }];
  const inner = inTurn(clausesOf(each.bodies[0], scene));
  return [
    {
      words: `opens a group and, to fill it, [${inner.words}]`,
      label: joined('group', inner.label),
    },
  ];
}

const pickClause = (set: SetWords): Clause => ({
  words: `picks ${cursorSet(set)}`,
  label: joined('pick', set.label),
});

export function clausesOf(block: Block, scene: Scene): Clause[] {
  const moves = (each: Statement): boolean => onlyMoves(each, scene);
  const first = block.findIndex((each) => !moves(each));
  if (first < 0) return moveClauses(block, scene);
  const [lead, rest] = [block.slice(0, first), block.slice(first)];
  const isPicking = !rest.some((each) => each.own || holeOf(each, scene)?.isStep === false);
  const set = isPicking && rest.length > 1 && setOf(rest, scene);
  if (set) {
    return [
      ...moveClauses(lead, scene),
      pickClause(set),
      ...moveClauses(rest.filter(moves), scene),
    ];
  }
  return runsOf(block, (a, b) => moves(a) && moves(b)).flatMap((run) =>
    moves(run[0]) ? moveClauses(run, scene) : statementClauses(run[0], scene),
  );
}
