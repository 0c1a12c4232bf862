import * as synthesis from '../../synthesis/index.js';
import { readGuide } from './guide.js';

/** A short program for a graph. Throws, with the reason, if the graph cannot fit the machine. */
export async function synthesize(
  graph: synthesis.GraphInput,
  options: synthesis.SynthesizeOptions = {},
): Promise<synthesis.Synthesis> {
  const { identity, method = identity?.kind === 'binding' && !options.guide ? 'plain' : 'guided' } =
    options;
  const guide = options.guide ?? (method === 'guided' ? await readGuide() : undefined);
  return synthesis.synthesizeWith(graph, { ...options, method, guide });
}
