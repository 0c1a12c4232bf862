import type { MachineState } from './state.js';

/** A machine part of the way to a target graph: what a guide is asked about. */
export interface Situation {
  readonly state: MachineState;
  /** The neighbours of each of the target's nodes, which are numbered from 0. */
  readonly target: readonly (readonly number[])[];
  /** One way to lay the state's graph in the target: by a node's id, its place. A loose node has none. */
  readonly places: readonly (number | undefined)[];
}
