/** The most puzzles in a folder, whose names then sort in order of index. */
export const MAX_PUZZLES = 1_000_000;

export function puzzleName(index: number): string {
  return `puzzle_${String(index).padStart(6, '0')}`;
}

/** The id of the image that ends in the answer, or in the wrong answer numbered `alternative`. */
export function imageId(puzzle: string, alternative?: number): string {
  return alternative === undefined ? `${puzzle}_answer` : `${puzzle}_alternative_${alternative}`;
}

/** The puzzle that an image shows. Its images share eight panels, so keep them in one fold. */
export function puzzleOf(id: string): string {
  return id.replace(/_(answer|alternative_\d+)$/, '');
}

/** The subfolders of a pattern task, by label. A reader gives 1 to the class that sorts last. */
export const PATTERN_CLASSES = ['no', 'yes'] as const;
