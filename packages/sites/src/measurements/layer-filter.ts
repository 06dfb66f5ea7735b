import { plural } from "@chromacell/text";
import { labelOf } from "../columns/label-columns.ts";
import { keyOf } from "../columns/row-filter.ts";
import type { Source } from "../source.ts";
import { tally } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import { quote, shortList } from "../wording.ts";
import type { Reading } from "./gain-columns.ts";

const GENERATIONS = [
  [4, /lte|4g|eutra/i],
  [5, /\bnr|5g/i],
  [3, /hs[du]?pa|umts|wcdma|3g/i],
  [2, /gsm|edge|gprs|2g/i],
] as const;

const generationOf = (technology: string): number | undefined =>
  GENERATIONS.find(([, names]) => names.test(technology))?.[0];

/** A spreadsheet may group a channel's thousands. */
const channelKey = (text: string): string => keyOf(text).replace(/(?<=\d)[,. ](?=\d{3}\b)/g, "");

/** A phone logs whatever it camps on. This keeps the readings of the site file's carrier and technology. */
export class LayerFilter {
  private readonly channels: ReadonlySet<string>;
  private readonly generation: number | undefined;
  private readonly leftOut: string[] = [];

  /** Where the site file gives no `channels`, the log's commonest is taken, as is its commonest of LTE and NR. */
  constructor(table: Table, { channel, technology }: Reading, channels: readonly string[]) {
    const generationIn = (cells: readonly string[]): number | undefined =>
      generationOf(cells[technology ?? -1] ?? "");
    const channelIn = (cells: readonly string[]): string => channelKey(labelOf(cells[channel ?? -1]));
    const rows = table.sample.map(({ cells }) => cells);
    const own = new Set(channels.map(channelKey));
    const onOwn = rows.filter((cells) => own.has(channelIn(cells)));
    const generations = tally(
      (onOwn.length > 0 ? onOwn : rows).flatMap((cells) => generationIn(cells) ?? []),
    );
    this.generation = (generations.find(([generation]) => generation >= 4) ?? generations[0])?.[0];
    const ofGeneration = rows.filter((cells) => (generationIn(cells) ?? this.generation) === this.generation);
    const commonest = tally(ofGeneration.map(channelIn).filter(Boolean)).slice(0, 1);
    this.channels = own.size > 0 ? own : new Set(commonest.map(([value]) => value));
  }

  keeps(cells: readonly string[], reading: Reading): boolean {
    const [channel, technology] = [reading.channel, reading.technology].map((column) =>
      labelOf(cells[column ?? -1]),
    );
    if ((generationOf(technology) ?? this.generation) !== this.generation) return this.leaveOut(technology);
    return (
      channel === "" ||
      this.channels.size === 0 ||
      this.channels.has(channelKey(channel)) ||
      this.leaveOut(channel)
    );
  }

  private leaveOut(layer: string): false {
    this.leftOut.push(layer);
    return false;
  }

  /** After the last row: says what was left out, and refuses a log of which nothing else was read. */
  finish(source: Source, kept: number): void {
    if (this.leftOut.length === 0) return;
    const layers = shortList(tally(this.leftOut).map(([layer]) => quote(layer)));
    if (kept === 0)
      throw source.error(
        `its readings are of ${layers}, and none is of the site file's cells on ${shortList([...this.channels])}. Plan the carrier that was measured.`,
      );
    source.notes.push(
      `Left out for being of another carrier or technology: ${plural(this.leftOut.length, "reading")} (${layers}).`,
    );
  }
}
