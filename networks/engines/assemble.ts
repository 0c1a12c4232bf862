// Turns functions in WebAssembly's text format into ones that JavaScript can call.
const PAGE = 1 << 16;

export const memoryOf = (bytes: number): WebAssembly.Memory =>
  new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });

/** Grows the memory to this many bytes, if it has fewer. That ends all earlier views of it. */
export function reserve(memory: WebAssembly.Memory, bytes: number): void {
  const lacking = bytes - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE));
}

export async function assemble(
  functions: readonly string[],
  memory: WebAssembly.Memory,
): Promise<(() => void)[]> {
  const wabt = await (await import('wabt')).default();
  const text = functions.map((body, i) => `(func (export "${i}") ${body})`).join('\n');
  const parsed = wabt.parseWat('loops', `(module (import "" "memory" (memory 1)) ${text})`);
  const module = new WebAssembly.Module(parsed.toBinary({}).buffer as BufferSource);
  parsed.destroy();
  const { exports } = new WebAssembly.Instance(module, { '': { memory } });
  return Object.values(exports) as (() => void)[];
}
