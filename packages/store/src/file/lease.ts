// The right to write results. It rests on no lock, since locks may be a machine's own, and never part two threads.
import { randomBytes } from "node:crypto";
import { chmodSync, constants, existsSync, renameSync, statSync, writeFileSync } from "node:fs";
import { copyFile, open } from "node:fs/promises";
import { hostname } from "node:os";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@chromacell/text";
import { StoreError } from "../store-error.ts";
import { attempt } from "./attempt.ts";
import { RETRY_MS } from "./claims.ts";
import { withDraft } from "./drafts.ts";
import {
  describeHolder,
  type Fate,
  fateOf,
  type Holder,
  notesOf,
  removeNote,
  thisMachine,
} from "./holder.ts";
import type { ResultFile } from "./locate.ts";
import { takeAfter } from "./take-after.ts";
import { watchWrites } from "./watch-place.ts";

const RENEW_EVERY_MS = 1000;
/** However old a note looks, it must miss this many milliseconds of renewals before it is overruled. */
const LEAST_WATCH_MS = 4000;

export const heldError = ({ name }: ResultFile, holder: string): InputError =>
  new InputError(`${name}: it is held by ${holder}. Wait for that to end, or write to another file.`);

export class Lease {
  readonly #file: ResultFile;
  readonly #note: string;
  /** The notes that were there before, whose holders have ended or are silent. */
  readonly #earlier: Map<string, Fate>;
  readonly #timer: NodeJS.Timeout;
  #holder: Holder;
  #renewals = 0;

  /**
   * Each contender writes a note of its own and then looks for others, so of two that start together at least one
   * sees the other. That one steps back, and tries again.
   */
  static async take(file: ResultFile): Promise<Lease> {
    for (const earlier = new Map<string, Fate>(); ; await setTimeout(Math.random() * RETRY_MS)) {
      const watched = notesOf(file.path).map(async (note) => {
        if (!earlier.has(note)) earlier.set(note, await fateOf(note, LEAST_WATCH_MS));
        if (earlier.get(note) === "alive") throw heldError(file, describeHolder(file.path));
      });
      await Promise.all(watched);
      const lease = new Lease(file, earlier);
      if (notesOf(file.path).every((note) => note === lease.#note || earlier.has(note))) return lease;
      lease.release();
    }
  }

  private constructor(file: ResultFile, earlier: Map<string, Fate>) {
    this.#file = file;
    this.#earlier = earlier;
    this.#note = `${file.path}.holder-${randomBytes(8).toString("hex")}`;
    writeFileSync(this.#note, "", { flag: "wx" });
    attempt(() => chmodSync(this.#note, 0o644));
    this.#holder = {
      pid: process.pid,
      host: hostname(),
      machine: thisMachine(),
      since: new Date().toISOString(),
      inode: String(statSync(this.#note, { bigint: true }).ino),
    };
    this.renew();
    this.#timer = setInterval(() => this.renew(), RENEW_EVERY_MS).unref();
  }

  /** False once the note is gone, because another writer has taken over or the place has vanished. */
  renew(): boolean {
    try {
      writeFileSync(this.#note, JSON.stringify({ ...this.#holder, renewals: ++this.#renewals }), {
        flag: "r+",
      });
      return true;
    } catch {
      // A full disk takes no lease away.
      return existsSync(this.#note);
    }
  }

  /** Throws if the right to write has been lost. It comes before each write. */
  check(): void {
    if (this.renew()) return;
    throw new StoreError(
      "other",
      `${this.#file.name}: another run has taken it over, as happens when this one is suspended or cut off for long. ` +
        "This one has stopped. Run it again when the other has ended: all that was stored is kept.",
    );
  }

  /** Tells readers where their SQL is answered. */
  announce(socket: string): void {
    this.#holder = { ...this.#holder, socket };
    this.renew();
  }

  /** The error for a file that DuckDB found locked. */
  lockedError(lockMessage: string): InputError {
    return heldError(this.#file, describeHolder(this.#file.path, lockMessage, this.#note));
  }

  /** Ends the earlier holders' leases. It comes once DuckDB too has found the file free. */
  async takeOver(): Promise<void> {
    const isAnySilent = [...this.#earlier.values()].includes("silent");
    for (const note of this.#earlier.keys()) removeNote(note);
    this.#earlier.clear();
    if (isAnySilent) for (const path of [this.#file.path, `${this.#file.path}.wal`]) await this.#fence(path);
  }

  release(): void {
    clearInterval(this.#timer);
    removeNote(this.#note);
  }

  /** Replaces a file by a copy, so that a holder that wakes in the middle of a write finishes it in a file with no name. */
  #fence(path: string): Promise<void> {
    const wasWritten = watchWrites(this.#file);
    return withDraft(this.#file.path, async (draft) => {
      try {
        await copyFile(path, draft, constants.COPYFILE_FICLONE);
        const copy = await open(draft, "r+");
        await copy.sync().finally(() => copy.close());
      } catch {
        // There is no such file, or no room for its copy. A dead holder must not block a full disk for ever.
        return;
      }
      if (wasWritten()) throw heldError(this.#file, "a run that has just woken");
      takeAfter(path, draft);
      renameSync(draft, path);
    });
  }
}
