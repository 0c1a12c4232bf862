/** A slot has only 240 stencils, and cutting one takes longer than painting through it. */
import type { Slot } from './layouts.js';
import { rotatedStencils } from './original/layer.js';
import { levelValues, type Shape } from './puzzle.js';
import { type Canvas, hardStencil, type Stencil } from './stencil.js';

export type StencilMaker = (shape: Shape, slot: Slot) => Stencil;

/** A canvas of 160 pixels has about 20 MB of stencils. */
const CANVASES = 4;

function cachedMaker(canvas: Canvas): StencilMaker {
  const cut: StencilMaker =
    canvas.edges === 'grey'
      ? rotatedStencils(canvas)
      : (shape, slot) => hardStencil(shape, slot, canvas);
  const known = new Map<Slot, Stencil[]>();
  return (shape, slot) => {
    const stencils = known.get(slot) ?? known.set(slot, []).get(slot)!;
    const { type, size, angle } = shape;
    const key = (type * levelValues.size.length + size) * levelValues.angle.length + angle;
    return (stencils[key] ??= cut(shape, slot));
  };
}

let recent: (Canvas & { readonly maker: StencilMaker })[] = [];

/** Canvases are told apart by value, as every message to a worker brings a new copy of the settings. */
export function stencilMaker(canvas: Canvas): StencilMaker {
  const known = recent.find(
    ({ side, outlineWidth, edges }) =>
      side === canvas.side && outlineWidth === canvas.outlineWidth && edges === canvas.edges,
  );
  if (known !== undefined) return known.maker;
  recent = [{ ...canvas, maker: cachedMaker(canvas) }, ...recent].slice(0, CANVASES);
  return recent[0].maker;
}
