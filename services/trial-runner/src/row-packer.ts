import { encodeRows, type RowsPart } from "@chromacell/protocol";
import type { UserRows, UserTotals } from "@chromacell/radio";

/** A part stays under a broker's usual payload limit of 1 MiB. */
const PART_BYTES = 1_000_000;
/** What a record batch costs beside its rows, its label included. */
const BATCH_BYTES = 1000;

type Label = RowsPart["labels"][number];
type Packed = Pick<RowsPart, "kind" | "labels" | "arrow">;

/** Gathers the small tables that a simulation yields into parts of bounded size. */
export class RowPacker {
  private tables: (UserRows | UserTotals)[] = [];
  private labels: Label[] = [];
  private bytes = 0;

  constructor(private readonly kind: RowsPart["kind"]) {}

  /** Yields the part so far, if this table does not fit in it. */
  *add(label: Label, table: UserRows | UserTotals): Generator<Packed> {
    if (table.dropIndex.length === 0) return;
    const bytes = Object.values(table).reduce((sum, column) => sum + column.byteLength, BATCH_BYTES);
    if (this.bytes + bytes > PART_BYTES) yield* this.flush();
    this.tables.push(table);
    this.labels.push(label);
    this.bytes += bytes;
  }

  *flush(): Generator<Packed> {
    const { kind, labels, tables } = this;
    [this.labels, this.tables, this.bytes] = [[], [], 0];
    if (tables.length > 0) yield { kind, labels, arrow: encodeRows(kind, tables) };
  }
}
