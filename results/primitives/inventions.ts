// The inventions of a run, with the use that its members make of them.
import { sum } from 'd3';
import { gridOf, type Run } from '../../population/index.js';
import { inspectLibrary, type Definition } from './definitions.js';
import { leader } from '../records/members.js';
import { ranked, totalUses, usesIn, type Ranked } from './usefulness.js';

export interface InventionRecord extends Definition, Ranked {
  /** The iteration that learned it, or 0 if the run started with it. */
  readonly born: number;
  /** For each iteration, how often its members' programs name it. */
  readonly uses: readonly number[];
  /** For each iteration, how often they reach it through other inventions. */
  readonly indirectUses: readonly number[];
  /** Whether the champion, or the fittest so far, names it or reaches it. */
  readonly inChampion: boolean;
}

/** The probes take some time, and several views of one run need them. */
const defined = new WeakMap<Run, Definition[]>();

export function definitionsOf(run: Run): Definition[] {
  const latest = run.iterations.at(-1)?.library;
  if (latest && !defined.has(run)) {
    defined.set(
      run,
      inspectLibrary(latest, () => gridOf(run.settings)),
    );
  }
  return defined.get(run) ?? [];
}

/** The inventions of a run's latest library, from the oldest on. */
export function inspectInventions(run: Run): InventionRecord[] {
  const { iterations } = run;
  const latest = iterations.at(-1)?.library;
  if (!latest) return [];
  const counts = iterations.map(({ members, library }) =>
    usesIn(
      members.map(({ named }) => named),
      library,
    ),
  );
  const leading = usesIn([leader(run)!.named], latest);
  const records = definitionsOf(run).map((definition) => {
    const { name } = definition;
    return {
      ...definition,
      born: iterations.find(({ learned }) => learned.some((one) => one.name === name))?.index ?? 0,
      uses: counts.map(({ direct }) => direct.get(name) ?? 0),
      indirectUses: counts.map((uses) => totalUses(uses, name) - (uses.direct.get(name) ?? 0)),
      inChampion: totalUses(leading, name) > 0,
    };
  });
  return ranked(
    records,
    ({ inChampion }) => Number(inChampion),
    ({ name }) => totalUses(counts.at(-1)!, name),
    ({ name }) => sum(counts, (uses) => totalUses(uses, name)),
  );
}
