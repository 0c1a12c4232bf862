/** COCO's JSON: for each image its boxes, polygons or run-length masks. Errors continue the file's name. */
import { extent, group } from 'd3';
import { z } from 'zod';
import { someOf } from '../formats/account.js';
import type { GivenObject, Size } from '../images/picture.js';
import { fault, readText } from '../io/files.js';
import { areaOf, boxCorners, joined, moved, pointsOf } from './outlines.js';
import { piecesOfRuns } from './runs.js';

const MAX_FILE_MB = 256;
/** Tools round, so an object may pass the edge by this many pixels without a notice. */
const SLACK = 1.5;
const EXPORT_AGAIN = "Export it again in COCO's format.";

const number = z.union([z.number(), z.string().trim().min(1).transform(Number)]).pipe(z.number());
const id = z.union([z.number(), z.string()]).transform(String);
const numbers = z.array(number);
const runs = z.object({ counts: z.union([z.string(), z.array(z.int())]), size: numbers.length(2) });

const annotationSchema = z.object({
  id: id.nullish(),
  image_id: id,
  category_id: id.nullish(),
  bbox: numbers.nullish(),
  segmentation: z
    .union([z.array(numbers), z.array(z.array(numbers)), numbers, runs, z.strictObject({})])
    .nullish(),
});
type Annotation = z.infer<typeof annotationSchema> & {
  readonly name: string;
  readonly kind: string;
};

const cocoSchema = z.object({
  images: z.array(
    z.object({ id, file_name: z.string(), width: number.nullish(), height: number.nullish() }),
  ),
  annotations: z.array(annotationSchema).default([]),
});

export interface CocoImage {
  /** As the file gives it, with forward slashes. */
  readonly name: string;
  /** The size that it was annotated at, if the file says. */
  readonly size?: Size;
  readonly annotations: readonly Annotation[];
}

export interface Coco {
  readonly images: readonly CocoImage[];
  readonly notices: readonly string[];
}

/** Whether a JSON file has COCO's keys. It may still be faulty. */
export function mayBeCoco(path: string): boolean {
  try {
    const text = readText(path, MAX_FILE_MB);
    return ['"images"', '"file_name"', '"annotations"'].every((key) => text.includes(key));
  } catch {
    return false;
  }
}

function parsed(path: string): z.infer<typeof cocoSchema> {
  const text = readText(path, MAX_FILE_MB);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    throw fault(`is not JSON (${(cause as Error).message})`, EXPORT_AGAIN);
  }
  const { data, error } = cocoSchema.safeParse(json);
  if (data) return data;
  const place = z.core.toDotPath(error.issues[0].path) || 'list of images';
  throw fault(`has no ${place} of the kind that COCO has`, EXPORT_AGAIN);
}

export function readCoco(path: string): Coco {
  const { images, annotations } = parsed(path);
  const named = annotations.map((own, at) => ({
    ...own,
    kind: own.category_id ?? '',
    name: `annotation ${own.id ?? `number ${at + 1}`}`,
  }));
  const [byImage, byId] = [group(named, (own) => own.image_id), group(images, (own) => own.id)];
  const twins = [...byId.values()].find(({ length }) => length > 1);
  if (twins) {
    throw fault(
      `gives the id ${twins[0].id} to both ${twins[0].file_name} and ${twins[1].file_name}`,
      'Give each image its own.',
    );
  }
  const strays = named.filter((own) => !byId.has(own.image_id)).map(({ name }) => name);
  return {
    images: images.map(({ id, file_name, width, height }) => ({
      name: file_name.trim().replaceAll('\\', '/'),
      size: width && height ? { width, height } : undefined,
      annotations: byImage.get(id) ?? [],
    })),
    notices: strays.length > 0 ? [`lists no image for ${someOf(strays, 3)}`] : [],
  };
}

const isPolygon = (piece: readonly number[]): boolean =>
  piece.length >= 6 && piece.length % 2 === 0 && areaOf(piece) > 0;

/** An annotation's polygons, or else its box. One without area has none. */
function drawnPieces({ segmentation, bbox }: Annotation): number[][] {
  const lists: (number | number[] | number[][])[] = Array.isArray(segmentation) ? segmentation : [];
  const given = lists.every((own) => typeof own === 'number') ? [lists] : lists;
  const polygons = given.map((own) => [own].flat(2)).filter(isPolygon);
  if (polygons.length > 0) return polygons;
  return bbox && bbox.length >= 4 ? [boxCorners(bbox)].filter(isPolygon) : [];
}

function maskPieces({ segmentation, name }: Annotation, image: string, size: Size): number[][] {
  if (!segmentation || !('counts' in segmentation)) return [];
  const [height, width] = segmentation.size as number[];
  if (width !== size.width || height !== size.height) {
    throw fault(
      `has a mask of ${width}x${height} in ${name}, and ${image} is ${size.width}x${size.height}`,
      "Give the mask its image's size, as [height, width].",
    );
  }
  const pieces = piecesOfRuns(segmentation.counts as string | number[], size);
  if (pieces) return pieces;
  throw fault(`has run lengths in ${name} that do not fill ${image}`, EXPORT_AGAIN);
}

/** How far an annotation's pieces pass the image's edge. One that misses the image is refused. */
function overhang(
  pieces: number[][],
  annotation: Annotation,
  image: string,
  { width, height }: Size,
): number {
  const points = pieces.flatMap(pointsOf);
  const [[left, right], [top, bottom]] = [0, 1].map(
    (axis) => extent(points, (own) => own[axis]) as number[],
  );
  const where = `${annotation.name} of ${image}, which is ${width}x${height}`;
  const remedy = 'Give it in pixels, and a box as [left, top, width, height].';
  if (left >= width || top >= height || right <= 0 || bottom <= 0)
    throw fault(`has an object outside its image in ${where}`, remedy);
  if (right <= 1.5 && bottom <= 1.5)
    throw fault(`has an object of under a pixel in ${where}`, remedy);
  return Math.max(-left, -top, right - width, bottom - height);
}

/** What is amiss in the boxes and polygons of some images. Masks are checked as they are read. */
export function faultsIn(images: readonly CocoImage[]): string[] {
  const [empty, cut]: string[][] = [[], []];
  for (const { name, size, annotations } of images) {
    for (const annotation of annotations) {
      if (annotation.segmentation && 'counts' in annotation.segmentation) continue;
      const pieces = drawnPieces(annotation);
      if (pieces.length === 0) empty.push(`${annotation.name} of ${name}`);
      else if (size && overhang(pieces, annotation, name, size) > SLACK)
        cut.push(`${annotation.name} of ${name}`);
    }
  }
  return [
    ...(empty.length > 0
      ? [`has objects without area, which are left out: ${someOf(empty, 3)}`]
      : []),
    ...(cut.length > 0
      ? [
          `has objects that pass their image's edge, and are cut off there: ${someOf(cut, 3)}. A box is [left, top, width, height]`,
        ]
      : []),
  ];
}

/** An image's objects, in the pixels of the size that it was annotated at. */
export function objectsOfImage({ name, annotations }: CocoImage, size: Size): GivenObject[] {
  const within = (value: number, most: number): number => Math.max(0, Math.min(most, value));
  return annotations.flatMap((annotation) => {
    const masked = maskPieces(annotation, name, size);
    const pieces = masked.length > 0 ? masked : drawnPieces(annotation);
    if (pieces.length === 0) return [];
    overhang(pieces, annotation, name, size);
    const object = { outline: joined(pieces), kind: annotation.kind };
    const inside = moved(object, ([x, y]) => [within(x, size.width), within(y, size.height)]);
    return isPolygon(inside.outline) ? inside : [];
  });
}
