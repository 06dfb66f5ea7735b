const WINDOW_MS = 10_000;
const SAMPLE_EVERY_MS = 250;

/** How fast a total has grown of late. */
export class Rate {
  private readonly samples: { readonly time: number; readonly total: number }[] = [];
  private total = 0;

  /** Notes the total so far. The rate is measured from the first call on. */
  record(total: number, time: number = performance.now()): void {
    this.total = total;
    if (time - (this.samples.at(-1)?.time ?? -Infinity) < SAMPLE_EVERY_MS) return;
    this.samples.push({ time, total });
    while (this.samples.length > 1 && time - this.samples[1].time > WINDOW_MS) this.samples.shift();
  }

  /** 0 until there is enough to go on. */
  perSecond(time: number = performance.now()): number {
    if (this.samples.length < 2) return 0;
    const [oldest] = this.samples;
    return Math.max(0, (1000 * (this.total - oldest.total)) / (time - oldest.time));
  }
}
