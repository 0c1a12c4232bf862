/** The folders that hold images, as a tree. */
import { groups, sort } from 'd3';

/** A name for images that have no class, or a cell that says so. */
export const UNLABELLED =
  /^_?((un|not|non|no)[ _-]?(label(l?ed|s)?|sorted|classified|categori[sz]ed|annotated)|unsup(ervised)?|to[ _-]?(label|sort|classify|predict))([ _-]?(images|imgs|data|set))?$/i;

export interface Folder {
  readonly name: string;
  /** Within the data folder, whose own path is empty. */
  readonly path: string;
  /** The images in and below it. */
  readonly images: readonly string[];
  /** Those with images, unless their names say that the images have no labels. */
  readonly folders: readonly Folder[];
}

/** Two folders of images alone, such as sorted and unsorted, can only be the two classes. */
function areOpposites(folders: readonly Folder[]): boolean {
  const [short, long] = sort(folders, ({ name }) => name.length).map(({ name }) =>
    name.toLowerCase(),
  );
  const areBare = folders.length === 2 && folders.every((own) => own.folders.length === 0);
  return areBare && long.endsWith(short) && !short.includes('label');
}

export function treeOf(images: readonly string[], path = '', name = ''): Folder {
  const prefix = path && `${path}/`;
  const below = images.filter((image) => image.includes('/', prefix.length));
  const folders = groups(below, (image) =>
    image.slice(prefix.length, image.indexOf('/', prefix.length)),
  ).map(([own, inside]) => treeOf(inside, prefix + own, own));
  const labelled = areOpposites(folders)
    ? folders
    : folders.filter((own) => !UNLABELLED.test(own.name));
  return { name, path, images, folders: labelled };
}

/** Goes down through folders that only wrap another, as unpacking an archive leaves them. */
export const unwrapped = (folder: Folder): Folder =>
  folder.folders.length === 1 ? unwrapped(folder.folders[0]) : folder;

/** Whether it holds several folders, which may be classes. */
export const branches = (folder: Folder): boolean => unwrapped(folder).folders.length > 1;
