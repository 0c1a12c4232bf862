import { writeWhole } from '../../dsl/index.js';

/** Figures and reports can be made again, so they are not flushed. */
export function writeOutput(path: string, content: string | Buffer, flag = '--out'): Promise<void> {
  return writeWhole(path, content, { remedy: `Mend that, or choose another place with ${flag}.` });
}
