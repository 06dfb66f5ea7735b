import { PROPAGATION_DEFAULTS } from "@chromacell/propagation";
import { SECTOR_ANTENNA } from "@chromacell/radio";
import { Random } from "@chromacell/random";
import { readSites } from "@chromacell/sites";
import { save } from "../../sites/test/files.ts";
import { emptyLink, PowerModel } from "../src/power-model.ts";

export const radioOf = (model = "uma") => ({
  sectorAntenna: SECTOR_ANTENNA,
  propagation: { ...PROPAGATION_DEFAULTS[model], carrierGhz: 2.6 },
});

export const csv = (header, rows) => save([header, ...rows].join("\n"));
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const rms = (values) => Math.sqrt(mean(values.map((value) => value * value)));

/** A synthetic sheet of 21 sectors on 7 sites, 500 m apart. */
export const CELLS = csv(
  "cell,x,y,height,azimuth,tilt,frequency,RS power",
  Array.from({ length: 21 }, (_, i) => {
    const [site, turn] = [Math.floor(i / 3), (Math.floor(i / 3) * Math.PI) / 3];
    const [x, y] = [Math.cos(turn), Math.sin(turn)].map((part) => Math.round(2000 + (site ? 500 : 0) * part));
    return [`c${i}`, x, y, 25 + 5 * (site % 2), 30 + 120 * (i % 3), 8, 2600, 15.2];
  }),
);

/**
 * The town's true powers at random places. They are the model's, but 6 dB weaker, falling 8 dB a decade faster, and
 * with an offset for each cell. `mean` leaves out the shadowing of 6 dB, most of which a site's sectors share.
 */
export async function trueTown(count, seed = 1) {
  const sites = await readSites(CELLS, { sectors: "file" });
  const model = new PowerModel({ sites, radio: radioOf(), subcarrierKhz: 15 });
  const random = new Random(seed, 0, "town");
  const offsets = sites.ids.map((_, station) => 4 * Math.sin(2.4 * station));
  const places = Array.from({ length: count }, () => {
    const [away, turn] = [650 * Math.sqrt(random.uniform()), 2 * Math.PI * random.uniform()];
    const [x, y] = [Math.cos(turn), Math.sin(turn)].map((part) => Math.round(20_000 + 10 * away * part) / 10);
    const shadows = Array.from({ length: 7 }, () => Math.sqrt(32) * random.normal());
    const means = offsets.map((offset, station) => {
      const { rsrp, logDistance } = model.link(station, x, y, emptyLink());
      return rsrp - 6 - 8 * (Math.LOG10E * logDistance - 2.5) + offset;
    });
    return {
      x,
      y,
      means,
      powers: means.map((dbm, i) => dbm + shadows[Math.floor(i / 3)] + 2 * random.normal()),
    };
  });
  return { sites, offsets, places };
}

/** A log of the readings that `isListed` keeps, given each with all of its place's from the strongest down. */
export const logFile = (places, isListed) =>
  csv(
    "x,y,cell,RSRP",
    places.flatMap(({ x, y, powers }) => {
      const ranked = powers.toSorted((a, b) => b - a);
      return powers.flatMap((dbm, i) => (isListed(dbm, ranked) ? `${x},${y},c${i},${dbm.toFixed(2)}` : []));
    }),
  );

/** A synthetic pattern with parabolic cuts: 65° wide, 10° high, and tilted down. */
export function msiLines(tilt = 4, gain = "17 dBi", frequency = 2600) {
  const signed = (degrees) => ((degrees + 540) % 360) - 180;
  const cut = (loss) =>
    Array.from({ length: 360 }, (_, degrees) => `${degrees} ${Math.min(25, loss(degrees)).toFixed(2)}`);
  return [
    "NAME Synthetic panel",
    `FREQUENCY ${frequency}`,
    `GAIN ${gain}`,
    "TILT ELECTRICAL",
    "HORIZONTAL 360",
    ...cut((degrees) => 12 * (signed(degrees) / 65) ** 2),
    "VERTICAL 360",
    ...cut((degrees) => 12 * (signed(degrees - tilt) / 10) ** 2),
  ];
}
