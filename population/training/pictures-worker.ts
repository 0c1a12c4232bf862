import { recordOf, type Grid } from '../../networks/index.js';
import {
  openReader,
  rowWriter,
  type DataRequest,
  type PictureReader,
  type RowWriter,
} from '../../raven/index.js';

export const recordWriter = (reader: PictureReader, tiles: Grid): RowWriter =>
  rowWriter(reader, (picture) => recordOf(picture, tiles));

export default ({ request, tiles }: { request: DataRequest; tiles: Grid }): RowWriter =>
  recordWriter(openReader(request), tiles);
