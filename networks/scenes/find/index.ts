import type { Raster } from '../../model/arrays.js';
import { sceneOf, type FoundScene } from '../measure/scene.js';
import { figuresOf } from './figures.js';
import { groundOf } from './ground.js';
import { sceneOfGiven } from './own.js';

export { OUTLINE_POINTS } from '../measure/outline.js';
export { outlineOf, packedLength, packScene, unpackScene } from '../measure/pack.js';
export type { FoundScene } from '../measure/scene.js';

/** Whether a picture has flat colours on a plain background. It reads only a sample of the pixels. */
export function isDrawing(raster: Raster): boolean {
  return groundOf(raster).isDrawing;
}

/** The objects that were given, or else those of a drawing. A picture with no plain background has none. */
export function findScene(raster: Raster): FoundScene {
  if (raster.objects) return sceneOfGiven(raster, raster.objects);
  const ground = groundOf(raster);
  const figures = ground.isPlain ? figuresOf(raster, ground) : [];
  return { ...sceneOf(figures, raster), isDrawing: ground.isDrawing };
}
