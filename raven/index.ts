export { type Dataset, type DatasetRequest, type Examples, loadDataset } from './data/dataset.js';
export {
  type ExampleShape,
  isOnPuzzles,
  listExamples,
  loadExample,
  readColourExample,
  readExample,
} from './data/example.js';
export { type HoldOut, holdOutSchema, holdOutText, parseHoldOut } from './data/hold-out.js';
export {
  type LabelledPicture,
  openPictures,
  openReader,
  openView,
  outlineData,
  type PictureReader,
  type Pictures,
} from './data/pictures.js';
export { pixelOrder } from './data/pixel-order.js';
export { panelOrder } from './data/puzzle-supply.js';
export type { DataRequest } from './data/request.js';
export { resolveData, type ResolvedData } from './data/resolve.js';
export {
  bytesOfRow,
  hashRow,
  loadRows,
  type Rows,
  type Splits,
  type RowWriter,
  rowWriter,
  sharedBytes,
} from './data/rows.js';
export { hasColourImages } from './data/supply.js';
export { classesOf, type Survey, surveyData, surveySchema } from './data/survey.js';
export { type Task, tasks } from './data/tasks.js';
export { puzzleOf } from './formats/names.js';
export { type PatternRequest, writePatterns } from './formats/patterns.js';
export { writePuzzles, type WriteRequest } from './formats/write.js';
export { loadAhead } from './images/ahead.js';
export type { ColourPicture } from './images/picture.js';
export { encodeColourPng, encodePng } from './images/png.js';
export { isImageName, readImage } from './images/read.js';
export {
  allPatternTasks,
  isPatternTask,
  leaveOutTasks,
  patternGrid,
  type PatternTask,
  patternTasks,
} from './patterns/tasks.js';
export { generatePuzzle } from './puzzles/generate.js';
export {
  type PuzzleOverrides,
  puzzleOverridesSchema,
  puzzleSettings,
} from './puzzles/overrides.js';
export type { Puzzle } from './puzzles/puzzle.js';
export { renderMatrix } from './puzzles/render.js';
export { drawings, puzzlePresets, type PuzzleSettings } from './puzzles/settings.js';
export { solveFolder, solverMethods, type SolverScore } from './solver/folder.js';
export { type Difference, type Likeness, likenessOf } from './solver/likeness.js';
export { showPuzzle, type ShownPuzzle } from './solver/show.js';
export type { Loading } from './data/rows.js';
export type { View } from './images/picture.js';
export type Outline = ReturnType<typeof import('./data/pictures.js').outlineData>;
