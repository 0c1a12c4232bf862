import { existsSync } from 'node:fs';
import { range } from 'd3';
import seedrandom from 'seedrandom';
import { apply, baseLibrary, parseTerm, primitive, readJson, type Term } from '../../dsl/index.js';
import { compress, learnInventions } from '../../synthesis/index.js';
import { type Benchmark, timed } from './benchmark.js';
import { SHAPES, sequences } from './sequences.js';

/** Stitch's corpora, with its results on them in expected.json. */
const CORPORA = process.env.GSSNN_STITCH ?? '../shared/reference/stitch';
/** Three abstractions of arity 3 from nuts-bolts, by Stitch's README. */
const STITCH_SECONDS = 0.12;

type Expected = Record<'max_arity' | 'iterations' | 'final_cost', number>;

const corpus = (name: string): Term[] =>
  (readJson(`${CORPORA}/${name}`) as string[]).map((text) => parseTerm(text));

const outcome = ({ exhaustive }: { exhaustive: boolean }, seconds: number): string =>
  `in ${seconds.toFixed(2)} s, ${exhaustive ? 'exhaustive' : 'stopped by the step budget'}`;

async function stitchCorpora(): Promise<string[]> {
  if (!existsSync(CORPORA)) return ["Stitch's corpora: skipped; set GSSNN_STITCH to their folder"];
  const nutsBolts = corpus('nuts-bolts.json');
  const [first, seconds] = await timed(() => compress(nutsBolts, { maxArity: 3 }));
  const lines = [
    `nuts-bolts.json, 3 abstractions: cost ${first.finalCost} in ${seconds.toFixed(2)} s, ` +
      `${(seconds / STITCH_SECONDS).toFixed(1)} times Stitch's published ${STITCH_SECONDS} s`,
  ];
  const expected = {
    ...(readJson(`${CORPORA}/expected.json`) as Record<string, Expected>),
    'city.json': readJson(`${CORPORA}/city.expected.json`) as Expected,
  };
  for (const [name, stitch] of Object.entries(expected)) {
    const { iterations, max_arity: maxArity } = stitch;
    const [programs, parsing] = await timed(() => corpus(name));
    const [result, learning] = await timed(() => compress(programs, { iterations, maxArity }));
    lines.push(
      `${name}, up to ${iterations}: cost ${result.finalCost} (Stitch ${stitch.final_cost}) ` +
        `${outcome(result, learning)}, after ${parsing.toFixed(2)} s of parsing`,
    );
  }
  return lines;
}

async function chains(count: number, leaves: number): Promise<string> {
  const blocks = [['push', 'add', 'connect'], ['add', 'connect'], ['next_port'], ['move'], ['pop']];
  const programs = range(count).map((index) => {
    const random = seedrandom(`0/chains/${index}`);
    return range(leaves)
      .flatMap(() => blocks[Math.floor(random() * blocks.length)])
      .slice(0, leaves - 1)
      .reduceRight((rest, step) => apply(primitive(step), rest), primitive('identity'));
  });
  const [result, seconds] = await timed(() => learnInventions(baseLibrary, programs));
  const { length } = result.learned;
  return `${count} graph programs of ${leaves} leaves: ${length} inventions ${outcome(result, seconds)}`;
}

export const compressBenchmark: Benchmark = async () => [
  ...(await stitchCorpora()),
  await chains(6, 150),
  await chains(50, 150),
];

/** Ten abstractions from each corpus of long sequences. */
export const sequencesBenchmark: Benchmark = async () => {
  const corpora = SHAPES.map((shape): [string, Term[]] => [shape, sequences(shape, 200, 100)]);
  if (existsSync(CORPORA)) corpora.unshift(['city.json', corpus('city.json')]);
  const lines: string[] = [];
  for (const [name, programs] of corpora) {
    for (const maxArity of [2, 3]) {
      const [result, seconds] = await timed(() => compress(programs, { iterations: 10, maxArity }));
      lines.push(
        `${name}, arity ${maxArity}: cost ${result.originalCost} to ${result.finalCost} ` +
          outcome(result, seconds),
      );
    }
  }
  return lines;
};
