import type { Replicate } from "../replicate.ts";

/** What each user got when it was last served, for a module to read. */
export class LastRates {
  private rates = new Float32Array(0);
  /** [user] The slot after that one, or 0. */
  private until = new Int32Array(0);

  constructor(private readonly replicate: Replicate) {}

  startDrop(): void {
    const { total } = this.replicate.users;
    if (this.rates.length < total)
      [this.rates, this.until] = [new Float32Array(total), new Int32Array(total)];
    this.until.fill(0);
  }

  /** Notes the links of the slot at hand. */
  note(time: number): void {
    const { count, user, rate } = this.replicate.links;
    for (let link = 0; link < count; link++) {
      this.rates[user[link]] = rate[link];
      this.until[user[link]] = time + 1;
    }
  }

  /** A user's rate in the slot before this one. */
  before(time: number, user: number): number {
    return time > 0 && this.until[user] === time ? this.rates[user] : 0;
  }
}
