// Runs fused loops in place, as WebAssembly SIMD. Their state lives in the module's memory, where
// ONNX Runtime reads it, and where it writes the other operands.
import { mapValues, volume, type Named, type NdArray, type NdArrays } from '../../model/arrays.js';
import { assemble, memoryOf } from '../assemble.js';
import { LANES, type Loop } from './fusion.js';
import { unshaped, type Node } from './node.js';

const BYTES = Float32Array.BYTES_PER_ELEMENT;
const CACHE_LINE = 64;

export interface Updater {
  readonly state: NdArrays;
  /** What has to be written before each `update`, and the nodes that give it. */
  readonly operands: readonly { readonly node: Node; readonly data: Float32Array }[];
  update(): void;
}

function loopText(loop: Loop, addressOf: (operand: Node | string) => number): string {
  const locals = new Map<Node, string>();
  const [before, body]: string[][] = [[], []];
  function local(node: Node): string {
    if (locals.has(node)) return `(local.get ${locals.get(node)})`;
    let value: string;
    if (node.kind === 'operator' && !loop.operands.has(node)) {
      value = `(f32x4.${node.type.toLowerCase()} ${node.inputs.map(local).join(' ')})`;
    } else if (node.shape.length > 0)
      value = `(v128.load offset=${addressOf(node)} (local.get $at))`;
    else value = `(v128.load32_splat (i32.const ${addressOf(node)}))`;
    locals.set(node, `$v${locals.size}`);
    (node.shape.length > 0 ? body : before).push(`(local.set ${locals.get(node)} ${value})`);
    return local(node);
  }
  const stores = Object.entries(loop.updates).map(
    ([name, node]) => `(v128.store offset=${addressOf(name)} (local.get $at) ${local(node)})`,
  );
  return `(local $at i32) ${[...locals.values()].map((name) => `(local ${name} v128)`).join(' ')}
    ${before.join('\n')}
    (loop $next
      ${[...body, ...stores].join('\n')}
      (local.set $at (i32.add (local.get $at) (i32.const ${LANES * BYTES})))
      (br_if $next (i32.lt_u (local.get $at) (i32.const ${loop.length * BYTES}))))`;
}

export async function createUpdater(loops: readonly Loop[]): Promise<Updater> {
  const updates: Named<Node> = Object.assign({}, ...loops.map((loop) => loop.updates));
  const placeOf = (operand: Node | string): Node | string => {
    const name = typeof operand !== 'string' && operand.kind === 'input' && operand.name;
    return Object.keys(updates).find((state) => `state/${state}` === name) ?? operand;
  };
  const places = new Set(
    loops.flatMap((loop) => [...Object.keys(loop.updates), ...loop.operands].map(placeOf)),
  );
  const shapeOf = (place: Node | string): readonly number[] =>
    (typeof place === 'string' ? updates[place] : place).shape;

  const addresses = new Map<Node | string, number>();
  let end = 0;
  for (const place of places) {
    addresses.set(place, end);
    // The extra lines keep arrays whose sizes are powers of two out of each other's cache sets.
    end += (Math.ceil((volume(shapeOf(place)) * BYTES) / CACHE_LINE) + 5) * CACHE_LINE;
  }
  const memory = memoryOf(end);
  const addressOf = (operand: Node | string): number => addresses.get(placeOf(operand))!;
  const arrayAt = (place: Node | string): NdArray => ({
    shape: shapeOf(place),
    data: new Float32Array(memory.buffer, addressOf(place), volume(shapeOf(place))),
  });
  const passes = await assemble(
    loops.map((loop) => loopText(loop, addressOf)),
    memory,
  );
  return {
    state: mapValues(updates, (_, name) => arrayAt(name)),
    operands: [...places].flatMap((place) =>
      typeof place === 'string' ? [] : { node: unshaped(place), data: arrayAt(place).data },
    ),
    update: () => passes.forEach((pass) => pass()),
  };
}
