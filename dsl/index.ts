export { bindNodes, regionPairs } from './ports/binding.js';
export { printBrief } from './syntax/brief.js';
export type { Library, LibraryEntry } from './libraries/entries.js';
export * from './grid/index.js';
export type { Language, Outcome, RunOptions } from './language.js';
export {
  fitsLanguage,
  languageFor,
  languageNoun,
  languageOf,
  languages,
  libraryLanguage,
  type OwnGridPrimitive,
  type OwnObjectPrimitive,
  type OwnPrimitive,
  type OwnPrimitives,
} from './languages.js';
export { baseLibrary } from './ports/language.js';
export { printPlain, runProgram } from './run.js';
export { familyMember } from './terms/family.js';
export { isRecord, readJson, readText } from './io/files.js';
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
export { graphKey, graphParts, isomorphic, partKeys } from './graphs/identity.js';
export { checkProgram, inferType, inferTypeAt } from './terms/inference.js';
export {
  libraryFromJson,
  type LibraryJson,
  libraryToJson,
  readLibrary,
  withPrimitives,
} from './libraries/library-file.js';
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
} from './libraries/library.js';
export { LimitError, limits } from './terms/limits.js';
export { compile, DEFAULT_MAX_PORTS } from './ports/machine.js';
export { mass, normalize, primitiveCount } from './terms/normalize.js';
export type { Machine } from './ports/own-machine.js';
export { lacksModule, usesOwn } from './own/uses.js';
export { parseTerm } from './syntax/parser.js';
export { printInlined, printTerm } from './syntax/printer.js';
export { recursionTerms } from './terms/recursion.js';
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
} from './terms/term.js';
export { traceProgram, type TraceStep } from './ports/trace.js';
export { type Join, transcribe, transcribeGreedily } from './ports/transcribe.js';
export {
  argumentTypes,
  arrow,
  type ConstantKind,
  isConstantType,
  printType,
  programType,
  sameType,
  specialize,
  taking,
  type Type,
} from './terms/type.js';
export { printable, printableLines, shellWord } from './io/terminal.js';
export { PARTIAL_FILE, writeWhole } from './io/write.js';
export { readTerm } from './syntax/readable.js';
export * from './scenes/index.js';
export { importDefault } from './own/load.js';
