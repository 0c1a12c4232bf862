/** The images of a scene task, which are drawn as they are wanted. */
import { greyOf, square, type View } from '../images/picture.js';
import { resize } from '../images/resize.js';
import { generateScene } from '../scenes/generate.js';
import { renderScene } from '../scenes/render.js';
import { SCENE_SIDE } from '../scenes/shapes.js';
import { isSceneTask, type SceneTask } from '../scenes/tasks.js';
import { checkDrawn, type DataRequest } from './request.js';
import type { Item, SourceKind, Supply } from './source.js';

/** Like patterns, scenes alternate between yes and no. */
function sceneSupply(task: SceneTask, request: DataRequest, view: View): Supply {
  checkDrawn(`${task} is a scene task`, request);
  const { size = SCENE_SIDE, seed = 0 } = request;
  const item = (index: number): Item => ({
    layout: () => 'all',
    rules: () => [],
    examples() {
      const { name, yes, shapes } = generateScene(task, seed, index);
      const drawn = renderScene(shapes);
      const picture = view === 'own' ? drawn : greyOf({ ...drawn, samples: drawn.pixels });
      const pixels = resize(picture, square(size));
      return [{ id: name, labels: [Number(yes)], pixels, channels: picture.channels }];
    },
  });
  return {
    ...{ task, kind: 'binary', outputs: [task], ...square(size) },
    ...{ collection: { name: 'The generator', count: Infinity }, imagesPerItem: 1, item },
  };
}

/** Scenes stand in for a user's own pictures, and are learnt as those are. */
export const sceneSource: SourceKind = ({ folder, task }) =>
  folder === undefined && isSceneTask(task)
    ? {
        ...{ task, isOwn: true, reopens: true, isInColour: () => true },
        supply: (request, view) => sceneSupply(task, request, view),
      }
    : undefined;
