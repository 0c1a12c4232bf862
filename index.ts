// The public library. Most scripts need only `fit` and `load`, or `evolve`, `readRun` and `predict`.
// Each folder's names can also be imported by themselves, as from `gssnn/dsl`.
export * from './dsl/public.js';
export * from './synthesis/public.js';
export * from './raven/public.js';
export * from './networks/public.js';
export * from './population/public.js';
export * from './results/public.js';
