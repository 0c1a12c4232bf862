import { normalize } from '../terms/normalize.js';
import { leaves, type Own, type Term } from '../terms/term.js';

const ownIn = (term: Term): Own[] =>
  leaves(normalize(term)).flatMap((leaf) => (leaf.kind === 'primitive' && leaf.own) || []);

/** Whether a term uses a user's primitive, be it through inventions. */
export const usesOwn = (term: Term): boolean => ownIn(term).length > 0;

/** Whether it uses one that was read from a file, and cannot run. */
export const lacksModule = (term: Term): boolean => ownIn(term).some(({ module }) => !module);
