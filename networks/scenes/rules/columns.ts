// A part's measures on every training scene, and what it costs to name each.
import { sum } from 'd3';
import type { Scene } from '../../../dsl/index.js';
import { type Measure, measures, type Scale, scaleOf } from './measures.js';
import { type Group, measureGroups } from './quantities.js';

export interface Column {
  readonly measure: Measure;
  readonly scale: Scale;
  /** Its place in `measures`. */
  readonly place: number;
  /** In nats. */
  readonly cost: number;
}

/** What a part's groups are like, which settles the measures that can differ from each other. */
interface Extent {
  readonly objects: number;
  readonly isOneSize: boolean;
  readonly groups: number;
  readonly isEverEmpty: boolean;
}

function isTelling(measure: Measure, { objects, isOneSize, groups, isEverEmpty }: Extent): boolean {
  if (!('quantity' in measure)) return measure.over === 'number' || groups > 1;
  const { over, quantity } = measure;
  if (groups < 2 && (over === 'range' || (over === 'least' && !isEverEmpty))) return false;
  if (quantity.kind === 'count') return !isOneSize;
  if (quantity.kind === 'mean') return true;
  if (quantity.kind === 'closest') return objects > 2 || (objects === 2 && !isOneSize);
  return objects > (['bend', 'unevenness', 'eccentricity'].includes(quantity.kind) ? 2 : 1);
}

/** How likely a rule is to read each kind of measure, against the others. Those not listed have 1. */
const CHANCES: Record<string, number> = {
  number: 10,
  parity: 2,
  count: 4,
  widest: 2,
  mean: 0.5,
  lead: 0.5,
  range: 0.5,
};

const chanceOf = (measure: Measure): number =>
  (CHANCES[measure.over] ?? 1) *
  ('quantity' in measure ? (CHANCES[measure.quantity.kind] ?? 1) : 1);

const known = new Map<string, Column[]>();

function columnsFor(extent: Extent): Column[] {
  const key = Object.values(extent).join();
  if (!known.has(key)) {
    const telling = measures.filter((measure) => isTelling(measure, extent));
    const total = sum(telling, chanceOf);
    const columns = telling.map((measure) => ({
      measure,
      scale: scaleOf(measure),
      place: measures.indexOf(measure),
      cost: Math.log(total / chanceOf(measure)),
    }));
    known.set(key, columns);
  }
  return known.get(key)!;
}

export interface Table {
  readonly columns: readonly Column[];
  /** [measure, scene]. The next table is written over it. */
  readonly values: Float32Array;
}

/** `groupsOn` is asked once for each scene, in turn. */
export type Tabulate = (groupsOn: (scene: Scene) => readonly Group[]) => Table;

export function tabulator(scenes: readonly Scene[]): Tabulate {
  const values = new Float32Array(measures.length * scenes.length);
  return (groupsOn) => {
    let [smallest, largest, fewest, most] = [Infinity, 0, Infinity, 0];
    scenes.forEach((scene, row) => {
      const groups = groupsOn(scene);
      measureGroups(scene, groups, values, row, scenes.length);
      fewest = Math.min(fewest, groups.length);
      most = Math.max(most, groups.length);
      for (const { length } of groups) {
        smallest = Math.min(smallest, length);
        largest = Math.max(largest, length);
      }
    });
    const columns = columnsFor({
      objects: Math.min(largest, 3),
      isOneSize: smallest >= largest,
      groups: Math.min(most, 2),
      isEverEmpty: fewest === 0,
    });
    return { columns, values };
  };
}
