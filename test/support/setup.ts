import { setImmediate } from "node:timers/promises";
import { afterEach } from "vitest";

// A long file of synchronous tests never lets vitest's own messages through, and on a slow machine they time out.
afterEach(() => setImmediate());
