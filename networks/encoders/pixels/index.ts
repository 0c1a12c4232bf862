// The `pixels` encoder, which has no weights and needs no flat colours. Beside the shrunken region it
// describes the ink, which is whatever differs from the region's rim, apart from its colour, its place
// and its size. So two glyphs can match while any of those vary.
import { matrix, type NdArray } from '../../model/arrays.js';
import { constant } from '../../model/layers.js';
import tf from '../../tf.cjs';
import { type Description, type Encoder, layOut, type Parts } from '../encoder.js';
import { fromImages, share, THUMBNAIL_SIDE, thumbnailKeeper, thumbnailTable } from './thumbnail.js';

/** The outermost pixels of a thumbnail are left out, as lines between regions fall there. */
const SIDE = THUMBNAIL_SIDE - 2;
const [COARSE, FINE, SAMPLES, RINGS] = [4, 7, 8, 5];

const layout = layOut({
  picture: 3 * COARSE ** 2,
  'mean colour': 3,
  'ink colour': 3,
  background: 3,
  brightness: 1,
  'amount of ink': 1,
  'place of the ink': 2,
  detail: 3 * FINE ** 2,
  ink: FINE ** 2,
  'ink, wherever it lies': SAMPLES ** 2,
  'ink, at any size': SAMPLES ** 2,
  'ink, however it is turned': RINGS,
});

const rowOf = (pixel: number, side = SIDE): number => Math.floor(pixel / side);

const pooling = (side: number): NdArray =>
  matrix(SIDE ** 2, side ** 2, (pixel, part) => {
    const down = share(rowOf(pixel), SIDE, rowOf(part, side), side);
    return down * share(pixel % SIDE, SIDE, part % side, side);
  });

const isOnRim = (pixel: number): boolean =>
  [rowOf(pixel), pixel % SIDE].some((at) => at === 0 || at === SIDE - 1);

const rings = (): NdArray =>
  matrix(SAMPLES ** 2, RINGS, (sample, ring) => {
    const [y, x] = [rowOf(sample, SAMPLES), sample % SAMPLES].map((at) => at + 0.5 - SAMPLES / 2);
    return Math.max(0, 1 - Math.abs(Math.hypot(y, x) - 0.7 - ring)) / (4 + 4 * ring);
  });

/** From [rows, 3, pixels] and [rows, 1, pixels] to [rows, 3, 1]. */
const weightedMean = (colours: tf.Tensor, weights: tf.Tensor): tf.Tensor =>
  tf.div(tf.sum(tf.mul(colours, weights), 2, true), tf.add(tf.sum(weights, 2, true), 1e-3));

const distanceTo = (colours: tf.Tensor, colour: tf.Tensor): tf.Tensor =>
  tf.sqrt(tf.mean(tf.square(tf.sub(colours, colour)), 1, true));

/** The mask at SAMPLES x SAMPLES points, `pitch` pixels apart, around each row's own centre. */
function resample(mask: tf.Tensor, centre: tf.Tensor, pitch: tf.Tensor): tf.Tensor {
  const offsets = constant(matrix(SAMPLES, 1, (i) => i + 0.5 - SAMPLES / 2));
  const pixels = constant(matrix(1, SIDE, (_, i) => i));
  const width = tf.add(pitch, 0.5);
  const [down, across] = tf.split(tf.reshape(centre, [-1, 2, 1]), 2, 1).map((middle) => {
    const away = tf.abs(tf.sub(tf.add(middle, tf.mul(offsets, pitch)), pixels));
    return tf.div(tf.relu(tf.sub(width, away)), tf.square(width));
  });
  const rows = tf.matMul(down, tf.reshape(mask, [-1, SIDE, SIDE]));
  return tf.reshape(tf.matMul(rows, across, false, true), [-1, SAMPLES ** 2]);
}

/** From [batch, tiles, THUMBNAIL_VALUES] levels to [batch, tiles, values]. */
function describe(thumbnails: tf.Tensor): tf.Tensor {
  const [batch, tiles] = thumbnails.shape as number[];
  const count = batch * tiles;
  const flat = (x: tf.Tensor): tf.Tensor => tf.reshape(x, [count, -1]);
  const pooled = (x: tf.Tensor, side: number): tf.Tensor =>
    flat(tf.matMul(tf.reshape(x, [-1, SIDE ** 2]), constant(pooling(side))));
  const planes = tf.reshape(thumbnails, [-1, THUMBNAIL_SIDE, THUMBNAIL_SIDE]);
  const inner = tf.slice(planes, [0, 1, 1], [-1, SIDE, SIDE]);
  const colours = tf.div(tf.reshape(inner, [count, 3, -1]), 255);

  // Weighing the rim again by its nearness to its mean discounts the ink that reaches it.
  const rim = tf.reshape(constant(matrix(1, SIDE ** 2, (_, i) => isOnRim(i))), [1, 1, -1]);
  const nearness = tf.add(tf.square(distanceTo(colours, weightedMean(colours, rim))), 0.003);
  const background = weightedMean(colours, tf.div(rim, tf.square(nearness)));
  const contrast = distanceTo(colours, background);
  const strength = tf.div(contrast, tf.add(tf.max(contrast, 2, true), 0.03));
  // What is fainter than a quarter of the strongest ink is taken for noise.
  const mask = tf.mul(tf.sub(tf.relu(tf.sub(strength, 0.25)), tf.relu(tf.sub(strength, 0.75))), 2);

  const amount = tf.add(tf.sum(flat(mask), 1, true), 1e-3);
  const places = constant(matrix(SIDE ** 2, 2, (i, axis) => (axis === 0 ? rowOf(i) : i % SIDE)));
  const [centre, squares] = [places, tf.square(places)].map((x) =>
    tf.div(tf.matMul(flat(mask), x), amount),
  );
  const spread = tf.sqrt(tf.relu(tf.sum(tf.sub(squares, tf.square(centre)), 1)));
  const pitch = tf.reshape(tf.add(tf.mul(spread, 0.42), 0.05), [count, 1, 1]);
  const scaled = resample(mask, centre, pitch);

  const parts: Parts<typeof layout> = {
    picture: pooled(colours, COARSE),
    'mean colour': tf.mean(colours, 2),
    'ink colour': flat(weightedMean(colours, tf.square(tf.square(tf.mul(mask, strength))))),
    background: flat(background),
    brightness: tf.mean(flat(colours), 1, true),
    'amount of ink': tf.div(tf.sqrt(amount), SIDE),
    'place of the ink': tf.div(centre, SIDE),
    detail: pooled(colours, FINE),
    ink: pooled(mask, FINE),
    'ink, wherever it lies': resample(mask, centre, tf.fill([1, 1, 1], 1.5)),
    'ink, at any size': scaled,
    'ink, however it is turned': tf.matMul(scaled, constant(rings())),
  };
  return tf.reshape(tf.concat(Object.values(parts), 1), [batch, tiles, -1]);
}

const { brightness, ...aspects } = layout;

const plain: Description = {
  stem: { key: 'pixels', source: thumbnailTable, apply: describe },
  aspects: Object.values(aspects),
  amounts: [brightness, layout['amount of ink']],
  channels: layout.picture.length,
  values: layout['ink, however it is turned'].start + RINGS,
};

/**
 * The same with three more amounts: how far each of red, green and blue exceeds the least of them.
 * Without these, no rule can tell red pictures from green ones of equal brightness.
 */
const tinted: Description = {
  ...plain,
  stem: {
    key: 'tinted pixels',
    source: thumbnailTable,
    apply(thumbnails) {
      const described = describe(thumbnails);
      const colour = tf.slice(described, [0, 0, layout['mean colour'].start], [-1, -1, 3]);
      return tf.concat([described, tf.add(colour, tf.max(tf.neg(colour), 2, true))], 2);
    },
  },
  amounts: [
    ...plain.amounts,
    ...['redness', 'greenness', 'blueness'].map((name, at) => ({
      name,
      start: plain.values + at,
      length: 1,
    })),
  ],
  values: plain.values + 3,
};

export const pixels: Encoder = {
  reads: 'pictures',
  isTried: () => true,
  keeper: thumbnailKeeper,
  describe: ({ tints }) => (tints ? tinted : plain),
  exported: fromImages,
};
