// Preloaded into every thread of a process under test. It kills the process at one step of storing a part.
const fs = require("node:fs");

const die = () => process.kill(process.pid, "SIGKILL");
const isStaged = (path) => String(path).endsWith(".staged");
const { renameSync } = fs;
let count = 0;

const STEPS = {
  // The runner has written its parts, and has told nobody.
  written: () => Object.assign(fs, { fdatasync: die }),
  // The aggregator has the batch, and has renamed nothing.
  received: () =>
    Object.assign(fs, { renameSync: (from, to) => (isStaged(from) ? die() : renameSync(from, to)) }),
  // Some of the batch's parts have their final names, and the catalogue has none of them.
  renamed: () =>
    Object.assign(fs, {
      renameSync(from, to) {
        renameSync(from, to);
        if (isStaged(from) && ++count === Number(process.env.DIE_AFTER)) die();
      },
    }),
  // A thread has made so many changes to the disk. A writer renews its lease around each commit, so those count too.
  write() {
    for (const name of ["renameSync", "rmSync", "writeFileSync"]) {
      const change = fs[name];
      fs[name] = (...values) => {
        change(...values);
        if (++count === Number(process.env.DIE_AFTER)) die();
      };
    }
  },
};

STEPS[process.env.DIE_AT]();
require("node:module").syncBuiltinESMExports();
