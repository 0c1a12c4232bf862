export { leastPassing } from './bisect.js';
export { midranks } from './null-distributions.js';
export { rankSumTest, signedRankTest, SIGNIFICANCE, type RankTest } from './wilcoxon.js';
