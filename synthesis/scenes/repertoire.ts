// Sorts a library's entries by what they do among objects, so that primitives, inventions and a user's
// primitives are all drawn in the same way.
import {
  type Block,
  constant,
  type ConstantKind,
  groupsOn,
  holds,
  instantiate,
  isConstantType,
  type Library,
  type LibraryEntry,
  probeScenes,
  statement,
  type Template,
  templateOf,
  withConstants,
} from '../../dsl/index.js';
import { withinLimits } from '../search/strategy.js';

/** Whatever is no built-in word only moves, gathers objects, repeats a body, or makes groups. */
const KINDS = {
  jump: ['most', 'least'],
  move: ['nearest', 'outer', 'mirror', 'flip'],
  fork: ['another'],
  guard: ['if'],
  pick: ['pick'],
  gather: ['alike', 'contents', 'others'],
  loop: ['each'],
  chain: ['orbit'],
  group: ['group'],
};
export type Kind = keyof typeof KINDS;

export type Option = Template & Pick<LibraryEntry, 'name' | 'favours'>;

/** A constant's word, and the kind of the constant that it takes, as `same` takes an aspect. */
export type Word = Pick<LibraryEntry, 'name' | 'favours'> & { readonly takes?: ConstantKind };

/** For each kind, its entries with their shares. */
export type Repertoire = Record<Kind, [number, Option][]> & Record<ConstantKind, [number, Word][]>;

/** An entry that takes a constant stands for many statements, and is drawn this much more often. */
const OPEN_SHARE = 4;

const TRIAL = { aspect: constant('place'), amount: constant('x'), test: constant('large') };
const PROBES = 12;

function kindOf(template: Template): Kind {
  const constants = template.constants.map((kind) => kind && TRIAL[kind]);
  const filled = (body: Block): Block =>
    withConstants(
      instantiate(template, (hole) => (hole === 'step' ? [] : body)),
      constants,
    );
  const makesGroups = (block: Block): boolean =>
    probeScenes()
      .slice(0, PROBES)
      .some((scene) => groupsOn(scene, [statement('each', block)]).length > 0);
  const [bare, picking] = [filled([]), filled([statement('pick')])];
  if (holds(bare, ({ op }) => op === 'group') || makesGroups(picking)) return 'group';
  if (makesGroups([statement('group', bare)])) return 'gather';
  return makesGroups([statement('group', picking)]) ? 'loop' : 'move';
}

export function repertoireOf({ entries }: Library): Repertoire {
  const kinds = Object.keys(KINDS) as Kind[];
  const repertoire = Object.fromEntries(
    [...kinds, ...Object.keys(TRIAL)].map((kind) => [kind, []]),
  ) as unknown as Repertoire;
  for (const entry of entries) {
    const { name, term, type, favours, logProbability } = entry;
    const share = (isOpen: boolean): number => Math.exp(logProbability) * (isOpen ? OPEN_SHARE : 1);
    const [from, to] = type.kind === 'arrow' ? [type.from, type.to] : [undefined, type];
    if (isConstantType(to) && term.kind === 'primitive') {
      repertoire[to.kind].push([
        share(!!from),
        { name, favours, takes: from?.kind as ConstantKind | undefined },
      ]);
      continue;
    }
    withinLimits(() => {
      const template = templateOf(entry);
      if (!template || template.block.length === 0) return;
      const kind = kinds.find((one) => KINDS[one].includes(name)) ?? kindOf(template);
      repertoire[kind].push([
        share(template.constants.some(Boolean)),
        { ...template, name, favours },
      ]);
    });
  }
  return repertoire;
}
