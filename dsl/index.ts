export { bindNodes, regionPairs } from './binding.js';
export { readJson, readText } from './files.js';
export { type Edge, type GraphData, toGraphology } from './graph.js';
export { type GraphFormat, graphFormats, printGraph } from './graph-formats.js';
export { graphKey, type Identity, isomorphic } from './identity.js';
export { checkProgram, inferType } from './inference.js';
export { libraryFromJson, type LibraryJson, libraryToJson, readLibrary } from './library-file.js';
export {
  addInvention,
  baseLibrary,
  inventions,
  type Library,
  type LibraryEntry,
  parseProgram,
  withWeights,
} from './library.js';
export { LimitError, limits } from './limits.js';
export { compile, DEFAULT_MAX_PORTS, runProgram } from './machine.js';
export { mass, normalize } from './normalize.js';
export { parseTerm } from './parser.js';
export { printInlined, printTerm } from './printer.js';
export { graphOf, isValid, type Link, type MachineState, startState } from './state.js';
export { apply, countUses, lambda, primitive, size, spine, type Term, variable } from './term.js';
export { traceProgram, type TraceStep } from './trace.js';
export { arrow, printType, programType, sameType, type Type } from './type.js';
export { PARTIAL_FILE, writeWhole } from './write.js';
