import { existsSync } from 'node:fs';
import { range } from 'd3';
import seedrandom from 'seedrandom';
import { apply, baseLibrary, parseTerm, primitive, readJson, type Term } from '../../dsl/index.js';
import { compress, learnInventions } from '../../synthesis/index.js';
import { type Benchmark, timed } from './benchmark.js';

/** Stitch's corpora, with its results on them in expected.json. */
const CORPORA = process.env.GSSNN_STITCH ?? '../shared/reference/stitch';
/** Three abstractions of arity 3 from nuts-bolts, by Stitch's README. */
const STITCH_SECONDS = 0.12;

type Expected = Record<string, { max_arity: number; iterations: number; final_cost: number }>;

const corpus = (name: string): Term[] =>
  (readJson(`${CORPORA}/${name}`) as string[]).map((text) => parseTerm(text));

async function stitchCorpora(): Promise<string[]> {
  if (!existsSync(CORPORA)) return ["Stitch's corpora: skipped; set GSSNN_STITCH to their folder"];
  const nutsBolts = corpus('nuts-bolts.json');
  const [first, seconds] = await timed(() => compress(nutsBolts, { maxArity: 3 }));
  const lines = [
    `nuts-bolts.json, 3 abstractions: cost ${first.finalCost} in ${seconds.toFixed(2)} s, ` +
      `${(seconds / STITCH_SECONDS).toFixed(1)} times Stitch's published ${STITCH_SECONDS} s`,
  ];
  for (const [name, stitch] of Object.entries(readJson(`${CORPORA}/expected.json`) as Expected)) {
    const { iterations, max_arity: maxArity } = stitch;
    const [programs, parsing] = await timed(() => corpus(name));
    const [{ finalCost }, learning] = await timed(() =>
      compress(programs, { iterations, maxArity }),
    );
    lines.push(
      `${name}, up to ${iterations}: cost ${finalCost} (Stitch ${stitch.final_cost}) ` +
        `in ${learning.toFixed(2)} s, after ${parsing.toFixed(2)} s of parsing`,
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
  const [{ learned, exhaustive }, seconds] = await timed(() =>
    learnInventions(baseLibrary, programs),
  );
  return (
    `${count} graph programs of ${leaves} leaves: ${learned.length} inventions in ` +
    `${seconds.toFixed(2)} s, ${exhaustive ? 'exhaustive' : 'stopped by the step budget'}`
  );
}

export const compressBenchmark: Benchmark = async () => [
  ...(await stitchCorpora()),
  await chains(6, 150),
  await chains(50, 150),
];
