import { range } from 'd3';
import { type DataRequest, embeddingReaderOf, openSource, readerOf } from '../index.js';

export const grid = (rows: number, columns: number) => ({ rows, columns });

/** All that a request gives, in the order of its source. `rows` are the pixels or the embeddings. */
export function readAll(request: DataRequest) {
  const source = openSource(request);
  const { collection } = source.supply(request, 'own');
  const reader = source.dimensions
    ? embeddingReaderOf(source, request)
    : readerOf(source, request, 'own');
  const examples = range(collection.count).map((index) => reader.read(index)[0]);
  const { description, notices } = collection.account();
  return {
    ...{ ...reader, source, description, notices: notices.join('\n') },
    ids: examples.map(({ id }) => id),
    splits: examples.map((_, index) => collection.splitOf(index)),
    labels: examples.map(({ labels }) => labels.join('')).join(' '),
    rows: examples.map(({ picture, embedding }) => [...(picture?.pixels ?? embedding.values)]),
  };
}

/** An array of this shape, whose values follow from their places. */
export function filled(
  shape: number[],
  valueAt: (...place: number[]) => number,
  Type = Uint8Array,
) {
  const size = (axis: number) => shape.slice(axis).reduce((product, length) => product * length, 1);
  const data = Type.from(range(size(0)), (at) =>
    valueAt(...shape.map((length, axis) => Math.floor(at / size(axis + 1)) % length)),
  );
  return { data, shape };
}
