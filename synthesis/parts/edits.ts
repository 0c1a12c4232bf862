// The two shapes of a small change to one part.
import { type Block, type Place, placesOf, type Statement } from '../../dsl/index.js';
import { pick, type Random } from '../search/random.js';

export interface Drawing {
  readonly random: Random;
}

/** An edit may fail, and its result may make the same relations or none. */
export type Edit<S> = (part: Block, sampler: S) => Block | undefined;

/** Puts other statements in the place of one that passes a test. */
export const replacing =
  <S extends Drawing>(
    test: (each: Statement) => boolean,
    change: (each: Statement, sampler: S, place: Place) => Block,
  ): Edit<S> =>
  (part, sampler) => {
    const spots = placesOf(part).flatMap((place) =>
      place.block.flatMap((each, at) => (test(each) ? { place, at } : [])),
    );
    const spot = pick(spots, sampler.random);
    if (!spot) return undefined;
    const { block, replace } = spot.place;
    return replace(block.toSpliced(spot.at, 1, ...change(block[spot.at], sampler, spot.place)));
  };

/** Rewrites one of the blocks that pass a test. */
export const rewriting =
  <S extends Drawing>(
    test: (place: Place) => boolean,
    change: (place: Place, sampler: S) => Block,
  ): Edit<S> =>
  (part, sampler) => {
    const place = pick(placesOf(part).filter(test), sampler.random);
    return place?.replace(change(place, sampler));
  };
