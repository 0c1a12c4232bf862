// Giving each edge a port that neither of its ends uses again is edge colouring. With a port to spare
// at every node, Vizing's fans always succeed (Misra and Gries, 1992). With none it is NP-hard, and
// an edge that is stuck takes another's port.
import { least, range } from 'd3';
import type { Join } from '../../../dsl/index.js';
import { pick, type Random } from '../../search/random.js';
import { listed, type Pair, type Target } from './target.js';

const ATTEMPTS = 200_000;

/** Throws if a node has too many edges, or an odd set of nodes more than its ports can pair off. */
export function checkPorts({ names, neighbours }: Target, maxPorts: number): void {
  const crowded = neighbours.findIndex(({ length }) => length > maxPorts);
  if (crowded >= 0) {
    throw new Error(
      `Node ${listed([names[crowded]])} has ${neighbours[crowded].length} edges, and a node has only ${maxPorts} ports; remove some.`,
    );
  }
  for (const left = new Set(names.keys()); left.size > maxPorts;) {
    const degree = (node: number): number => neighbours[node].filter((n) => left.has(n)).length;
    const edges = [...left].reduce((sum, node) => sum + degree(node), 0) / 2;
    const matched = Math.floor(left.size / 2);
    if (edges > maxPorts * matched) {
      throw new Error(
        `The ${left.size} nodes ${listed([...left].map((node) => names[node]))} have ${edges} edges among them. ` +
          `A port can serve only ${matched} of those, so ${maxPorts} ports are too few; remove ${edges - maxPorts * matched}.`,
      );
    }
    left.delete(least(left, degree)!);
  }
}

/** The target's edges, each with a port. Throws, with the reason, if they do not fit. */
export function assignPorts(target: Target, maxPorts: number, random: Random): Join[] {
  checkPorts(target, maxPorts);
  const at = target.names.map(() => Array<number>(maxPorts).fill(-1));
  const free = (node: number): number[] => range(maxPorts).filter((port) => at[node][port] < 0);
  const set = (a: number, b: number, port: number): void => {
    [at[a][port], at[b][port]] = [b, a];
  };
  const clear = (node: number, port: number): number => {
    const other = at[node][port];
    at[node][port] = at[other][port] = -1;
    return other;
  };

  /** Exchanges two ports along the path that leaves a node by the first. The second is free there. */
  function exchange(node: number, first: number, second: number): void {
    const path = [node];
    const portOf = (step: number): number => (step % 2 === 0 ? first : second);
    for (let step = 0; at[path[step]][portOf(step)] >= 0; step++) {
      path.push(clear(path[step], portOf(step)));
    }
    path.slice(1).forEach((next, step) => set(path[step], next, portOf(step + 1)));
  }

  function byFan([hub, first]: Pair): boolean {
    const fan = [first];
    for (let port; (port = pick(free(fan.at(-1)!), random)) !== undefined;) {
      if (fan.includes(at[hub][port])) exchange(hub, port, free(hub)[0]);
      if (at[hub][port] >= 0) {
        fan.push(at[hub][port]);
        continue;
      }
      const last = fan.findIndex((node) => at[node][port] < 0);
      for (let i = 0; i < last; i++) {
        const passed = at[hub].indexOf(fan[i + 1]);
        clear(hub, passed);
        set(hub, fan[i], passed);
      }
      set(hub, fan[last], port);
      return true;
    }
    return false;
  }

  const waiting = target.pairs.toReversed();
  for (let attempts = 0, pair; (pair = waiting.pop()); attempts++) {
    if (attempts === ATTEMPTS) {
      throw new Error(
        `No way was found to share ${maxPorts} ports among the edges. There always is one once no node has more than ${maxPorts - 1} edges, so remove some.`,
      );
    }
    const [a, b] = random() < 0.5 ? pair : pair.toReversed();
    const common = free(a).find((port) => at[b][port] < 0);
    if (common !== undefined) set(a, b, common);
    else if (!byFan([a, b])) {
      exchange(a, pick(range(maxPorts), random)!, pick(free(a), random)!);
      const port = pick(free(a), random)!;
      if (at[b][port] >= 0) waiting.push([b, clear(b, port)]);
      set(a, b, port);
    }
  }
  return target.pairs.map(([source, other]) => {
    return { source, target: other, port: at[source].indexOf(other) };
  });
}
