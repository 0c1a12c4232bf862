export * from './compression/index.js';
export { search, SearchPool, type SearchRequest } from './pool.js';
export { reweight } from './reweight.js';
export type { Found } from './strategy.js';
export { type Lineage, vary, type VaryRequest } from './vary.js';
export type { SearchResult } from './worker.js';
