import { type Command, InvalidArgumentError, Option } from "commander";
import { collect, parseDecimal } from "../../flag-parsers.ts";
import type { PlanFlags } from "./plan.ts";

const number = (text: string): number => parseDecimal(text, "10 or 2.5");

function box(text: string): number[] {
  const parts = text.split(",");
  if (parts.length !== 4) throw new InvalidArgumentError("Give four numbers, with commas between them.");
  return parts.map(number);
}

function maxDegree(text: string): number | string {
  if (/^(min|even|none)$/.test(text)) return text;
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, min, even or none.");
}

/** A column named twice keeps the rows that have either value. */
export function where(text: string, earlier: Record<string, string[]> = {}): Record<string, string[]> {
  const [, column, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (column === undefined) throw new InvalidArgumentError("Write it as column=value, as in operator=North.");
  return { ...earlier, [column]: [...(Object.hasOwn(earlier, column) ? earlier[column] : []), value] };
}

export const choice = (flags: string, description: string, values: string[]): Option =>
  new Option(flags, description).choices(values);

function sectors(text: string): number | string {
  if (/^(1|3|6|file)$/.test(text)) return text === "file" ? text : Number(text);
  throw new InvalidArgumentError("Give file, 1, 3 or 6.");
}

const numberOrInf = (text: string): number =>
  /^\.?inf(inity)?$/i.test(text) ? Number.POSITIVE_INFINITY : number(text);

const EXAMPLES = `
Examples:
  chromacell plan cells.csv
  chromacell plan cells.xlsx --where EARFCN=1300 --demand traffic.csv --antennas 8
  chromacell plan cells.xlsx --neighbors handovers.csv
  chromacell plan masts.csv --crs EPSG:27700 --where operator=North --max-range 3000`;

export function addSiteFlags(command: Command): void {
  command
    .option(
      "--sectors <file|1|3|6>",
      "the file's own sectors, or that many equal ones (default: file, if it has azimuths)",
      sectors,
    )
    .option("--transmitters <file>", "a table of transmitters, each of which names its site")
    .option("--azimuth <degrees>", "of the first of 3 or 6 equal sectors (default: 30)", number)
    .option(
      "--where <column=value>",
      "keep only these rows; may be repeated; a value may start with has:, exactly:, min: or not:",
      where,
    )
    .option("--bbox <west,south,east,north>", "keep only the rows in this box", box)
    .option("--merge-radius <metres>", "rows this close are one site (default: 10)", number);
}

export function addAntennaFlags(command: Command): void {
  command
    .option(
      "--carrier-ghz <GHz>",
      "the carrier frequency (default: the file's, else 3.5, or 0.7 for rma)",
      number,
    )
    .option("--bandwidth-mhz <MHz>", "(default: 20)", number)
    .option("--user-height <metres>", "(default: 1.5)", number)
    .option(
      "--station-height <metres>",
      "where the file has none (default: its median, else 25 for uma)",
      number,
    )
    .option(
      "--transmit-power-dbm <dBm>",
      "where the file has none (default: its median, else 49 for uma)",
      number,
    )
    .option(
      "--tilt <degrees>",
      "where the file has none (default: its median, else 12, or 6 for rma)",
      number,
    )
    .option("--antenna-pattern <path>", "a vendor's MSI file for every sector, or a folder of them")
    .option("--beamwidth <degrees>", "where the file has none (default: 65)", number)
    .option(
      "--gain-dbi <dBi>",
      "of one of an antenna's 10 elements, where the file has no gain (default: 8)",
      number,
    );
}

export function addPowerFlags(command: Command): void {
  command
    .addOption(
      choice("--power-of <what>", "what those powers are of; RSRP is a subcarrier's", [
        "carrier",
        "subcarrier",
      ]),
    )
    .option(
      "--subcarrier-khz <kHz>",
      "the subcarrier spacing of RSRP (default: 15, or 30 for SS-RSRP)",
      number,
    );
}

function addPlanFlags(command: Command): void {
  command
    .optionsGroup("The plan:")
    .addOption(
      choice(
        "--scheme <scheme>",
        "a frame that serves all, a few patterns that leave some users out, or each site's sectors (default: balanced)",
        ["balanced", "coloring", "cosited"],
      ),
    )
    .option(
      "--max-degree <N|min|even|none>",
      "most partners of a station; it implies coloring (default: 4)",
      maxDegree,
    )
    .option("--max-spread <N>", "how far degrees may differ under --max-degree even (default: 1)", number)
    .option("--frame <N>", "balanced: patterns in a frame (default: 16)", number)
    .option(
      "--max-distance <metres>",
      "between partners, or inf (default: 3000, or twice the sites' spacing)",
      numberOrInf,
    )
    .option("--seed <N>", "the seed of the search, the survey and the simulation (default: 1)", number)
    .option("--no-compare", "do not try the other values of --max-degree")
    .option("--neighbors <file>", "plan from a table of cell, neighbour and weight, such as handover counts")
    .option("--forbid <file>", "a table of pairs of cells that may never be partners")
    .option("--force <file>", "a table of pairs of cells that must be")
    .option("--hub-column <column>", "what partners must share in the site file, such as a baseband hub")
    .optionsGroup("The sites and their land:");
  addSiteFlags(command);
  command
    .option("--window <x0,y0,x1,y1>", "the land to plan, in the plane (default: around the sites)", box)
    .option(
      "--max-range <metres>",
      "leave out land this far from every station, or inf (default: only where most land is empty)",
      numberOrInf,
    )
    .option("--margin <metres>", "measure only the users this far inside the window", number);
}

function addRadioFlags(command: Command): void {
  command
    .optionsGroup("The radio and its users:")
    .addOption(
      choice(
        "--propagation <model>",
        "3GPP's urban macro, urban micro or rural model, or the paper's (default: by the sites' spacing)",
        ["uma", "umi", "rma", "power-law"],
      ),
    );
  addAntennaFlags(command);
  command
    .option("--antennas <N>", "antennas per station (default: 4)", number)
    .option("--cluster-size <c>", "most stations that coordinate at once (default: 2)", number)
    .option(
      "--demand <file>",
      "each cell's volume or utilisation, weighted demand points, or users' positions (default: the same in each cell)",
    )
    .option("--weight-column <column>", "the column of traffic in that file")
    .option(
      "--demand-unit <unit>",
      "of that column: GB, MB, Mbps, percent and so on, or none (default: its header's)",
    )
    .option(
      "--demand-hours <hours>",
      "at the busy hour's rate, that a row's volume stands for (default: 1)",
      number,
    )
    .option("--gains <file>", "a table of received powers, in place of a propagation model")
    .addOption(
      choice("--unheard <what>", "a station that a point of it does not list (default: weak)", [
        "weak",
        "absent",
      ]),
    )
    .option("--measured <file>", "a drive test to tune the propagation model to");
  addPowerFlags(command);
  command
    .option("--users-per-station <N>", "users among whom a station's files are shared (default: 20)", number)
    .option("--user-antennas <1|2|4>", "antennas per user (default: 2)", number)
    .option("--speed-kmh <km/h>", "how fast users move (default: 3)", number)
    .option("--csi-delay-ms <ms>", "the age of what stations know of the channels (default: 5)", number)
    .option("--indoor-share <share>", "of users (default: 0)", number)
    .option("--noise-figure-db <dB>", "of a user (default: 9)", number)
    .option(
      "--users-per-slot <K>",
      "the most users that a station serves at once (default: its antennas, up to 8)",
      number,
    )
    .option(
      "--csi-error <share>",
      "the share of a channel that stations do not know (default: 0, or 0.05 without multipath)",
      number,
    )
    .addOption(
      choice("--transmission <kind>", "how a cluster sends (default: nulling)", ["nulling", "joint"]),
    )
    .addOption(
      choice("--rate <model>", "how a SINR becomes a rate (default: nr)", ["nr", "shannon", "attenuated"]),
    )
    .option("--path-loss-exponent <beta>", "of the power law (default: 4)", number)
    .option("--snr-db <dB>", "of the power law, at 1 m (default: 140)", numberOrInf)
    .option(
      "--survey-users <N>",
      "users that the survey draws for each station (default: 200 to 1000, by their number)",
      number,
    )
    .option("--set <key.path=value>", "any other campaign key; may be repeated", collect)
    .optionsGroup("Finding what it gains:")
    .option("--simulate", "even where the file has strays or mixed layers")
    .option("--no-simulate", "only make the plan")
    .option(
      "--simulated-stations <N>",
      "the most to simulate, where traffic is densest, or inf (default: 200, or 120 with your own load)",
      numberOrInf,
    )
    .option("--runners <n>", "threads that simulate (default: one for each core)", number);
}

export function addReadingFlags(command: Command): void {
  command
    .optionsGroup("Reading the file, where it cannot tell by itself:")
    .option("--crs <system>", "a projected system: an EPSG code, a PROJ string or WKT")
    .option("--lat-column <column>", "latitude, by name or by number from 1")
    .option("--lon-column <column>", "longitude")
    .option("--x-column <column>", "planar x, the easting")
    .option("--y-column <column>", "planar y, the northing")
    .option("--position-column <column>", "both coordinates in one field")
    .option("--id-column <column>", "the sites' ids")
    .option("--cell-column <column>", "the cells' ids")
    .option("--carrier-column <column>", "the frequency or band")
    .option("--indoor-column <column>", "what marks an indoor cell")
    .addOption(choice("--axis-order <order>", "of a plain pair in one field", ["lat,lon", "lon,lat"]))
    .addOption(choice("--letter-o <side>", "what the hemisphere O means", ["east", "west"]))
    .addOption(choice("--decimal-mark <mark>", "settles numbers such as 1,234", ["point", "comma"]))
    .option("--sheet <sheet>", "a workbook's sheet, by name or by number from 1, or a file in an archive")
    .option(
      "--transmitters-sheet <sheet>",
      "the sheet of transmitters, in their file or else in the site file",
    )
    .option("--encoding <name>", "a code page, such as windows-1250")
    .optionsGroup("Reading the file's antennas. The column none leaves one out:")
    .option("--azimuth-column <column>", "degrees clockwise from north")
    .option("--height-column <column>", "the antenna's height above the ground")
    .option("--tilt-column <column>", "the total tilt")
    .option("--electrical-tilt-column <column>", "one part of the tilt")
    .option("--mechanical-tilt-column <column>", "the other part")
    .addOption(choice("--tilt-unit <unit>", "degrees, or tenths of one", ["degrees", "tenths"]))
    .option("--power-column <column>", "the cell's transmit power")
    .addOption(choice("--power-unit <unit>", "of powers that name none", ["dBm", "W"]))
    .option("--gain-column <column>", "the antenna's gain")
    .option("--beamwidth-column <column>", "the horizontal beamwidth")
    .option("--reference-power-column <column>", "the power of one subcarrier of the reference signal")
    .option("--antenna-column <column>", "the antenna's model, which names its pattern");
}

function addNeighborFlags(command: Command): void {
  command
    .optionsGroup("Reading the table of --neighbors:")
    .option(
      "--neighbors-columns <cell,neighbor,weight>",
      "its columns; the weight may be left out, and an id in two is node+cell",
    )
    .option("--neighbors-sheet <sheet>", "as --sheet")
    .option("--neighbors-encoding <name>", "as --encoding")
    .addOption(choice("--neighbors-decimal-mark <mark>", "as --decimal-mark", ["point", "comma"]));
}

export function planCommand(program: Command): void {
  const command = program
    .command("plan")
    .summary("plan a real network's coordination, map it, and find what it gains")
    .description(
      "Reads a site file (a table, a workbook, GeoJSON, KML, a shapefile or OpenStreetMap data), and plans which " +
        "stations coordinate in which pattern. It writes the timetable, a map and the campaign that simulates it.",
    )
    .argument("<sites>", "the site file")
    .option("--out <folder>", "where to write the files", "plan")
    .addOption(choice("--format <format>", "how to print the summary", ["table", "json"]).default("table"))
    .option(
      "--tiles <address>",
      "the map's background, as https://host/{z}/{x}/{y}.png (default: OpenStreetMap)",
    );
  for (const addFlags of [addPlanFlags, addRadioFlags, addReadingFlags, addNeighborFlags]) addFlags(command);
  command
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: PlanFlags) => (await import("./plan.ts")).printPlan(file, flags));
}
