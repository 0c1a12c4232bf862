// Finds the updates of large state that go element by element, as an optimiser's do. ONNX Runtime
// would make a pass over memory for each operator, and then copy all the new state out.
import { volume, type Named } from '../../model/arrays.js';
import { sameShape, type Node } from './node.js';

/** Below this many values, the state stays in cache and there is nothing to gain. */
const LEAST_FUSED = 1 << 15;

/** Loops take this many values at a time. */
export const LANES = 4;

const ELEMENTWISE = new Set(['Add', 'Sub', 'Mul', 'Div', 'Sqrt']);

/** Updates of one shape that share operands, and so are made in one pass. */
export interface Loop {
  /** The new values, by the names of the state. */
  readonly updates: Named<Node>;
  /** What they are computed from: arrays of their shape, and scalars. */
  readonly operands: ReadonlySet<Node>;
  readonly length: number;
}

function operandsOf(node: Node): Node[] {
  const isFused =
    node.kind === 'operator' &&
    ELEMENTWISE.has(node.type) &&
    node.shape.length > 0 &&
    node.inputs.every(({ shape }) => shape.length === 0 || sameShape(shape, node.shape));
  return isFused ? node.inputs.flatMap(operandsOf) : [node];
}

const merged = (a: Loop, b: Loop): Loop => ({
  updates: { ...a.updates, ...b.updates },
  operands: new Set([...a.operands, ...b.operands]),
  length: a.length,
});

/** No two loops share an array, so each may overwrite its state without regard to the others. */
export function findLoops(updates: Named<Node>): Loop[] {
  let loops: Loop[] = [];
  for (const [name, node] of Object.entries(updates)) {
    const length = volume(node.shape);
    const operands = operandsOf(node);
    if (length < LEAST_FUSED || length % LANES !== 0 || operands[0] === node) continue;
    const joined = loops.filter((loop) =>
      operands.some((operand) => operand.shape.length > 0 && loop.operands.has(operand)),
    );
    const own: Loop = { updates: { [name]: node }, operands: new Set(operands), length };
    loops = [...loops.filter((loop) => !joined.includes(loop)), joined.reduce(merged, own)];
  }
  return loops;
}
