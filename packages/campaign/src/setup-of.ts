import type { GeneratedLayout } from "@chromacell/geometry";
import type { RadioOptions } from "@chromacell/radio";
import type { DemandFile, Sites } from "@chromacell/sites";
import type { Values } from "./key.ts";
import { keyAt } from "./keys.ts";
import type { Sections } from "./resolve-section.ts";
import type { Setup } from "./types.ts";

/** Points that share a section share what is made of it, which keeps a large sweep small and quick. */
function shared<Made>(make: (values: Values) => Made): (values: Values) => Made {
  const made = new WeakMap<Values, Made>();
  return (values) => {
    if (!made.has(values)) made.set(values, make(values));
    return made.get(values) as Made;
  };
}

function radioOptions(values: Values): RadioOptions {
  const { antennas, usersPerSlot, interference, fading, scheduler, farField, propagation: model } = values;
  const {
    pathLossExponent = keyAt("radio.pathLossExponent")?.default,
    snrDb = keyAt("radio.snrDb")?.default,
  } = values;
  const { carrierGhz, bandwidthMhz, transmitPowerDbm, noiseFigureDb, stationHeight, userHeight } = values;
  const pilots = { coherence: values["pilots.coherence"], mmse: values["pilots.mmse"] };
  const propagation = {
    model,
    carrierGhz,
    bandwidthMhz,
    transmitPowerDbm,
    noiseFigureDb,
    stationHeight,
    userHeight,
  };
  return {
    antennas,
    usersPerSlot,
    pathLossExponent,
    snrDb,
    interference,
    fading,
    scheduler,
    farField,
    ...(pilots.coherence !== undefined && { pilots }),
    ...(model !== "power-law" && { propagation }),
  } as RadioOptions;
}

const radioOf = shared(radioOptions);
const patternsOf = shared((values) => ({ maxSpread: keyAt("patterns.maxSpread")?.default, ...values }));

export const generatedLayout: (values: Values) => GeneratedLayout = shared(
  (values) => ({ margin: 0, ...values }) as GeneratedLayout,
);

/** Puts checked values in the shape that the simulator takes. */
export function setupOf(sections: Sections, sites?: Sites, demand?: DemandFile): Setup {
  const { perStation, edgeRatio } = sections.users.values;
  const { drops, slots } = sections.trials.values;
  const setup = {
    seed: sections.seed.values.seed,
    layout: sites ? { kind: "sites", topology: sites.topology } : generatedLayout(sections.layout.values),
    users: demand ? { perStation, edgeRatio, demand: demand.demand } : { perStation, edgeRatio },
    radio: radioOf(sections.radio.values),
    patterns: patternsOf(sections.patterns.values),
    drops,
  };
  return (slots === undefined ? setup : { ...setup, slots }) as Setup;
}
