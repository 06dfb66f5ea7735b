// fair-static.mjs
import { builtInSchemes } from "chromacell";

/** @type {import("chromacell").Scheme} */
export default {
  name: "fair-static",
  pairs: true,
  prepare: (network) => ({ ...builtInSchemes.get("static").prepare(network), scheduler: "fair" }),
};
