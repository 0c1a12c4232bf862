import { join } from 'node:path';
import {
  bindNodes,
  type GraphData,
  graphFormats,
  type Identity,
  printGraph,
  writeWhole,
} from '../../dsl/index.js';
import { toOnnx } from '../../networks/index.js';
import { emptyTables } from '../data/tables.js';
import { identityOf } from '../families/index.js';
import type { Run } from '../store/run.js';
import { finishedSummary, loadChampion } from './champion.js';
import { preparedInput } from './predict.js';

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
  /** Images, or folders of them, whose objects are written to `objects.json`, for a model that reads those. */
  readonly segment?: readonly string[];
  /** Where the run's own encoder is now, if it has moved. */
  readonly encoder?: string;
  /** Is told what the ONNX model reads, and of skipped files. */
  readonly onNotice?: (line: string) => void;
}

/** The region of each node that has one. A grid program's first nodes are the regions themselves. */
function regionsOf(graph: GraphData, identity: Identity): Map<number, number> | undefined {
  if (identity.kind === 'shape' || identity.kind === 'parts') return undefined;
  if (identity.kind === 'binding') return bindNodes(graph, identity.regions);
  return new Map(
    graph.nodes.slice(0, identity.grid.rows * identity.grid.columns).map((id) => [id, id]),
  );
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
    if (format === 'onnx') {
      const champion = loadChampion(run, options.encoder);
      const tables = emptyTables(run.settings, champion.model.problem);
      const { bytes, input } = toOnnx(champion, { tables }, batch);
      options.onNotice?.(input);
      return [['champion.onnx', Buffer.from(bytes)]];
    }
    return [...graphs].map(([name, graph]) => {
      const regions = regionsOf(graph, identity);
      return [`${name}.${format}`, printGraph(graph, format, regions)];
    });
  });
  if (options.segment) {
    const { images, shape, data } = await preparedInput(
      run,
      loadChampion(run, options.encoder),
      options.segment,
      options.onNotice,
    );
    const objects = { format: 'gssnn-objects', version: 1, images, shape, data: [...data] };
    files.push(['objects.json', `${JSON.stringify(objects)}\n`]);
  }
  const remedy = 'Mend that, or choose another place with --out.';
  for (const [name, content] of files) await writeWhole(join(out, name), content, { remedy });
  return files.map(([name]) => join(out, name));
}
