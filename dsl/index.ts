export type { Edge, GraphData } from './graph.js';
export type { Term } from './term.js';
