import { arrayInMemory } from '../../formats/arrays/memory.js';
import type { SourceKind } from '../source.js';
import { arraySource } from './source.js';

/** Arrays that the caller holds. */
export const memorySource: SourceKind = (request) => {
  if (request.arrays === undefined) return undefined;
  const all = Object.entries(request.arrays).flatMap(([key, input]) =>
    input === undefined ? [] : arrayInMemory(key, input),
  );
  return arraySource('The data', all, request);
};
