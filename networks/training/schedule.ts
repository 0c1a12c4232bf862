import type { TrainingSettings } from '../settings.js';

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

/** The share of the steps over which one cycle rises (Smith and Topin, arXiv 1708.07120). */
const RISE = 0.2;

function oneCycle(peak: number, steps: number, step: number): number {
  const done = (step + 0.5) / steps;
  const fall = (1 + Math.cos((Math.PI * (done - RISE)) / (1 - RISE))) / 2;
  return peak * (done < RISE ? done / RISE : fall);
}

export const firstRate = ({ schedule, learningRate }: TrainingSettings, steps: number): number =>
  schedule === 'one-cycle' ? oneCycle(learningRate, steps, 0) : learningRate;

export function createSchedule(settings: TrainingSettings, steps: number): Schedule {
  switch (settings.schedule) {
    case 'plateau':
      return plateau(settings.learningRate);
    case 'cosine':
      return cosine(settings.learningRate, steps);
    case 'one-cycle': {
      let step = 0;
      return () => oneCycle(settings.learningRate, steps, ++step);
    }
    case 'constant':
      return () => settings.learningRate;
  }
}
