// Counters come for one busy hour, for each hour of some days, or as a day's total. Only the first two give a load.
import { groupBy } from "@chromacell/text";
import { joinedWords, wordsOf } from "../columns/column-names.ts";
import { valuesIn } from "../columns/find-column.ts";
import type { Table } from "../table/types.ts";
import type { TrafficRow } from "./cell-traffic.ts";

const DATE = /\b\d{4}[-/.]\d\d?[-/.]\d\d?|\b\d\d?[-/.]\d\d?[-/.]\d{4}\b/;
const CLOCK = /(?<![\d:+-])(\d\d?):(\d\d)/;
/** A spreadsheet counts days from 1900, with the time of day as a fraction. */
const SERIAL = /^[3-6]\d{4}([.,]\d+)$/;
const NAMES_DATE =
  /^((start|begin|period)?(date|time|datetime)|timestamp|period|day|datum|zeit|jour|fecha|日期|(开始)?时间)$/;
const NAMES_HOUR = /^(hour|hr|heure|stunde|hora|小时)$/;
const NAMES_LONGER = /^(daily|day|week|weekly|month|monthly|24)$|[日天周月]/;
const NAMES_BUSY_HOUR = /^(bh|busy|peak|hourly)$|忙时/;

export interface Period {
  readonly rows: readonly TrafficRow[];
  /** Its time, where it was chosen among several. */
  readonly stamp?: string;
  /** False where the table hints at days, or at parts of an hour. */
  readonly isHour: boolean;
}

/** The minutes into its day of a time, if it has a clock. */
function minutesOf(stamp: string): number[] {
  const [clock, serial] = [CLOCK.exec(stamp), SERIAL.exec(stamp)];
  if (serial) return [Math.round(1440 * Number(serial[1].replace(",", ".")))];
  return clock ? [60 * Number(clock[1]) + Number(clock[2])] : [];
}

/** The rows of the time at which the values add up to most, or all rows where no cell has several times. */
export function busiestPeriod(table: Table, rows: readonly TrafficRow[], column: number): Period {
  const columns = [...table.names.keys()].filter((other) => other !== column);
  const named = (pattern: RegExp, other: number): boolean => pattern.test(joinedWords(table.names[other]));
  const holds = (pattern: RegExp, other: number): boolean =>
    valuesIn(table, other)
      .slice(0, 1)
      .some((value) => pattern.test(value));
  const times = columns.filter(
    (other) =>
      named(NAMES_DATE, other) || named(NAMES_HOUR, other) || holds(DATE, other) || holds(CLOCK, other),
  );
  const periods = [...groupBy([...rows], ({ cells }) => times.map((other) => cells[other]).join(" "))];

  const clocks = periods.flatMap(([stamp]) => minutesOf(stamp));
  const hasHours = times.some((other) => named(NAMES_HOUR, other)) || clocks.some((minutes) => minutes > 0);
  const words = wordsOf(table.names[column]);
  const says = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const isHour =
    says(NAMES_BUSY_HOUR) ||
    (!says(NAMES_LONGER) &&
      (times.length === 0 || hasHours) &&
      clocks.every((minutes) => minutes % 60 === 0));

  const cellsIn = (own: readonly TrafficRow[]): number =>
    new Set(own.flatMap(({ stations }) => stations)).size;
  if (periods.reduce((sum, [, own]) => sum + cellsIn(own), 0) === cellsIn(rows)) return { rows, isHour };
  const totals = periods.map(([, own]) => own.reduce((sum, { value }) => sum + value, 0));
  const [stamp, busiest] = periods[totals.indexOf(totals.reduce((most, total) => Math.max(most, total)))];
  return { rows: busiest, stamp, isHour };
}
