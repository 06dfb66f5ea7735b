import { setImmediate } from "node:timers/promises";
import { afterEach, expect } from "vitest";

// A long file of synchronous tests never lets vitest's own messages through, and on a slow machine they time out.
afterEach(() => setImmediate());

// The tests of the packages that have a kernel run on the build that checks bounds.
const hasKernel = /packages[\\/](kernel|radio|mimo|channel)[\\/]test/.test(expect.getState().testPath);
process.env.CHROMACELL_CHECK_BOUNDS = hasKernel ? "1" : "";
