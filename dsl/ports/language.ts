import { equallyLikely } from '../libraries/entries.js';
import { canonicalForm } from '../graphs/canonical.js';
import type { Language } from '../language.js';
import { regionPairs } from './binding.js';
import { runPorts } from './machine.js';
import { primitives } from './primitives.js';
import { plainPorts } from './transcribe.js';

/** The ten primitives of the port language, equally likely. */
export const baseLibrary = equallyLikely(primitives);

export const portLanguage: Language = {
  name: 'ports',
  primitives,
  library: baseLibrary,
  brief: false,
  // Any run of steps is a step.
  isWhole: () => true,
  run: (program, { maxPorts }) => runPorts(program, maxPorts),
  identity: () => ({ kind: 'shape' }),
  key(graph, identity) {
    if (identity.kind !== 'binding') return canonicalForm(graph);
    return regionPairs(graph, identity.regions)
      .map(([a, b]) => `${a}-${b}`)
      .join(' ');
  },
  plain: (program, { maxPorts }) => plainPorts(program, maxPorts),
};
