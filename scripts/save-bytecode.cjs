// Preloaded into each thread of the run in record-bytecode.js. It saves the thread's bytecode as that thread ends.
const { mkdirSync, writeFileSync } = require("node:fs");
const { dirname } = require("node:path");
const v8 = require("node:v8");
const { BroadcastChannel, isMainThread, threadId, Worker } = require("node:worker_threads");
const { scripts } = require("../dist/load-compiled.cjs");

process.on("exit", () => {
  for (const [path, script] of scripts) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, script.createCachedData());
  }
});

const endings = new BroadcastChannel("save-bytecode");
endings.onmessage = ({ data }) => data === threadId && process.exit();
endings.unref();

if (isMainThread) {
  // A thread that is terminated runs no more code, so it is asked to exit instead.
  Worker.prototype.terminate = function () {
    endings.postMessage(this.threadId);
    return new Promise((resolve) => this.once("exit", resolve));
  };
  // Bytecode holds only under the flags that it was saved under, and a slow run would reach `relaxHeap`.
  const { setFlagsFromString } = v8;
  v8.setFlagsFromString = (flag) => flag.startsWith("--heap") || setFlagsFromString(flag);
}
