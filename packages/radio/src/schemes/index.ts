import type { Network, Scheme, Timetable } from "../scheme.ts";
import { balanced } from "./balanced.ts";
import { coloring } from "./coloring.ts";
import { cosited } from "./cosited.ts";
import { dynamic } from "./dynamic.ts";
import { rightOfWay } from "./right-of-way.ts";
import { staticClustering } from "./static.ts";
import { uncoordinated } from "./uncoordinated.ts";
import { userCentric } from "./user-centric.ts";

/** It takes no options, so a module that wraps it passes none. */
type BuiltInScheme = Scheme & { prepare(network: Network): Timetable };

/** The built-in schemes, by name. */
export const builtInSchemes: ReadonlyMap<string, BuiltInScheme> = new Map(
  [coloring, dynamic, staticClustering, uncoordinated, balanced, cosited, userCentric, rightOfWay].map(
    (scheme) => [scheme.name, scheme as BuiltInScheme],
  ),
);
