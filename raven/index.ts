export {
  type Dataset,
  type DatasetRequest,
  type Examples,
  loadDataset,
  panelOrder,
} from './dataset.js';
export { generatePuzzle } from './generate.js';
export { puzzleOf } from './names.js';
export { encodePng } from './png.js';
export type { Puzzle } from './puzzle.js';
export { renderMatrix } from './render.js';
export { puzzlePresets, type PuzzleSettings } from './settings.js';
export { type Task, tasks } from './tasks.js';
export { writePuzzles, type WriteRequest } from './write.js';
