import { choosesLabels } from '../../formats/labelled/columns.js';
import { isTableName } from '../../formats/labelled/label-files.js';
import { isRavenGenName, ravenGenPuzzles } from '../../formats/raven-gen.js';
import { isImageName } from '../../images/formats.js';
import type { View } from '../../images/picture.js';
import { checkPlain, type DataRequest } from '../request.js';
import { folderResolution } from '../resolution.js';
import type { SourceKind, Supply } from '../source.js';
import { matrixSupply } from './supply.js';

/** A folder that raven-gen wrote. */
export const ravenGenSource: SourceKind = (opening, files) => {
  if (choosesLabels(opening) || files().some(isTableName)) return undefined;
  const images = files().filter(isImageName);
  if (2 * images.filter(isRavenGenName).length <= images.length) return undefined;
  const puzzles = ravenGenPuzzles(opening.folder!, files(), opening.reader);
  const holds = `${puzzles.name} holds images of raven-gen, which saves no rules or layouts`;
  function supply(request: DataRequest, view: View): Supply {
    checkPlain(holds, 'correctness', request);
    const shape = folderResolution(puzzles, request, view);
    return matrixSupply(puzzles, 'correctness', shape, request.scramble);
  }
  return { task: 'correctness', reopens: true, supply };
};
