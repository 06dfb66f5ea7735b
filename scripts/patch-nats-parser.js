// A large message leaves the NATS client with much garbage outside the heap, for which V8 collects in full.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.js";

const FREE_BUFFER = JSON.stringify(join(root, "packages/machine/src/free-buffer.ts"));

const ADDITIONS = [
  // The client doubles a message's buffer as its pieces arrive, though the size is known from the start.
  {
    after: /(?<=this\.msgBuf = new \S+\(buf\.subarray\(this\.as\)\);)/,
    code: "this.msgBuf.grow(Math.max(0, this.ma.size - this.msgBuf.length));",
  },
  // A piece from the middle of a message is copied whole, so nothing refers to it afterwards.
  {
    after: /(?<=^ +parse\(buf\) \{)/m,
    code: `if (this.msgBuf && this.msgBuf.length + buf.length <= this.ma.size) {
      this.msgBuf.write(buf);
      if (buf.length === buf.buffer.byteLength) require(${FREE_BUFFER}).freeBuffer(buf);
      return;
    }`,
  },
];

/** An esbuild plugin. The build fails if the parser no longer has the lines that it adds to. */
export const patchNatsParser = {
  name: "patch-nats-parser",
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]@nats-io[\\/]nats-core[\\/]lib[\\/]parser\.js$/ }, ({ path }) => {
      let contents = readFileSync(path, "utf8");
      for (const { after, code } of ADDITIONS) {
        const parts = contents.split(after);
        if (parts.length !== 2) throw new Error(`${path} has changed. Adapt or remove patchNatsParser.`);
        contents = parts.join(code);
      }
      return { contents };
    });
  },
};
