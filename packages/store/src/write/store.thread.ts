import { parentPort, workerData } from "node:worker_threads";
import { InputError, messageOf } from "@chromacell/text";
import type { ResultFile } from "../file/locate.ts";
import { StoreError } from "../store-error.ts";
import { Writer } from "./writer.ts";
import type { Reply, Request } from "./writer-thread.ts";

const isClosed: Int32Array = workerData;
let writer: Writer;

async function perform({ method, values }: Request): Promise<unknown> {
  if (method !== "open") return Reflect.apply(writer[method], writer, values);
  writer = await Writer.open(values[0] as ResultFile);
  return undefined;
}

function faultOf(error: unknown): Reply["fault"] {
  if (error instanceof StoreError) return error.fault;
  return error instanceof InputError ? "bad-input" : undefined;
}

// Requests are performed one after another, so replies come in their order.
let queue = Promise.resolve();
parentPort?.on("message", (request: Request) => {
  queue = queue
    .then(() => perform(request))
    .then(
      (value): Reply => ({ value }),
      (error): Reply => ({ failure: messageOf(error), fault: faultOf(error) }),
    )
    .then((reply) => {
      parentPort?.postMessage(reply);
      if (request.method !== "close") return;
      Atomics.store(isClosed, 0, 1);
      Atomics.notify(isClosed, 0);
    });
});
