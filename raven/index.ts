export { type Dataset, type DatasetRequest, type Examples, loadDataset } from './data/dataset.js';
export { type ExampleShape, loadExample, readColourExample, readExample } from './data/example.js';
export {
  type EmbeddingReader,
  embeddingReaderOf,
  type Embeddings,
  embeddingsOf,
} from './data/embeddings.js';
export type { Trained, Unlabelled } from './data/unlabelled-arrays.js';
export { listExamples, unlabelledOf } from './data/unlabelled.js';
export type { ArrayInput } from './formats/arrays/memory.js';
export { type Reading, readingSchema } from './sources/arrays/reading.js';
export { type HoldOut, holdOutSchema, holdOutText, parseHoldOut } from './puzzles/hold-out.js';
export {
  type LabelledPicture,
  openPictures,
  openReader,
  picturesOf,
  readerOf,
  type PictureReader,
  type Pictures,
} from './data/pictures.js';
export { pixelOrder } from './sources/puzzles/pixel-order.js';
export { panelOrder } from './sources/puzzles/supply.js';
export { arrayContents, type DataRequest } from './sources/request.js';
export { resolveCounts, resolveData, type ResolvedData } from './data/resolve.js';
export {
  bytesOfRow,
  hashRow,
  type Loading,
  loadRows,
  type Rows,
  type RowWriter,
  rowWriter,
  sharedBytes,
  type Splits,
} from './data/rows.js';
export { evenGrid } from './sources/grids.js';
export { openSource } from './sources/open.js';
export type { Embedding, LabelledEmbedding, Source } from './sources/source.js';
export { classesOf, type Survey, surveyOf, surveySchema } from './data/survey.js';
export { type Task, taskFacts, tasks } from './sources/tasks.js';
export { puzzleOf } from './formats/names.js';
export { type PatternRequest, writePatterns } from './formats/patterns.js';
export { writePuzzles, type WriteRequest } from './formats/write.js';
export { boxCorners } from './objects/outlines.js';
export { loadAhead } from './images/ahead.js';
export type { ColourPicture, View } from './images/picture.js';
export { encodeColourPng, encodePng } from './images/png.js';
export { isImageName, readColourImage, readImage, readSize } from './images/read.js';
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
export { generateScene } from './scenes/generate.js';
export { renderScene } from './scenes/render.js';
export { isSceneTask, sceneSentence, type SceneTask, sceneTasks } from './scenes/tasks.js';
export { encodeNpz } from './formats/arrays/npz.js';
export { generatePattern } from './patterns/generate.js';
export { patternOf } from './patterns/tasks.js';
export { sceneRules } from './scenes/tasks.js';
