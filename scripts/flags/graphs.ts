// Graphs as a command is given them.
import {
  describeGraph,
  type GraphRead,
  graphRead,
  readGraphFile,
  type Sketch,
  type TableOptions,
} from '../../dsl/index.js';

export interface GivenGraph {
  readonly graph: Sketch;
  readonly read: GraphRead;
}

/** Says what was read before anything is made of it, so that a later refusal can be understood. */
export function givenGraph(path: string, { format, header }: TableOptions): GivenGraph {
  const graph = readGraphFile(path, { format, header });
  const read = graphRead(graph);
  console.error(describeGraph(path, read));
  return { graph, read };
}
