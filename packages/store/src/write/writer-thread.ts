import { setImmediate, setTimeout } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { InputError, messageOf } from "@chromacell/text";
import { claim, isWrittenHere, PATIENCE_MS, RETRY_MS } from "../file/claims.ts";
import { describeHolder } from "../file/holder.ts";
import type { ResultFile } from "../file/locate.ts";
import { StoreError, writeFailure } from "../store-error.ts";
import type { Focus, Row, SqlParameters } from "../types.ts";
import { atExit } from "./at-exit.ts";
import type { Block } from "./block.ts";
import type { Writer } from "./writer.ts";

type Method = keyof Writer;

export interface Request {
  readonly method: "open" | Method;
  readonly values: readonly unknown[];
}

export interface Reply {
  readonly value?: unknown;
  readonly failure?: string;
  /** Set if the failure is already in the user's terms. */
  readonly fault?: "bad-input" | StoreError["fault"];
}

/** Enough to keep the thread busy while the next blocks are made, and few enough to bound memory. */
const BLOCKS_IN_FLIGHT = 8;

/** How long a process that exits waits for its store to close. */
const EXIT_PATIENCE_MS = 10_000;

async function claimForWriting(file: ResultFile): Promise<() => void> {
  for (let waited = 0; waited < PATIENCE_MS && !isWrittenHere(file.path); waited += RETRY_MS) {
    const release = claim(file.path, "write");
    if (release) return release;
    await setTimeout(RETRY_MS);
  }
  const holder = isWrittenHere(file.path) ? describeHolder(file.path) : "a reader in this process";
  throw new InputError(
    `${file.name}: it is held by ${holder}. Wait for that to end, or write to another file.`,
  );
}

/** The `Writer`, as the main thread sees it. */
export class WriterThread {
  readonly file: ResultFile;
  readonly #release: () => void;
  /** The thread sets this to 1 once it has closed the file. */
  readonly #isClosed = new Int32Array(new SharedArrayBuffer(4));
  // The program's own flags, such as --input-type, can keep a thread from starting.
  readonly #worker = new Worker(new URL("./store.thread.js", import.meta.url), {
    execArgv: [],
    workerData: this.#isClosed,
  });
  readonly #waiting: ((reply: Reply) => void)[] = [];
  #appending: Promise<unknown>[] = [];
  #death: string | undefined;

  static async open(file: ResultFile): Promise<WriterThread> {
    const thread = new WriterThread(file, await claimForWriting(file));
    await thread.#call("open", [file]).catch(async (error) => {
      await thread.#end();
      throw error;
    });
    return thread;
  }

  private constructor(file: ResultFile, release: () => void) {
    this.file = file;
    this.#release = release;
    this.#worker.on("message", (reply: Reply) => this.#waiting.shift()?.(reply));
    this.#worker.on("error", (error) => {
      this.#death = messageOf(error);
    });
    // DuckDB's binding aborts the process if a thread is ended in the middle of a statement.
    const forgetExit = atExit(() => {
      void this.#call("close", []).catch(() => {});
      Atomics.wait(this.#isClosed, 0, 0, EXIT_PATIENCE_MS);
    });
    this.#worker.on("exit", () => {
      forgetExit();
      this.#death ??= "the file was closed";
      for (const settle of this.#waiting.splice(0)) settle({ failure: this.#death });
    });
  }

  /** Resolves once there is room for another call. A failure shows here, or at the next `call`. */
  async send<M extends Method>(method: M, ...values: Parameters<Writer[M]>): Promise<void> {
    const sent = this.#call(method, values);
    sent.catch(() => {});
    this.#appending.push(sent);
    // Either way the event loop gets a turn, even if the rows come from memory.
    await (this.#appending.length > BLOCKS_IN_FLIGHT ? this.#appending.shift() : setImmediate());
  }

  /** Calls a method of the `Writer`, after all that was sent. */
  async call<M extends Method>(
    method: M,
    ...values: Parameters<Writer[M]>
  ): Promise<Awaited<ReturnType<Writer[M]>>> {
    await Promise.all(this.#appending.splice(0));
    return (await this.#call(method, values)) as Awaited<ReturnType<Writer[M]>>;
  }

  async append(block: Block): Promise<void> {
    if (block.length > 0) await this.send("append", block);
  }

  run(sql: string, parameters?: SqlParameters): Promise<void> {
    return this.call("run", sql, parameters);
  }

  async query<T = Row>(sql: string, parameters?: SqlParameters, focus?: Focus): Promise<T[]> {
    return (await this.call("query", sql, parameters, focus)) as T[];
  }

  async transaction<T>(work: () => Promise<T>): Promise<T> {
    await this.call("begin");
    try {
      const value = await work();
      await this.call("commit");
      return value;
    } catch (error) {
      this.#appending = [];
      await this.#call("rollback", []).catch(() => {});
      throw error;
    }
  }

  /** Never fails: what a last checkpoint cannot write stays in the log, which the next opening replays. */
  async close(): Promise<void> {
    const closed = this.#call("close", []);
    // A transaction that was abandoned may still be running, and must not reach its COMMIT.
    this.#death ??= "the file was closed";
    await closed.catch(() => {});
    await this.#end();
  }

  async #end(): Promise<void> {
    await this.#worker.terminate();
    this.#release();
  }

  async #call(method: Request["method"], values: readonly unknown[]): Promise<unknown> {
    const { value, failure, fault } = await new Promise<Reply>((settle) => {
      if (this.#death) return settle({ failure: this.#death });
      this.#worker.postMessage({ method, values } satisfies Request);
      this.#waiting.push(settle);
    });
    if (failure === undefined) return value;
    if (fault === undefined) throw writeFailure(this.file.name, failure);
    throw fault === "bad-input" ? new InputError(failure) : new StoreError(fault, failure);
  }
}
