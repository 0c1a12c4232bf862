// The experiments' puzzles serve the tests of other folders too.
export * from './symbol-puzzles.js';
