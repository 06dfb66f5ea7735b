import type { Backlog } from "./backlog.ts";

/** A file from its arrival to its end. */
export interface QueuedFile {
  /** Its place among the drop's arrivals. */
  readonly index: number;
  readonly user: number;
  readonly arrival: number;
  readonly bits: number;
  left: number;
  isOver: boolean;
  /** The next file of its user, and the next to arrive of anyone. */
  behind?: QueuedFile;
  later?: QueuedFile;
}

/** Each user's files, first come first served. */
export class Queues {
  /** The file that has waited longest. */
  oldest: QueuedFile | undefined;
  private newest: QueuedFile | undefined;
  /** [user] */
  private readonly first: (QueuedFile | undefined)[];
  private readonly last: (QueuedFile | undefined)[];

  /** The users who have data but nothing to send yet, and the slot from which they do. */
  private readonly paused = new Map<number, number>();

  /** `onEnd` hears of each file that is sent or dropped, with the slot after its last. A dropped one has bits `left`. */
  constructor(
    users: number,
    private readonly backlog: Backlog,
    private readonly onEnd: (file: QueuedFile, end: number) => void,
  ) {
    this.first = new Array(users).fill(undefined);
    this.last = new Array(users).fill(undefined);
  }

  clear(): void {
    this.first.fill(undefined);
    this.last.fill(undefined);
    this.oldest = this.newest = undefined;
    this.paused.clear();
    this.backlog.clear();
  }

  /** Returns whether the file's user had no data. */
  add(file: QueuedFile): boolean {
    const { user } = file;
    const ahead = this.last[user];
    if (ahead) ahead.behind = file;
    else this.first[user] = file;
    this.last[user] = file;
    if (this.oldest && this.newest) this.newest.later = file;
    else this.oldest = file;
    this.newest = file;
    if (!ahead || this.paused.delete(user)) this.backlog.add(user);
    return !ahead;
  }

  /** Sends up to `room` bits of a user's files in a slot, and returns how many. */
  send(user: number, room: number, slot: number): number {
    let sent = 0;
    for (let file = this.first[user]; file && sent < room; file = this.first[user]) {
      if (file.left > room - sent) {
        file.left -= room - sent;
        return room;
      }
      sent += file.left;
      file.left = 0;
      this.end(file, slot + 1);
    }
    return sent;
  }

  /** Drops the files that have waited `timeout` slots before this one. */
  dropLate(slot: number, timeout: number): void {
    while (this.oldest && this.oldest.arrival + timeout <= slot) this.end(this.oldest, slot);
  }

  /** The first of a user's files. */
  headOf(user: number): QueuedFile | undefined {
    return this.first[user];
  }

  /** Whether a user has anything to send now. */
  isWaiting(user: number): boolean {
    return this.first[user] !== undefined && !this.paused.has(user);
  }

  bitsOf(user: number): number {
    let bits = 0;
    for (let file = this.first[user]; file; file = file.behind) bits += file.left;
    return bits;
  }

  /** Hides a waiting user from schedulers until a slot, or until another of its files arrives. */
  pause(user: number, until: number): void {
    this.paused.set(user, until);
    this.backlog.remove(user);
  }

  /** Ends the pauses that last until this slot. */
  resume(slot: number): void {
    for (const [user, until] of this.paused)
      if (until <= slot && this.paused.delete(user)) this.backlog.add(user);
  }

  /** Ends the first file of a user. */
  private end(file: QueuedFile, end: number): void {
    const { user, behind } = file;
    file.isOver = true;
    this.first[user] = behind;
    if (!behind) {
      this.last[user] = undefined;
      if (!this.paused.delete(user)) this.backlog.remove(user);
    }
    while (this.oldest?.isOver) this.oldest = this.oldest.later;
    this.onEnd(file, end);
  }
}
