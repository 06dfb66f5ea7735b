import { joinedWords } from "../columns/column-names.ts";
import { valuesIn } from "../columns/find-column.ts";
import { labelOf } from "../columns/label-columns.ts";
import { splitUnit } from "../sectors/quantities.ts";
import type { Source } from "../source.ts";
import { quantile, shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import type { GainFile } from "../types.ts";

/** Ray tracers write a far lower power than this, in dBm, for no signal. */
const FAINTEST = -250;

/** No receiver hears more, in dBm, of a whole carrier or of one subcarrier. */
const STRONGEST = { carrier: 10, subcarrier: -20 };

/**
 * A phone reports RSRP in steps of 1 dB, which a log may hold as they are: the dBm at step 0, and the last step, for
 * LTE (TS 36.133, 9.1.4) and for NR (TS 38.133, 10.1.6).
 */
const [LTE_STEPS, NR_STEPS] = [
  { zero: -141, last: 97 },
  { zero: -157, last: 126 },
];

/** In dBm. A typical point's strongest RSRP is weaker than this, and its strongest whole carrier some 30 dB stronger. */
const STRONG_RSRP = -75;

/** What the values of a table of received powers mean. */
export class PowerScale {
  private readonly header: string;
  private readonly isNr: boolean;
  /** Known from the options or the header. */
  private readonly powerOf: "carrier" | "subcarrier" | undefined;
  private readonly zeroDbm: number | undefined;

  constructor(
    private readonly source: Source,
    table: Table,
    columns: readonly number[],
  ) {
    this.header = columns.map((column) => joinedWords(table.names[column])).join(" ");
    this.isNr = /(ss|nr)rsrp/.test(this.header);
    const named = /rsrp/.test(this.header)
      ? "subcarrier"
      : /power|rss|rscp|prx|功率/.test(this.header)
        ? "carrier"
        : undefined;
    this.powerOf = source.options.powerOf ?? named;
    const values = columns
      .flatMap((column) => valuesIn(table, column))
      .map((text) => splitUnit(text)[0])
      .filter(Number.isFinite);
    const { zero, last } = this.isNr ? NR_STEPS : LTE_STEPS;
    const isStep = (value: number): boolean => Number.isInteger(value) && value >= -1 && value <= last;
    // Powers that have only lost their sign would be far too strong as steps.
    const areSteps = shareOf(values, isStep) > 0.9 && zero + quantile(values, 0.5) < STRONG_RSRP;
    if (this.powerOf !== "subcarrier" || !areSteps) return;
    this.zeroDbm = zero;
    source.warnings.push(
      `The powers are whole numbers up to ${last}, and were read as the steps in which a phone reports RSRP: 50 is ${zero + 50} dBm.`,
    );
  }

  /** A cell's power in dBm. It is undefined for no signal, and NaN for what is no received power. */
  dbm(cell: string | undefined): number | undefined {
    const text = labelOf(cell);
    const [value, unit] = splitUnit(text);
    if (text === "" || value < FAINTEST || /^-inf/i.test(text)) return undefined;
    // An exact 0 or -1 is what a program writes where it has no value.
    if (value === 0 || value === -1 || (unit !== "" && unit !== "dbm")) return Number.NaN;
    const dbm = value + (value > 0 ? (this.zeroDbm ?? 0) : 0);
    return dbm <= STRONGEST[this.powerOf ?? "carrier"] ? dbm : Number.NaN;
  }

  /** What each power is that of. Where nothing says, each point's `strongest` power shows it, or the table is refused. */
  settle(strongest: readonly number[]): Pick<GainFile, "subcarrierKhz"> {
    const { source } = this;
    const median = quantile(strongest, 0.5);
    const areReports =
      shareOf(strongest, (dbm) => Number.isInteger(dbm) && dbm >= NR_STEPS.zero && dbm <= -31) > 0.9;
    const shown =
      median > (areReports ? STRONG_RSRP + 10 : STRONG_RSRP)
        ? "carrier"
        : areReports
          ? "subcarrier"
          : undefined;
    const powerOf = this.powerOf ?? shown;
    if (powerOf === undefined)
      throw source.error(
        `nothing shows what its powers are of, and the strongest at a point has a median of ${median.toFixed(0)} dBm. ` +
          `For RSRP give ${source.spell("powerOf", "subcarrier")}, and for a whole carrier's power ${source.spell("powerOf", "carrier")}.`,
      );
    const { subcarrierKhz = this.isNr ? 30 : 15 } = source.options;
    const why = this.powerOf ? "" : "By their values, ";
    const what =
      powerOf === "carrier"
        ? `a whole carrier's. If they are RSRP, give ${source.spell("powerOf", "subcarrier")}`
        : `RSRP, of one subcarrier of ${subcarrierKhz} kHz. If not, give ${source.spell("subcarrierKhz")} or ${source.spell("powerOf", "carrier")}`;
    source.notes.push(`${why}${why ? "t" : "T"}he powers are ${what}.`);
    return powerOf === "carrier" ? {} : { subcarrierKhz };
  }
}
