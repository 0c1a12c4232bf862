// Programs that need no search, and so are there whenever the target fits.
import { least, range } from 'd3';
import { type Join, size, type Term, transcribe, transcribeGreedily } from '../../../dsl/index.js';
import { below, type Random } from '../../search/random.js';
import { assignPorts } from './ports.js';
import { regionsOf, type Target } from './target.js';

/** Small graphs get several ports and first nodes to choose from: this, over their edges. */
const TRIES = 150;

export function constructShape(target: Target, maxPorts: number, random: Random): Term {
  const count = target.names.length;
  const programs = range(Math.ceil(TRIES / target.pairs.length)).map(() => {
    const shift = below(count, random);
    const joins = assignPorts(target, maxPorts, random).map((join) => ({
      source: (join.source + shift) % count,
      target: (join.target + shift) % count,
      port: join.port,
    }));
    return transcribeGreedily(joins, maxPorts);
  });
  return least(programs, size)!;
}

/**
 * A new node for each pair of regions, joined to the first node on one of them or, if that has the
 * port in use, to a twin of it. Nothing, if there are more regions than the ports reach round.
 */
export function constructBinding(
  target: Target,
  regions: number,
  maxPorts: number,
): Term | undefined {
  const regionOf = regionsOf(target, regions);
  const joins: Join[] = [];
  const grow = (source: number, port: number): number =>
    joins.push({ source, target: joins.length + 1, port });
  const isFree = (node: number, port: number): boolean =>
    !joins.some((join) => join.port === port && (join.source === node || join.target === node));

  const firstOn = new Map([[regionOf.indexOf(0), 0]]);
  const done = new Set<number>();
  for (const [place, first] of firstOn) {
    let twin: number | undefined;
    for (const other of target.neighbours[place].filter((node) => !done.has(node))) {
      const port = (regionOf[other] - regionOf[place] - 1 + regions) % regions;
      const node = grow(isFree(first, port) ? first : (twin ??= grow(first, regions - 1)), port);
      if (!firstOn.has(other)) firstOn.set(other, node);
    }
    done.add(place);
  }
  return joins.every(({ port }) => port < maxPorts) ? transcribe(joins, maxPorts) : undefined;
}
