/** Finds the supply of examples that a request means, and refuses what that supply cannot give. */
import { generatedSource } from '../formats/generated.js';
import { type Contents, openFolder } from '../formats/recognise.js';
import { DEFAULT_SIZE, type PanelEntry, type Source } from '../formats/source.js';
import { type Size, square } from '../images/picture.js';
import { isPatternTask } from '../patterns/tasks.js';
import { layoutNames } from '../puzzles/layouts.js';
import { puzzleSettings } from '../puzzles/overrides.js';
import { isInColour } from './colour.js';
import { imageSupply, patternSupply } from './image-supply.js';
import type { Supply, View } from './item.js';
import { choiceSupply, matrixSupply, ownSide } from './puzzle-supply.js';
import type { DataRequest } from './request.js';
import { folderResolution } from './resolution.js';
import type { Task } from './tasks.js';

interface Generated {
  readonly kind: 'generated';
  readonly source: Source<PanelEntry>;
}

function generate({ task, puzzles, layouts, seed = 0 }: DataRequest): Generated {
  const settings = puzzleSettings(puzzles, task === 'choice' ? 'i-raven' : 'paper');
  const names: string[] = settings.layouts.map(({ name }) => name);
  const absent = layouts?.find((name) => !names.includes(name));
  if (absent !== undefined) {
    throw new Error(
      `The generated puzzles have no ${absent}. Add it to data.puzzles.layouts, or choose among ` +
        `${names.join(', ')}.`,
    );
  }
  const mix = settings.layouts.filter(({ name }) => layouts?.includes(name) ?? true);
  return { kind: 'generated', source: generatedSource({ ...settings, layouts: mix }, seed) };
}

/** Refuses what needs facts that a folder's files do not give. */
function checkPlain(
  holds: string,
  only: Task,
  { task = only, holdOut, layouts }: DataRequest,
): void {
  if (task !== only) throw new Error(`${holds}, so ${task} has no labels. Use the task ${only}.`);
  if (holdOut !== undefined || layouts !== undefined) {
    throw new Error(`${holds}, so nothing can be held out or chosen by layout. Leave that out.`);
  }
}

function supplyOf(
  { kind, source }: Contents | Generated,
  request: DataRequest,
  view: View,
): Supply {
  const { size, scramble } = request;
  const imageSize = (): Size =>
    view === 'own' ? folderResolution(source, request) : square(size ?? DEFAULT_SIZE);
  if (kind === 'images') {
    checkPlain(`${source.name} holds labelled images, not puzzles`, 'labels', request);
    return imageSupply(source, imageSize(), view, request.reader);
  }
  if (kind === 'raven-gen') {
    const holds = `${source.name} holds images of raven-gen, which saves no rules or layouts`;
    checkPlain(holds, 'correctness', request);
    return matrixSupply(source, 'correctness', imageSize(), scramble);
  }
  const { task = source.lacksRules ? 'choice' : 'constant-color' } = request;
  if (task === 'labels') {
    throw new Error(
      'The task labels is for your own images. Give a folder with a labels.csv or a subfolder ' +
        'for each class, or choose a task on puzzles.',
    );
  }
  if (isPatternTask(task)) {
    throw new Error(
      `${source.name} holds puzzles, and ${task} draws its own images. Leave the folder out, ` +
        'or choose a task on puzzles.',
    );
  }
  if (task === 'choice') return choiceSupply(source, request, view);
  const side = size ?? (view === 'own' ? ownSide(source) : source.size);
  return matrixSupply(source, task, square(side), scramble);
}

export function openSupply(request: DataRequest, view: View): Supply {
  const { folder, layouts, scramble, balance } = request;
  if (folder === undefined && isPatternTask(request.task))
    return patternSupply(request.task, request);
  const unknown = layouts?.find((name) => !layoutNames.some((known) => known === name));
  if (unknown !== undefined) {
    throw new Error(`There is no layout "${unknown}". Choose among ${layoutNames.join(', ')}.`);
  }
  const supply = supplyOf(
    folder === undefined ? generate(request) : openFolder(folder, request),
    request,
    view,
  );
  const { task, outputs } = supply;
  if (scramble !== undefined && (task === 'choice' || task === 'labels')) {
    throw new Error(
      `scramble reorders the nine panels of a matrix, and an image of ${task} is not one. ` +
        'Leave scramble out.',
    );
  }
  if (balance && task !== 'choice' && outputs.length > 1) {
    throw new Error(
      `${task} cannot be balanced: it has ${outputs.length} outputs, and balancing evens one. ` +
        'Turn balance off.',
    );
  }
  return supply;
}

/** Whether a request's folder holds labelled images that are in colour. */
export function hasColourImages(request: DataRequest & { readonly folder: string }): boolean {
  const { kind, source } = openFolder(request.folder, request);
  return kind === 'images' && isInColour(source);
}
