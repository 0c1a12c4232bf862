import type { TrainingSettings } from './settings.js';

/** Takes each batch's loss in turn, and gives the learning rate of the next batch. */
export type Schedule = (loss: number) => number;

const THRESHOLD = 1e-4;
const PATIENCE = 50;
const COOLDOWN = 15;

/** Halves the rate when the loss has set no new low for a while, as PyTorch's ReduceLROnPlateau. */
function plateau(initial: number): Schedule {
  let [rate, best, stale, cooldown] = [initial, Infinity, 0, 0];
  return (loss) => {
    if (loss < best * (1 - THRESHOLD)) [best, stale] = [loss, 0];
    else stale++;
    if (cooldown > 0) [cooldown, stale] = [cooldown - 1, 0];
    if (stale > PATIENCE) [rate, cooldown, stale] = [rate / 2, COOLDOWN, 0];
    return rate;
  };
}

function cosine(initial: number, steps: number): Schedule {
  let step = 0;
  return () => (initial * (1 + Math.cos((Math.PI * ++step) / steps))) / 2;
}

export function createSchedule(settings: TrainingSettings, steps: number): Schedule {
  switch (settings.schedule) {
    case 'plateau':
      return plateau(settings.learningRate);
    case 'cosine':
      return cosine(settings.learningRate, steps);
    case 'constant':
      return () => settings.learningRate;
  }
}
