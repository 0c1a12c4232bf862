import { createRequire } from 'node:module';
import type proto from 'onnx-proto';
import type { Named } from '../../model/arrays.js';
import { dependencies, sameShape, type Attributes, type Node, type Shape } from './node.js';

// An import would first scan this large CommonJS file for the names that it exports.
const { onnx }: typeof proto = createRequire(import.meta.url)('onnx-proto');
const { AttributeProto, ModelProto, TensorProto } = onnx;
const { FLOAT, INT32, INT64 } = TensorProto.DataType;
const OPSET = 18;
const IR_VERSION = 8;

function declare(name: string, shape: Shape): proto.onnx.IValueInfoProto {
  const dim = shape.map((dimValue) => ({ dimValue }));
  return { name, type: { tensorType: { elemType: FLOAT, shape: { dim } } } };
}

function encodeAttributes(attributes: Attributes): proto.onnx.IAttributeProto[] {
  return Object.entries(attributes).map(([name, value]) =>
    typeof value === 'number'
      ? { name, type: AttributeProto.AttributeType.INT, i: value }
      : 'float' in value
        ? { name, type: AttributeProto.AttributeType.FLOAT, f: value.float }
        : { name, type: AttributeProto.AttributeType.INTS, ints: [...value] },
  );
}

function encodeConstant(name: string, node: Node & { kind: 'constant' }): proto.onnx.ITensorProto {
  const { data, shape } = node;
  return {
    name,
    dims: [...shape],
    dataType: data instanceof Float32Array ? FLOAT : data instanceof Int32Array ? INT32 : INT64,
    rawData: new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
  };
}

/** The bytes of an ONNX model with these float32 outputs and only the nodes that they need. */
export function encodeModel(outputs: Named<Node>, docString?: string): Uint8Array {
  const outputNames = new Map(Object.entries(outputs).map(([name, node]) => [node, name]));
  const names = new Map<Node, string>();
  const nameOf = (node: Node): string => names.get(node) ?? '';
  const input: proto.onnx.IValueInfoProto[] = [];
  const initializer: proto.onnx.ITensorProto[] = [];
  const steps: proto.onnx.INodeProto[] = [];
  const written = new Map<object, Node>();

  for (const node of dependencies(Object.values(outputs))) {
    if (node.kind === 'constant') {
      // A table that many operators read is written once.
      const twin = written.get(node.data);
      if (twin && sameShape(twin.shape, node.shape)) {
        names.set(node, nameOf(twin));
        continue;
      }
      written.set(node.data, node);
    }
    const own = node.kind === 'operator' ? outputNames.get(node) : undefined;
    const name = node.kind === 'input' ? node.name : (own ?? `v${names.size}`);
    names.set(node, name);
    if (node.kind === 'input') input.push(declare(name, node.shape));
    else if (node.kind === 'constant') initializer.push(encodeConstant(name, node));
    else {
      const attribute = encodeAttributes(node.attributes);
      steps.push({ opType: node.type, input: node.inputs.map(nameOf), output: [name], attribute });
    }
  }
  const output = Object.entries(outputs).map(([name, node]) => {
    // A renaming costs a copy, so only inputs, constants and repeated outputs get one.
    if (nameOf(node) !== name)
      steps.push({ opType: 'Identity', input: [nameOf(node)], output: [name] });
    return declare(name, node.shape);
  });
  return ModelProto.encode({
    irVersion: IR_VERSION,
    producerName: 'gssnn',
    docString,
    opsetImport: [{ domain: '', version: OPSET }],
    graph: { name: 'computation', node: steps, input, initializer, output },
  }).finish();
}
