import { join } from 'node:path';
import { bindNodes, graphFormats, printGraph, writeWhole } from '../../dsl/index.js';
import { toOnnx } from '../../networks/index.js';
import { finishedSummary, loadChampion } from './champion.js';
import type { Run } from '../store/run.js';
import { identityOf } from '../training/structure.js';

export const exportFormats = ['onnx', ...graphFormats] as const;

export interface ExportOptions {
  /** By default, `export` in the run folder. */
  readonly out?: string;
  /** By default, all. */
  readonly formats?: readonly (typeof exportFormats)[number][];
  /** Writes the graph of every member too. */
  readonly members?: boolean;
  /** How many images the ONNX model takes at once; 1 by default. */
  readonly batch?: number;
}

/** Writes the champion's model and graph for other tools, and returns the paths. */
export async function exportRun(run: Run, options: ExportOptions = {}): Promise<string[]> {
  const { out = join(run.folder, 'export'), formats = exportFormats, batch = 1 } = options;
  const members = options.members ? run.iterations.flatMap(({ members }) => members) : [];
  const graphs = new Map([
    ['champion', finishedSummary(run).champion.graph],
    ...members.map(({ id, graph }) => [`member-${id}`, graph] as const),
  ]);
  const identity = identityOf(run.settings);
  const files = formats.flatMap((format): [string, string | Buffer][] => {
    if (format === 'onnx')
      return [['champion.onnx', Buffer.from(toOnnx(loadChampion(run), batch))]];
    return [...graphs].map(([name, graph]) => {
      const regions = identity.kind === 'binding' ? bindNodes(graph, identity.regions) : undefined;
      return [`${name}.${format}`, printGraph(graph, format, regions)];
    });
  });
  const remedy = 'Mend that, or choose another place with --out.';
  for (const [name, content] of files) await writeWhole(join(out, name), content, { remedy });
  return files.map(([name]) => join(out, name));
}
