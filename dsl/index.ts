export { bindNodes, regionPairs } from './ports/binding.js';
export { familyMember } from './family.js';
export { readJson, readText } from './files.js';
export { type Edge, type GraphData, type Sketch, toGraphology } from './graphs/graph.js';
export { readGraph } from './graphs/graph-files.js';
export { type GraphFormat, graphFormats, printGraph } from './graphs/graph-formats.js';
export { graphKey, type Identity, isomorphic } from './graphs/identity.js';
export { checkProgram, inferType } from './inference.js';
export {
  libraryFromJson,
  type LibraryJson,
  libraryToJson,
  readLibrary,
  withPrimitives,
} from './library-file.js';
export {
  addInvention,
  baseLibrary,
  inventions,
  type Library,
  type LibraryEntry,
  logPrior,
  parseNamed,
  parseProgram,
  withRecursion,
  withWeights,
} from './library.js';
export { LimitError, limits } from './limits.js';
export { compile, DEFAULT_MAX_PORTS, runProgram } from './ports/machine.js';
export { mass, normalize } from './normalize.js';
export type { Machine } from './ports/own-machine.js';
export type { OwnPrimitive, OwnPrimitives } from './own/module.js';
export { lacksModule, usesOwn } from './own/uses.js';
export { parseTerm } from './parser.js';
export { printInlined, printTerm } from './printer.js';
export { recursionTerms } from './recursion.js';
export type { Situation } from './ports/situation.js';
export { graphOf, isValid, type Link, type MachineState, startState } from './ports/state.js';
export { apply, countUses, lambda, primitive, size, spine, type Term, variable } from './term.js';
export { traceProgram, type TraceStep } from './ports/trace.js';
export { type Join, printPlain, transcribe, transcribeGreedily } from './ports/transcribe.js';
export { arrow, printType, programType, sameType, taking, type Type } from './type.js';
export { PARTIAL_FILE, writeWhole } from './write.js';
