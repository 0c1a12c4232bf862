export { bindNodes, regionPairs } from './ports/binding.js';
export { printBrief } from './brief.js';
export type { Library, LibraryEntry } from './entries.js';
export * from './grid/index.js';
export type { Language, Outcome, RunOptions } from './language.js';
export {
  languageFor,
  languageNoun,
  languageOf,
  languages,
  libraryLanguage,
  type OwnGridPrimitive,
  type OwnPrimitive,
  type OwnPrimitives,
} from './languages.js';
export { baseLibrary } from './ports/language.js';
export { printPlain, runProgram } from './run.js';
export { familyMember } from './family.js';
export { isRecord, readJson, readText } from './files.js';
export {
  type Edge,
  type GraphData,
  type Grid,
  type Identity,
  type Relation,
  type Sketch,
  toGraphology,
} from './graphs/graph.js';
export { describeGraph, type GraphRead, graphRead } from './graphs/files/describe.js';
export { type GraphOptions, readGraph, readGraphFile } from './graphs/files/read.js';
export { tableFormats, type TableOptions } from './graphs/files/reading.js';
export { type GraphFormat, graphFormats, printGraph } from './graphs/graph-formats.js';
export { graphKey, isomorphic } from './graphs/identity.js';
export { checkProgram, inferType, inferTypeAt } from './inference.js';
export {
  libraryFromJson,
  type LibraryJson,
  libraryToJson,
  readLibrary,
  withPrimitives,
} from './library-file.js';
export {
  addInvention,
  countCalls,
  inventions,
  logPrior,
  parseNamed,
  parseProgram,
  withConditionalArity,
  withRecursion,
  withWeights,
} from './library.js';
export { LimitError, limits } from './limits.js';
export { compile, DEFAULT_MAX_PORTS } from './ports/machine.js';
export { mass, normalize, primitiveCount } from './normalize.js';
export type { Machine } from './ports/own-machine.js';
export { lacksModule, usesOwn } from './own/uses.js';
export { parseTerm } from './parser.js';
export { printInlined, printTerm } from './printer.js';
export { recursionTerms } from './recursion.js';
export type { Situation } from './ports/situation.js';
export { graphOf, isValid, type Link, type MachineState, startState } from './ports/state.js';
export {
  apply,
  countUses,
  isIdentity,
  lambda,
  type LanguageName,
  primitive,
  size,
  spine,
  type Term,
  variable,
} from './term.js';
export { traceProgram, type TraceStep } from './ports/trace.js';
export { type Join, transcribe, transcribeGreedily } from './ports/transcribe.js';
export {
  argumentTypes,
  arrow,
  printType,
  programsTaken,
  programType,
  sameType,
  specialize,
  taking,
  type Type,
} from './type.js';
export { printable, printableLines, shellWord } from './terminal.js';
export { PARTIAL_FILE, writeWhole } from './write.js';
export { readTerm } from './readable.js';
