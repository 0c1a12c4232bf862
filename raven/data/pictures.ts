/** Pictures in colour at their own resolution, read on demand, so that none need be kept. */
import type { ColourPicture, Size } from '../images/picture.js';
import { openSource, supplyOf } from '../sources/open.js';
import type { DataRequest } from '../sources/request.js';
import type {
  EmbeddingSupply,
  Example,
  Item,
  Outputs,
  Source,
  Supply,
  View,
} from '../sources/source.js';
import { planData } from './resolve.js';
import type { BySplit } from './splits.js';

export interface LabelledPicture {
  readonly id: string;
  readonly layout: string;
  /** A 0 or a 1 for each output. */
  readonly labels: number[];
  readonly picture: ColourPicture;
}

/** Every picture has the reader's size. Each has one channel or three, as its own file needs. */
export interface PictureReader extends Outputs, Size {
  readonly imagesPerItem: number;
  /** The first `count` images of an item, and by default all of them. */
  readonly read: (item: number, count?: number) => LabelledPicture[];
  /** The same, in such a way that several items' files can be decoded at once. */
  readonly load: (item: number, count?: number) => Promise<LabelledPicture[]>;
}

export interface Pictures extends PictureReader {
  /** Images in each split. Its last item may have more than are needed to make up the count. */
  readonly counts: BySplit<number>;
  /** The items of each split, in the order of `loadDataset`. */
  readonly items: BySplit<number[]>;
}

/** What a supply says of its labels, without the keys that it has no value for. */
export const ownOutputs = ({ task, kind, outputs, classes, reading }: Outputs): Outputs => ({
  ...{ task, kind, outputs },
  ...(classes && { classes }),
  ...(reading && { reading }),
});

function supplyReader(supply: Supply | EmbeddingSupply): PictureReader {
  if ('dimensions' in supply) {
    throw new Error(
      `${supply.collection.name} holds embeddings, and this needs images. Use the relational network, or give --as images if they are pixels.`,
    );
  }
  const { width, height, imagesPerItem, item: itemAt } = supply;
  const labelled = ({ layout }: Item, examples: readonly Example[]): LabelledPicture[] =>
    examples.map(({ id, labels, pixels, channels = 1, objects }) => ({
      id,
      layout: layout(),
      labels: [...labels],
      picture: { width, height, channels, pixels, ...(objects && { objects }) },
    }));
  function read(index: number, count = imagesPerItem): LabelledPicture[] {
    const item = itemAt(index);
    return labelled(item, item.examples(count));
  }
  async function load(index: number, count = imagesPerItem): Promise<LabelledPicture[]> {
    const item = itemAt(index);
    return labelled(item, (await item.load?.()) ?? item.examples(count));
  }
  return { ...ownOutputs(supply), width, height, imagesPerItem, read, load };
}

/** The size, the outputs and the reader of `picturesOf`, without planning the splits. */
export const readerOf = (source: Source, request: DataRequest, view: View): PictureReader =>
  supplyReader(supplyOf(source, request, view));

/** The splits, with a reader of their pictures. With the view `grey` those are a dataset's. */
export function picturesOf(source: Source, request: DataRequest, view: View): Pictures {
  const { supply, counts, items } = planData(source, request, view);
  return { ...supplyReader(supply), counts, items };
}

/** For another thread, which has only the request. */
export const openReader = (request: DataRequest, view: View = 'own'): PictureReader =>
  readerOf(openSource(request), request, view);

/** The splits of `loadDataset`, with a reader of their pictures. */
export const openPictures = (request: DataRequest): Pictures => openView(request, 'own');

export const openView = (request: DataRequest, view: View): Pictures =>
  picturesOf(openSource(request), request, view);
