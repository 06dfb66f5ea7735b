import type { RowPart } from "../types.ts";
import type { PackedColumn } from "./block.ts";

function namedColumns(part: RowPart): Record<string, PackedColumn> {
  const { dropIndex, userIndex, station, x, y, isEdge, timeShare } =
    part.kind === "rows" ? part.rows : part.totals;
  const shared = {
    drop_index: dropIndex,
    user_index: userIndex,
    station,
    x,
    y,
    is_edge: isEdge,
    time_share: timeShare,
  };
  const replicate = new Int32Array(dropIndex.length).fill(part.replicate);
  if (part.kind === "totals") return { ...shared, replicate, throughput: part.totals.throughput };
  const { slot, partner, candidates, sinr, rate } = part.rows;
  return { ...shared, replicate, slot, partner, candidates, sinr, rate };
}

/** A part's columns under their names in the file, less the rows of the drops before `firstDrop`. */
export function rowColumns(part: RowPart, firstDrop: number): Record<string, PackedColumn> {
  const columns = namedColumns(part);
  if (firstDrop === 0) return columns;
  const isNew = (_: number, row: number): boolean => columns.drop_index[row] >= firstDrop;
  return Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, column.filter(isNew)]));
}
