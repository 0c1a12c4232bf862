// Writes encoder.onnx, the smallest ONNX encoder: it shrinks a grey region of 32x32 pixels to 8x8.
// A model from torch.onnx.export serves in the same way.
//   gssnn evolve --data pictures --grid 4x4 --encoder docs/examples/encoder.onnx
import { writeFileSync } from 'node:fs';
import proto from 'onnx-proto';

const FLOAT = 1;
const tensor = (name, ...sides) => ({
  name,
  type: {
    tensorType: {
      elemType: FLOAT,
      shape: { dim: [{ dimParam: 'batch' }, ...sides.map((dimValue) => ({ dimValue }))] },
    },
  },
});
const fourByFour = (name) => ({
  name,
  type: proto.onnx.AttributeProto.AttributeType.INTS,
  ints: [4, 4],
});

const graph = {
  name: 'encoder',
  input: [tensor('regions', 1, 32, 32)],
  node: [
    {
      opType: 'AveragePool',
      input: ['regions'],
      output: ['vectors'],
      attribute: ['kernel_shape', 'strides'].map(fourByFour),
    },
  ],
  output: [tensor('vectors', 1, 8, 8)],
};
const model = proto.onnx.ModelProto.encode({ irVersion: 8, opsetImport: [{ version: 17 }], graph });
writeFileSync(process.argv[2] ?? 'encoder.onnx', model.finish());
