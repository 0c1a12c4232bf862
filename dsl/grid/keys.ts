// Hashes of sets of regions, of sets of those, and of sets of those again. Members are scrambled and
// summed, so order never counts, and nothing needs sorting.
import type { Relation } from '../graphs/graph.js';
import { limits } from '../terms/limits.js';

/** The finaliser of MurmurHash3. */
export function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

/** Two independent lanes of 32 bits. */
const [LOW, HIGH] = [0x9e3779b9, 0x7f4a7c15].map((salt) =>
  Int32Array.from({ length: limits.regions }, (_, region) => scramble(scramble(region + 1) ^ salt)),
);

function laneOf(group: readonly number[], lane: Int32Array): number {
  let sum = 0;
  for (const region of group) sum = (sum + lane[region]) | 0;
  return sum;
}

/** A number of 53 bits for a group as a set. */
export const groupKey = (group: readonly number[]): number =>
  (laneOf(group, HIGH) >>> 11) * 2 ** 32 + (laneOf(group, LOW) >>> 0);

/** Six characters hold 31 bits. */
const LANE_LENGTH = 6;
const spell = (lane: number): string => (lane >>> 1).toString(36).padStart(LANE_LENGTH, '0');

export const keyOfLanes = (low: number, high: number): string => spell(low) + spell(high);

const relationKeys = new WeakMap<Relation, string>();

/** Twelve characters for a relation as a set of sets. As in any relation, no set may come twice. */
export function relationKey(relation: Relation): string {
  let key = relationKeys.get(relation);
  if (key !== undefined) return key;
  let [low, high] = [0, 0];
  for (const group of relation) {
    low = (low + scramble(laneOf(group, LOW))) | 0;
    high = (high + scramble(laneOf(group, HIGH))) | 0;
  }
  relationKeys.set(relation, (key = keyOfLanes(low, high)));
  return key;
}

/** Twelve characters for a set of relations, given by their keys; empty for none. */
export function keyOfRelations(keys: readonly string[]): string {
  let [low, high] = [0, 0];
  for (const key of new Set(keys)) {
    low = (low + scramble(parseInt(key.slice(0, LANE_LENGTH), 36))) | 0;
    high = (high + scramble(parseInt(key.slice(LANE_LENGTH), 36))) | 0;
  }
  return keys.length === 0 ? '' : keyOfLanes(low, high);
}
