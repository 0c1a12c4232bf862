import { folderMaker } from '../../scratch.fixture.js';
import { filesIn } from '../recognise.js';
import { labelledImages } from './folder.js';
import { classOf } from './labels.js';

const makeFolder = folderMaker();

/** Reads a folder of these images, which are never opened, and other files. A + stands for a space. */
export function read(images: string, others = {}, choices = {}) {
  const names = images.split(' ').map((name) => name.replaceAll('+', ' '));
  const folder = makeFolder({ ...Object.fromEntries(names.map((name) => [name, 'x'])), ...others });
  const source = labelledImages(folder, filesIn(folder, choices)(), choices);
  const { files, marked, outputs, splitOf } = source;
  const labels = files.map((_, at) => {
    const name = classOf(source, at) ?? `{${marked[at].map((output) => outputs[output])}}`;
    return splitOf(at) === 'train' ? name : `${name}:${splitOf(at)}`;
  });
  const { unused, notices } = source.account();
  const notes = [...unused.map(({ count, reason }) => `${count} ${reason}`), ...notices];
  return { files, labels: labels.join(' '), notes: notes.join('\n') };
}
