import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import proto from 'onnx-proto';
import { scratchFolder } from '../../../scripts/gssnn.fixture.js';
import { openModel } from './model.js';

const scratch = scratchFolder();

/** A model that gives back its input, so that a test sees what it was given. */
function echo(shape, elemType = 1) {
  const dim = shape.map((length) => (length ? { dimValue: length } : { dimParam: 'free' }));
  const value = (name, known) => ({
    name,
    type: { tensorType: { elemType, ...(known && { shape: { dim } }) } },
  });
  const graph = {
    name: 'echo',
    input: [value('x', true)],
    output: [value('y')],
    node: [{ opType: 'Identity', input: ['x'], output: ['y'] }],
  };
  const path = join(scratch, `${shape.join('-')}-${elemType}.onnx`);
  writeFileSync(
    path,
    proto.onnx.ModelProto.encode({ irVersion: 8, opsetImport: [{ version: 17 }], graph }).finish(),
  );
  return openModel(path);
}

/** A red pixel beside a blue one, over two white ones. */
const region = {
  width: 2,
  height: 2,
  channels: 3,
  pixels: Uint8Array.of(255, 0, 0, 0, 0, 255, ...Array(6).fill(255)),
};

test.each([
  ['channels first', [0, 3, 2, 2], 1, [1, 0, 1, 1, 0, 0, 1, 1, 0, 1, 1, 1]],
  ['channels last, as bytes, one at a time', [1, 2, 2, 3], 2, [...region.pixels]],
  ['grey, in a batch of two', [2, 1, 2, 2], 1, [0.299, 0.114, 1, 1]],
  ['flattened', [0, 4], 1, [0.299, 0.114, 1, 1]],
  ['shrunk', [0, 3, 1, 1], 1, [0.75, 0.5, 0.75]],
])('a model gets a region %s', async (_, shape, type, expected) => {
  const vectors = await (await echo(shape, type))([region, region, region]);
  expect(vectors.map((vector) => [...vector])).toEqual(
    Array(3).fill(expected.map((x) => expect.closeTo(x, 5))),
  );
});

test('an input that is no picture is named', async () => {
  await expect((await echo([0, 5, 2, 2]))([region])).rejects.toThrow(
    'its input is [batch, 5, 2, 2]',
  );
});
