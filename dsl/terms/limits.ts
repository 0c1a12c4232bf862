/** Bounds on programs, which keep every recursion within the stack and every answer quick. */
export const limits = {
  /** Characters in the text of one program. */
  characters: 200_000,
  /** Levels of nesting, as written and after expansion. Each further argument is a level. */
  depth: 1000,
  /** Leaves after inlining and beta reduction. */
  mass: 10_000,
  /** Steps of beta reduction, of type inference, or of the grid machine. */
  steps: 1_000_000,
  /** Nodes and edges that a user's primitive may bring a graph to. Mass does not bound its work. */
  ownGraph: 250,
  /** Regions of the grid that a program runs on. */
  regions: 1024,
} as const;

/** A program is past one of the `limits`. */
export class LimitError extends Error {}

/** A function to call at each step of some work; it throws once `limits.steps` are spent. */
export function stepCounter(work: string): () => void {
  let steps = 0;
  return () => {
    if (++steps > limits.steps) {
      throw new LimitError(`${work} takes more than ${limits.steps} steps; simplify the program.`);
    }
  };
}

export const tooDeep = (subject: string): LimitError =>
  new LimitError(`${subject} is nested more than ${limits.depth} deep; use a shorter program.`);

/** Higher-order terms can recurse far deeper than they are nested, so the stack is a limit too. */
export function withinStack<T>(subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw (error as Error).name === 'RangeError' ? tooDeep(subject) : error;
  }
}
