import { range } from 'd3';
import { createSchedule } from './schedule.js';

test("the plateau schedule halves the rate at the same batches as PyTorch 1.13's", () => {
  const schedule = createSchedule({ schedule: 'plateau', learningRate: 1 }, 400);
  const rates = range(400).map((i) => schedule(i === 150 ? 0.5 : 1 + 0.1 * Math.sin(i) - i * 1e-7));
  expect(range(1, 400).filter((i) => rates[i] !== rates[i - 1])).toEqual([
    62, 128, 201, 267, 333, 399,
  ]);
  expect(rates.at(-1)).toBe(0.015625);
});
