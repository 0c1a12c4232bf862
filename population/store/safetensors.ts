// The safetensors format, float32 only: the length of a JSON header, the header, then the values.
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import type { Model, NdArrays } from '../../networks/index.js';

const LENGTH_BYTES = 8;

const entrySchema = z.object({
  dtype: z.literal('F32'),
  shape: z.array(z.int().min(0)),
  data_offsets: z.tuple([z.int().min(0), z.int().min(0)]),
});
const headerSchema = z
  .object({ __metadata__: z.record(z.string(), z.string()) })
  .catchall(entrySchema);

export interface Safetensors {
  readonly metadata: Readonly<Record<string, string>>;
  readonly arrays: NdArrays;
}

export function encodeSafetensors({ metadata, arrays }: Safetensors): Buffer {
  let end = 0;
  const entries = Object.entries(arrays).map(([name, { shape, data }]) => [
    name,
    { dtype: 'F32', shape, data_offsets: [end, (end += data.byteLength)] },
  ]);
  const json = Buffer.from(
    JSON.stringify({ __metadata__: metadata, ...Object.fromEntries(entries) }),
  );
  const header = Buffer.alloc(LENGTH_BYTES + Math.ceil(json.length / 8) * 8, ' ');
  header.writeBigUInt64LE(BigInt(header.length - LENGTH_BYTES));
  json.copy(header, LENGTH_BYTES);
  const values = Object.values(arrays).map(({ data }) =>
    Buffer.from(data.buffer, data.byteOffset, data.byteLength),
  );
  return Buffer.concat([header, ...values]);
}

/** Throws if the bytes are cut short or are not in this format. */
export function decodeSafetensors(bytes: Buffer): Safetensors {
  const start = LENGTH_BYTES + Number(bytes.readBigUInt64LE());
  const header = headerSchema.parse(JSON.parse(bytes.toString('utf8', LENGTH_BYTES, start)));
  const { __metadata__: metadata, ...entries } = header;
  const arrays = Object.entries(entries).map(([name, { shape, data_offsets: offsets }]) => {
    const values = new Uint8Array(bytes.subarray(start + offsets[0], start + offsets[1]));
    if (values.length !== shape.reduce((product, length) => product * length, 4)) {
      throw new Error(`the values of ${name} are cut short`);
    }
    return [name, { shape, data: new Float32Array(values.buffer) }];
  });
  return { metadata, arrays: Object.fromEntries(arrays) };
}

interface Reading {
  /** For messages: what the file should hold, and what to do if it does not. */
  readonly what: string;
  readonly remedy: string;
  readonly expected: (metadata: Safetensors['metadata'], arrays: NdArrays) => Model['weights'];
}

/** Reads one of our files of weights, and checks its format and that the weights fit the model. */
export function readWeights(
  path: string,
  { format, version }: { format: string; version: number },
  { what, remedy, expected }: Reading,
): Safetensors {
  try {
    const { metadata, arrays } = decodeSafetensors(readFileSync(path));
    if (metadata.format !== format) throw new Error(`its format is ${metadata.format}`);
    if (Number(metadata.version) > version) {
      throw new Error(`its format is ${format} ${metadata.version}; try a newer gssnn`);
    }
    for (const [name, { shape }] of Object.entries(expected(metadata, arrays))) {
      if (String(arrays[name]?.shape) !== String(shape)) throw new Error(`${name} does not fit`);
    }
    return { metadata, arrays };
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const isOurs = (cause as Error).name === 'Error';
    const reason =
      code === 'ENOENT' ? 'it is missing' : isOurs ? message : 'it is not whole safetensors';
    throw new Error(`Cannot read ${what} in ${path} (${reason}). ${remedy}`, { cause });
  }
}
