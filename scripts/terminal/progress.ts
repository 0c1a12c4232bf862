import { Presets, SingleBar } from 'cli-progress';
import { printNotice } from './output.js';

const PLAIN_INTERVAL_MS = 10_000;

export function duration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** Progress on standard error: a bar on a terminal, an occasional plain line anywhere else. */
export class Progress {
  #bar: SingleBar | undefined;
  #origin: { time: number; done: number; total: number } | undefined;
  #printed = -Infinity;

  update(label: string, done: number, total: number): void {
    const now = performance.now();
    // Another total means other work, whose pace is measured afresh.
    if (this.#origin?.total !== total) this.#origin = { time: now, done, total };
    const rate = (done - this.#origin.done) / ((now - this.#origin.time) / 1000);
    const left = rate > 0 ? `, about ${duration((total - done) / rate)} left` : '';
    const text = `${label}: ${done}/${total}${left}`;
    if (process.stderr.isTTY) {
      if (this.#bar === undefined) {
        this.#bar = new SingleBar(
          { format: '{bar} {text}', barsize: 20, clearOnComplete: true, linewrap: true },
          Presets.shades_classic,
        );
        this.#bar.start(total, done, { text });
      }
      this.#bar.setTotal(total);
      this.#bar.update(done, { text });
    } else if (now - this.#printed >= PLAIN_INTERVAL_MS) {
      this.#printed = now;
      console.error(text);
    }
  }

  /** Prints a line that stays; the bar comes back under it with the next update. */
  note(line: string): void {
    this.stop();
    printNotice(line);
  }

  stop(): void {
    this.#bar?.stop();
    this.#bar = undefined;
  }
}
