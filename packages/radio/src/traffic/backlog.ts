import type { Replicate } from "../replicate.ts";

/** The users who have data, kept where schemes and schedulers look for them (assembly/allocation/candidates.ts). */
export class Backlog {
  private readonly waiting: Int32Array;
  private readonly inCell: Int32Array;
  private readonly inHalf: Int32Array;

  constructor(private readonly replicate: Replicate) {
    const { arena, candidates, users, schedule } = replicate;
    this.waiting = candidates.waiting;
    this.inCell = candidates.waitingInCell ??= arena.column(Int32Array, schedule.stations);
    this.inHalf = candidates.waitingInHalf ??= arena.column(Int32Array, users.record.halfCount.length);
    candidates.room ??= arena.column(Int32Array, users.total);
    users.showBacklog(this.waiting, this.inCell, this.inHalf);
  }

  clear(): void {
    this.inCell.fill(0);
    this.inHalf.fill(0);
  }

  add(user: number): void {
    const { users } = this.replicate;
    const half = users.halfRegionOf(user);
    const station = users.station[half];
    this.waiting[users.firstInCell(station) + this.inCell[station]++] = user;
    this.inHalf[half]++;
  }

  /** The cell's last user with data takes the place of the one who leaves. */
  remove(user: number): void {
    const { users } = this.replicate;
    const half = users.halfRegionOf(user);
    const station = users.station[half];
    const first = users.firstInCell(station);
    this.waiting[this.waiting.indexOf(user, first)] = this.waiting[first + --this.inCell[station]];
    this.inHalf[half]--;
  }
}
