/** What pictures.ts gives of pictures, for a source of embeddings. */
import { supplyOf } from '../sources/open.js';
import type { DataRequest } from '../sources/request.js';
import type {
  Embedding,
  EmbeddingSupply,
  LabelledEmbedding,
  Outputs,
  Source,
  Supply,
} from '../sources/source.js';
import { ownOutputs, type Pictures } from './pictures.js';
import { planData } from './resolve.js';

export interface EmbeddingReader extends Outputs, Omit<Embedding, 'values'> {
  readonly imagesPerItem: number;
  readonly read: (item: number) => LabelledEmbedding[];
  readonly load: (item: number) => Promise<LabelledEmbedding[]>;
}

export type Embeddings = EmbeddingReader & Pick<Pictures, 'counts' | 'items'>;

function supplyReader(supply: Supply | EmbeddingSupply): EmbeddingReader {
  if (!('dimensions' in supply)) {
    throw new Error(
      `${supply.collection.name} holds images, and this needs embeddings. Give an array of [N, regions, D], with --as embeddings.`,
    );
  }
  const { tiles, dimensions, imagesPerItem, example } = supply;
  const read = (item: number): LabelledEmbedding[] => [example(item)];
  return {
    ...ownOutputs(supply),
    tiles,
    dimensions,
    imagesPerItem,
    read,
    load: async (item) => read(item),
  };
}

export const embeddingReaderOf = (source: Source, request: DataRequest): EmbeddingReader =>
  supplyReader(supplyOf(source, request, 'own'));

export function embeddingsOf(source: Source, request: DataRequest): Embeddings {
  const { supply, counts, items } = planData(source, request, 'own');
  return { ...supplyReader(supply), counts, items };
}
