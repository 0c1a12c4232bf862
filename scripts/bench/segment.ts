// Finding the objects of drawings, beside OpenCV's contours of the same pictures on one core.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { median, range } from 'd3';
import { findScene } from '../../networks/index.js';
import { generateScene, renderScene, sceneTasks } from '../../raven/index.js';
import { inScratch, timed, type Benchmark } from './benchmark.js';
import { findPython } from './twin/contest.js';

const COUNT = 1200;
const TURNS = 5;

const OPENCV = `
import sys, time, cv2, numpy
cv2.setNumThreads(1)
path, side = sys.argv[1], int(sys.argv[2])
pictures = numpy.fromfile(path, numpy.uint8).reshape(-1, side, side, 3)
def contours(picture):
    _, ink = cv2.threshold(cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY), 220, 255, cv2.THRESH_BINARY_INV)
    return cv2.findContours(ink, cv2.RETR_TREE, cv2.CHAIN_APPROX_NONE)
for picture in pictures: contours(picture)
start = time.perf_counter()
for picture in pictures: contours(picture)
print(time.perf_counter() - start)`;

export const segmentBenchmark: Benchmark = () =>
  inScratch(async (folder) => {
    const scenes = range(COUNT).map((i) =>
      generateScene(sceneTasks[i % sceneTasks.length], 100, i),
    );
    const pictures = scenes.map(({ shapes }) => renderScene(shapes));
    const [path, side] = [join(folder, 'pixels'), pictures[0].width];
    writeFileSync(path, Buffer.concat(pictures.map(({ pixels }) => pixels)));
    const python = findPython('cv2');
    const right = scenes.filter(({ shapes }, i) => findScene(pictures[i]).count === shapes.length);
    const [ours, theirs]: number[][] = [[], []];
    for (let turn = 0; turn < TURNS; turn++) {
      ours.push((await timed(() => pictures.forEach((picture) => findScene(picture))))[1]);
      if (!python) continue;
      const args = ['-c', OPENCV, path, String(side)];
      theirs.push(Number(execFileSync(python, args, { encoding: 'utf8' })));
    }
    const rate = (seconds: number[]): string =>
      `${Math.round(COUNT / median(seconds)!)} pictures/s`;
    return [
      `${COUNT} scenes of ${side}x${side}, the right number of objects in ${right.length}`,
      `gssnn, with every measure of each object and each pair: ${rate(ours)}`,
      python
        ? `OpenCV, a threshold and findContours alone: ${rate(theirs)}`
        : 'OpenCV: skipped; install python3-opencv',
    ];
  });
