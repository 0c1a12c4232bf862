export * from './compression/index.js';
export type { Family } from './examples/families/trace.js';
export { type FamilyOptions, synthesizeFamily } from './examples/families/search.js';
export { DEFAULT_FAMILY_SIZE, type Example } from './examples/families/hypotheses.js';
export {
  type Sufficiency,
  sufficiency,
  type SufficiencyOptions,
} from './examples/families/sufficiency.js';
export { isRightAt, namedFamilies } from './examples/families/named.js';
export { carryTo } from './grid/carry.js';
export { joinPrograms, keepRelations, normalForm, regularForm } from './parts/normal-form.js';
export * from './ranks/index.js';
export type { Guide } from './examples/targets/beam.js';
export { demonstrate, sampleGraphs } from './examples/targets/demonstrate.js';
export {
  type Synthesis,
  type SynthesisMethod,
  synthesisMethods,
  synthesizeWith,
  type SynthesizeOptions,
} from './examples/targets/synthesize.js';
export type { GraphInput } from './examples/targets/target.js';
export { search, SearchPool, type SearchRequest, type SearchResult } from './search/pool.js';
export { reweight, reweightByParent } from './compression/reweight.js';
export type { Found, Lineage } from './search/strategy.js';
export { vary, type VaryRequest } from './search/vary.js';
export { checkWorkers, openThreads } from './search/threads.js';
export { shortestParts } from './scenes/shortest.js';
