import { filesIn } from '../formats/recognise.js';
import type { View } from '../images/picture.js';
import { arrayFileSource } from './arrays/files.js';
import { memorySource } from './arrays/memory.js';
import { imageSource } from './images.js';
import { patternSource } from './patterns.js';
import { puzzleFolderSource } from './puzzles/folder.js';
import { generatedSource } from './puzzles/generated.js';
import { ravenGenSource } from './puzzles/raven-gen.js';
import { asksEmbeddings, checkRequest, type DataRequest } from './request.js';
import { sceneSource } from './scenes.js';
import type { EmbeddingSupply, Source, SourceKind, Supply } from './source.js';
import { taskFacts } from './tasks.js';

/** Every kind of source. The first that knows a request opens it. */
const kinds: readonly SourceKind[] = [
  memorySource,
  patternSource,
  sceneSource,
  generatedSource,
  arrayFileSource,
  puzzleFolderSource,
  ravenGenSource,
  imageSource,
];

/** Lists a folder and reads its labels, but opens no image. Counts, sizes and seeds play no part. */
export function openSource(request: DataRequest): Source {
  checkRequest(request);
  const files = filesIn(request.folder ?? '', request);
  const source = kinds.reduce<Source | undefined>(
    (found, open) => found ?? open(request, files),
    undefined,
  )!;
  if (request.objects === undefined || source.objects) return source;
  throw new Error(
    '--objects is for a folder of your own images, and arrays keep their masks or places in the same file or folder. Leave it out.',
  );
}

/** A source's items for a request. Refuses what no source could give for the task. */
export function supplyOf(
  source: Source,
  request: DataRequest,
  view: View,
): Supply | EmbeddingSupply {
  checkRequest(request);
  const { scramble, balance } = request;
  const supply = source.supply(request, view);
  const { task, outputs } = supply;
  const { picksPanel } = taskFacts(task);
  if (asksEmbeddings(request) && source.dimensions === undefined && source.objects !== 'alone') {
    throw new Error(
      `${supply.collection.name} gives images, and only arrays can be embeddings. Leave out --as.`,
    );
  }
  if (scramble !== undefined && (picksPanel || source.isOwn)) {
    throw new Error(
      `scramble reorders the nine panels of a matrix, and an image of ${task} is not one. ` +
        'Leave scramble out.',
    );
  }
  if (balance && !picksPanel && outputs.length > 1) {
    throw new Error(
      `${task} cannot be balanced: it has ${outputs.length} outputs, and balancing evens one. ` +
        'Turn balance off.',
    );
  }
  return supply;
}
