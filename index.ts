// The public library. Every name here is kept in all later releases; the folders' other exports are not.
export {
  baseLibrary,
  bindNodes,
  graphKey,
  inferType,
  inventions,
  isomorphic,
  libraryFromJson,
  libraryToJson,
  mass,
  normalize,
  parseProgram,
  parseTerm,
  printGraph,
  printInlined,
  printTerm,
  printType,
  readLibrary,
  regionPairs,
  runProgram,
  size,
  toGraphology,
  traceProgram,
} from './dsl/index.js';
export type {
  Edge,
  GraphData,
  GraphFormat,
  Identity,
  Library,
  LibraryEntry,
  LibraryJson,
  Term,
  TraceStep,
  Type,
} from './dsl/index.js';

export {
  compress,
  learnInventions,
  reweight,
  search,
  SearchPool,
  vary,
} from './synthesis/index.js';
export type {
  Abstraction,
  Compression,
  CompressOptions,
  Found,
  Learning,
  SearchRequest,
  VaryRequest,
} from './synthesis/index.js';

export {
  encodePng,
  generatePuzzle,
  loadDataset,
  panelOrder,
  puzzleSettings,
  readExample,
  readImage,
  renderMatrix,
  resolveData,
  showPuzzle,
  solveFolder,
  writePuzzles,
} from './raven/index.js';
export type {
  Dataset,
  DatasetRequest,
  Examples,
  HoldOut,
  Puzzle,
  PuzzleOverrides,
  PuzzleSettings,
  Task,
  WriteRequest,
} from './raven/index.js';

export type { EngineName, EngineReport, Scores } from './networks/index.js';

export {
  evolve,
  exportRun,
  predict,
  readRun,
  resolveSettings,
  train,
  work,
} from './population/index.js';
export type {
  Evaluation,
  EvolveOptions,
  ExportOptions,
  Iteration,
  Member,
  Overrides,
  Prediction,
  Run,
  Settings,
  Summary,
  TrainOptions,
  TrainResult,
  WorkOptions,
} from './population/index.js';

export {
  compare,
  guarantee,
  inspectMember,
  inspectRun,
  plotRun,
  plotRuns,
  rankSumTest,
  readPublishedLog,
  repeatability,
  reportRun,
  serveRuns,
  signedRankTest,
} from './results/index.js';
export type {
  Comparison,
  FigureFormat,
  Guarantee,
  GuaranteeOptions,
  History,
  InventionRecord,
  MemberRecord,
  PlotOptions,
  RankTest,
  Repeatability,
  RunRecord,
  RunServer,
  ServeOptions,
} from './results/index.js';
