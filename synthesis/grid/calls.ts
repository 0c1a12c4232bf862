// Changes to a call of an invention that makes groups, which keep the rest of what it has learned.
import { type Block, blockOf, type Hole, instantiate, spine, type Term } from '../../dsl/index.js';
import { pick } from '../search/random.js';
import { unroll } from '../search/sites.js';
import type { Option, Repertoire } from './repertoire.js';
import { pickOption, sampleInside, sampleMove, type Sampler, sampleStep, under } from './sample.js';

export interface Call {
  readonly option: Option;
  readonly args: readonly Block[];
}

/** The calls in a program's own sequence. */
export function callsIn(program: Term, { group }: Repertoire): Call[] {
  const { fns, ending } = unroll(program);
  return [...fns, ending].map(spine).flatMap(({ head, args }) => {
    const [, option] =
      group.find(([, { name }]) => head.kind === 'invention' && name === head.name) ?? [];
    return option ? { option, args: args.map((one, i) => blockOf(one, option.open[i])) } : [];
  });
}

export const callAsBlock = ({ option, args }: Call): Block =>
  instantiate(option, (_, i) => args[i] ?? []);

const sampleFor = (hole: Hole, sampler: Sampler): Block =>
  (hole === 'step' ? sampleStep : sampleInside)(sampler);

/** The call with one argument drawn again, or with one move of it added or changed. */
export function changeArgument({ option, args }: Call, sampler: Sampler): Call | undefined {
  const { random } = sampler;
  const at = pick(
    [...args.keys()].filter((i) => option.holes[i] !== 'rest'),
    random,
  );
  if (at === undefined) return undefined;
  const [hole, inner] = [option.holes[at], under(option, at, sampler)];
  if (hole !== 'step' || random() < 0.4)
    return { option, args: args.with(at, sampleFor(hole, inner)) };
  const dropped = Number(random() < 0.5);
  const place = Math.floor(random() * (args[at].length + 1 - dropped));
  return { option, args: args.with(at, args[at].toSpliced(place, dropped, ...sampleMove(inner))) };
}

/** Another invention, with the call's arguments wherever it has a hole of their kind. */
export function swapInvention({ option, args }: Call, sampler: Sampler): Call | undefined {
  const others = sampler.repertoire.group.filter(
    ([, { name }]) => name !== option.name && name !== 'group',
  );
  const other = pickOption(others, sampler);
  const spare = args.map((block, i) => ({ hole: option.holes[i], block }));
  const fill = (hole: Hole, i: number): Block => {
    if (hole === 'rest') return [];
    const at = spare.findIndex((one) => one.hole === hole);
    return at < 0 ? sampleFor(hole, under(other, i, sampler)) : spare.splice(at, 1)[0].block;
  };
  return other && { option: other, args: other.holes.map(fill) };
}
