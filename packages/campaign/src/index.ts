export { POINT_COLUMNS, type PointColumn } from "./point-columns.ts";
export type * from "./types.ts";
