// Some training pictures of each class, as a member's rule explains them.
import {
  explained,
  type Member,
  partLibrary,
  type Run,
  sceneReader,
  setupOf,
  splitsOf,
  taskOf,
} from '../../population/index.js';
import { classesOf, type LabelledPicture } from '../../raven/index.js';
import type { Shelf } from '../figures/rule.js';
import { modelOfMember } from './rule.js';

const MOST = { classes: 8, pictures: 6, read: 100 };

function shelvesIn(run: Run, member: Member): Shelf[] {
  const { settings } = run;
  const { items, read, kind, outputs, classes, width, height } = splitsOf(setupOf(settings));
  const problem = { kind, outputs, classes };
  const { hasCandidates, decode } = taskOf(problem);
  const wanted = hasCandidates
    ? [{ name: 'Training problems, with a frame round the odd panel', has: (): boolean => true }]
    : classesOf(problem).slice(0, MOST.classes);
  const shelves = wanted.map((one) => ({ ...one, found: [] as LabelledPicture[] }));
  for (const item of items.train.slice(0, MOST.read)) {
    const open = shelves.filter(({ found }) => found.length < MOST.pictures);
    if (open.length === 0) break;
    for (const picture of read(item, 1))
      open.filter(({ has }) => has(picture.labels)).forEach(({ found }) => found.push(picture));
  }
  const [{ rule }, library] = [modelOfMember(run, member), partLibrary(settings)];
  const readScenes = sceneReader(settings, { kind, width, height, outputs: outputs.length });
  return shelves.map(({ name, found }) => ({
    name,
    pictures: found.map(({ id, picture, labels }) => {
      const one = explained(rule!, { name: id, ...readScenes(picture) }, problem, library);
      const [truth, said] = [decode(labels, problem), one.explanation.labels].map(
        (names) => names.join(', ') || 'none',
      );
      return {
        ...one,
        caption: truth === said ? undefined : `The rule says ${said}.`,
        odd: hasCandidates ? labels.indexOf(1) : undefined,
      };
    }),
  }));
}

/** None if the pictures can no longer be read. */
export function shelvesOf(run: Run, member: Member): Shelf[] {
  try {
    return shelvesIn(run, member).filter(({ pictures }) => pictures.length > 0);
  } catch {
    return [];
  }
}
