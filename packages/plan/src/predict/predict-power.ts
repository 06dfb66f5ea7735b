import { loadPredictor, type Predictor } from "@chromacell/prediction";
import { type OptionStyle, type PlaceFile, type Remarks, readPlaces, spellOption } from "@chromacell/sites";
import { InputError, plural } from "@chromacell/text";
import { checkOptions } from "../check-options.ts";
import { withRadioOfSites } from "../plan-defaults.ts";
import { loadCampaign } from "../plan-from-survey.ts";
import { readForPlan } from "../plan-sites.ts";
import type { Prediction, PredictOptions } from "./types.ts";
import { inputsOf, writePrediction } from "./write-prediction.ts";

export type * from "./types.ts";
export { checkOutput, inputsOf } from "./write-prediction.ts";

const [USUAL_TOP, MOST_TOP, MOST_ROWS] = [5, 100, 10_000_000];

function checkPredictOptions(options: PredictOptions, style: OptionStyle): void {
  const { at, top = USUAL_TOP, propagation = "uma", subcarrierKhz = 15, measured } = options;
  const unused = Object.entries(options).find(
    ([name, value]) => /^(measured.|powerOf)/.test(name) && value !== undefined,
  );
  const rules = [
    ["at", typeof at === "string", "must name a file of points"],
    [
      "top",
      Number.isInteger(top) && top >= 1 && top <= MOST_TOP,
      `must be a whole number from 1 to ${MOST_TOP}`,
    ],
    ["propagation", /^(uma|umi|rma)$/.test(propagation), "must be uma, umi or rma"],
    ["subcarrierKhz", subcarrierKhz >= 1 && subcarrierKhz <= 1000, "must be from 1 to 1000"],
    [unused?.[0] ?? "", !unused || measured !== undefined, `needs ${spellOption(style, "measured")}`],
  ] as const;
  const faults = rules.flatMap(([option, holds, rule]) =>
    holds ? [] : `${spellOption(style, option)} ${rule}.`,
  );
  if (faults.length > 0) throw new InputError(faults.join("\n"));
}

/** The options whose names start with a file's, under the names by which its reader knows them. */
function optionsOf(file: "at" | "measured", options: PredictOptions): object {
  const own = Object.entries(options).filter(([name]) => new RegExp(`^${file}[A-Z]`).test(name));
  return Object.fromEntries(
    own.map(([name, value]) => [name[file.length].toLowerCase() + name.slice(file.length + 1), value]),
  );
}

/** Awaits a reader that spells its options as keys of `users`, and spells them as those of one file of a prediction. */
async function reading<Read extends Remarks>(
  file: "at" | "measured",
  style: OptionStyle,
  read: Promise<Read>,
): Promise<Read> {
  const respell = (message: string): string =>
    message.replace(
      /(?<![\w/"-])users\.(?!csv|txt|xls)(\w)(\w+)(?:: (?:"([^"]*)"|(\d+)))?/g,
      (_, first, rest, text, number) => {
        const isShared = /^(powerOf|subcarrierKhz)$/.test(first + rest);
        return spellOption(
          style,
          isShared ? first + rest : file + first.toUpperCase() + rest,
          text ?? (number && Number(number)),
        );
      },
    );
  const content = await read.catch((error) => {
    throw error instanceof InputError ? new InputError(respell(error.message)) : error;
  });
  return { ...content, notes: content.notes.map(respell), warnings: content.warnings.map(respell) };
}

const rounded = (dbm: number): number => Math.round(100 * dbm) / 100;

function tableOf(
  { names, rows, namesStations }: PlaceFile,
  predictor: Predictor,
  ids: readonly string[],
  top: number,
): Pick<Prediction, "columns" | "rows"> {
  const added = namesStations ? ["rsrp_dbm"] : ["rank", "cell", "rsrp_dbm"];
  return {
    columns: [
      ...names.map((name) => (added.includes(name.toLowerCase()) ? `input_${name}` : name)),
      ...added,
    ],
    rows: rows.flatMap(({ cells, place, station }): Prediction["rows"] => {
      const own = names.map((_, column) => cells[column] ?? "");
      if (place && station !== undefined)
        return [[...own, rounded(predictor.estimate(station, place.x, place.y).mean)]];
      if (!place || namesStations) return [[...own, ...added.map(() => null)]];
      return predictor
        .strongest(place.x, place.y, top)
        .map(([cell, dbm], i) => [...own, i + 1, ids[cell], rounded(dbm)]);
    }),
  };
}

/** The standard's path losses hold up to this many metres, or twice that in the country. */
const FURTHEST = 5000;

function* warnOfFarPoints({ rows }: PlaceFile, { model }: Predictor): Generator<string> {
  const { sites, radio } = model.network;
  const { stations } = sites.topology;
  const limit = FURTHEST * (radio.propagation.model === "rma" ? 2 : 1);
  const far = rows.filter(({ place, station }) => {
    const from = place && (station ?? model.nearest(place.x, place.y, 1)[0]);
    return (
      place &&
      from !== undefined &&
      Math.hypot(place.x - stations[2 * from], place.y - stations[2 * from + 1]) > limit
    );
  });
  if (far.length > 0)
    yield `Over ${limit / 1000} km from their cells, where the model no longer holds: ${plural(far.length, "point")}. Check their positions and their system.`;
}

/** Predicts RSRP at the points of a file. The sites and their radio are read as for a plan. */
export async function predictPower(
  file: string,
  given: PredictOptions,
  style: OptionStyle = "library",
): Promise<Prediction> {
  checkPredictOptions(given, style);
  const { at, measured, antennaPattern, powerOf, subcarrierKhz, top = USUAL_TOP, ...ofSites } = given;
  const ofPlan = Object.fromEntries(
    Object.entries(ofSites).filter(([name]) => !/^(at|measured)[A-Z]/.test(name)),
  );
  checkOptions(ofPlan, style);
  const [sites, options] = await readForPlan(file, { ...ofPlan, maxRange: Infinity }, style);
  const suited = withRadioOfSites(options, sites, style);
  const { radio } = (await loadCampaign(file, sites, suited.options, style)).points[0].setup;
  const { propagation } = radio;
  if (!propagation)
    throw new InputError(`A prediction needs ${spellOption(style, "propagation")} uma, umi or rma.`);
  const places = await reading("at", style, readPlaces(at, sites, optionsOf("at", given), "users"));
  if (!places.namesStations && places.rows.length * Math.min(top, sites.ids.length) > MOST_ROWS)
    throw new InputError(
      `The table would be over the limit of ${plural(MOST_ROWS, "row")}. Lower ${spellOption(style, "top")}, or split the points.`,
    );
  const files = {
    antennaPattern,
    measured,
    reading: { ...optionsOf("measured", given), powerOf, subcarrierKhz },
  };
  const loaded = await reading(
    "measured",
    style,
    loadPredictor(sites, { ...radio, propagation }, { ...files, style: "users" }),
  );
  const { predictor, tuning } = loaded;
  const table = tableOf(places, predictor, sites.ids, top);
  const reference = sites.referencePowerDbm
    ? ""
    : ` With no power of a reference signal, a subcarrier has ${predictor.model.carrierDb.toFixed(1)} dB less than its cell.`;
  const model = `The model is 3GPP's ${propagation.model} at ${propagation.carrierGhz} GHz, outdoors.${reference}`;
  const untuned = tuning
    ? []
    : [
        `It knows no terrain or buildings, so expect errors of 10 to 15 dB. ${spellOption(style, "measured")} tunes it to a drive test.`,
      ];
  return {
    ...table,
    summary: {
      points: places.rows.length,
      skipped: table.rows.filter((row) => row.at(-1) === null).length,
      tuning,
      notes: [
        ...sites.notes,
        ...places.notes,
        ...suited.notes.map((note) => note.replace("the plan", "the model")),
        model,
        ...untuned,
        ...loaded.notes,
      ],
      warnings: [
        ...sites.warnings,
        ...places.warnings,
        ...warnOfFarPoints(places, predictor),
        ...loaded.warnings,
      ],
    },
    write: (out) => writePrediction(table, out, inputsOf(file, given)),
  };
}
