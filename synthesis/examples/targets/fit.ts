// Whether a graph that is being built can still become the target. Search drops the states whose
// graphs cannot, and those are nearly all.
import type { Edge, Link, MachineState } from '../../../dsl/index.js';
import { type Outlook, outlookOf } from './outlook.js';
import { regionsOf, type Target } from './target.js';

/** One way in which a graph lies within the target. Its nodes are counted in order of creation. */
export interface Fit {
  /** How many of the target's pairs are joined. */
  readonly joined: number;
  /** The target's node for each of the graph's. */
  readonly places: readonly number[];
  /** The fit with one more edge, whose second end may be a new node. */
  extend(first: number, second: number, port: number): Fit | undefined;
  /** For a shape, what is left to do. */
  outlook?(): Outlook;
}

/** A fit, with the ids of its nodes. */
export interface Laid {
  readonly fit: Fit;
  readonly ids: readonly number[];
}

/** Follows the edges that `state` has gained since those of `before`. */
export function lay(laid: Laid, before: MachineState, state: MachineState): Laid | undefined {
  function follow(link: Link<Edge> | undefined): Laid | undefined {
    if (!link || link === before.edges) return laid;
    const earlier = follow(link.below);
    if (!earlier) return undefined;
    const { source, target, port } = link.top;
    const ids = earlier.ids.includes(target) ? earlier.ids : [...earlier.ids, target];
    const fit = earlier.fit.extend(ids.indexOf(source), ids.indexOf(target), port);
    return fit && { fit, ids };
  }
  return follow(state.edges);
}

/** For each node, its neighbours among those made before it. All but the first have one. */
type Earlier = readonly (readonly number[])[];

/** Past this many placings a graph is taken not to fit, as subgraph isomorphism is NP-complete. */
const MOST_PLACINGS = 300;

/** Starts from the places in `hint`, which mostly need little change. */
function embed(
  earlier: Earlier,
  { neighbours }: Target,
  hint: readonly number[],
): number[] | undefined {
  const degrees = earlier.map(({ length }) => length);
  for (const others of earlier) for (const other of others) degrees[other]++;
  const places: number[] = [];
  const taken = new Uint8Array(neighbours.length);
  let placings = 0;

  function attempt(place: number): boolean {
    const node = places.length;
    if (taken[place] || neighbours[place].length < degrees[node]) return false;
    for (const other of earlier[node]) if (!neighbours[place].includes(places[other])) return false;
    if (++placings > MOST_PLACINGS) return false;
    places.push(place);
    taken[place] = 1;
    if (complete()) return true;
    taken[places.pop()!] = 0;
    return false;
  }
  function complete(): boolean {
    const node = places.length;
    if (node === earlier.length) return true;
    if (node < hint.length && attempt(hint[node])) return true;
    for (const place of node === 0 ? neighbours.keys() : neighbours[places[earlier[node][0]]]) {
      if (place !== hint[node] && attempt(place)) return true;
    }
    return false;
  }
  return complete() ? places : undefined;
}

/** The lone first node, as part of a graph that is to be isomorphic to the target. */
export function shapeFit(target: Target): Fit {
  const count = target.names.length;
  function fitOf(earlier: Earlier, places: readonly number[], joined: number): Fit {
    // Ports do not matter here, so many states share each answer.
    const answers = new Map<number, Fit | undefined>();
    function extend(low: number, high: number): Fit | undefined {
      const others = earlier[high] ?? [];
      if (high === count || others.includes(low)) return undefined;
      const grown = earlier.toSpliced(high, 1, [...others, low]);
      const found = embed(grown, target, places);
      return found && fitOf(grown, found, joined + 1);
    }
    let outlook: Outlook | undefined;
    return {
      joined,
      places,
      outlook: () => (outlook ??= outlookOf(earlier, places, target)),
      extend(first, second) {
        const [low, high] = first < second ? [first, second] : [second, first];
        const code = high * count + low;
        if (!answers.has(code)) answers.set(code, extend(low, high));
        return answers.get(code);
      },
    };
  }
  return fitOf([[]], [0], 0);
}

/** The lone first node, as part of a graph that is to join exactly the target's pairs of regions. */
export function bindingFit(target: Target, regions: number): Fit {
  const regionOf = regionsOf(target, regions);
  const count = regionOf.length;
  const fitOf = (places: readonly number[], pairs: readonly number[]): Fit => ({
    joined: pairs.length,
    places,
    extend(first, second, port) {
      const from = places[first];
      const to = places[second] ?? regionOf.indexOf((regionOf[from] + port + 1) % regions);
      if (to !== from && !target.neighbours[from].includes(to)) return undefined;
      const code = Math.min(from, to) * count + Math.max(from, to);
      const isNew = to !== from && !pairs.includes(code);
      if (second < places.length) return isNew ? fitOf(places, [...pairs, code]) : undefined;
      return fitOf([...places, to], isNew ? [...pairs, code] : pairs);
    },
  });
  return fitOf([regionOf.indexOf(0)], []);
}
