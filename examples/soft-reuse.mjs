// Soft frequency reuse: every station sends in all three bands, but at full power only in its own, where it serves
// its edge users. Neighbours seldom share that band, so those users hear little interference. A band is a slot.
const BANDS = [0, 1, 2];

/** Gives each station in turn the band that is least used on its own site, and then among its neighbours. */
function assignBands(network) {
  const bands = [];
  for (let station = 0; station < network.stations; station++) {
    const weightOf = (other) => (network.site(other) === network.site(station) ? 100 : 1);
    const clashes = (band) =>
      network
        .neighbors(station)
        .reduce((sum, other) => sum + (bands[other] === band ? weightOf(other) : 0), 0);
    bands.push(BANDS.reduce((best, band) => (clashes(band) < clashes(best) ? band : best)));
  }
  return bands;
}

/** @type {import("chromacell").Scheme<{ centrePower: number }>} */
export default {
  name: "soft-reuse",
  options: { centrePower: 0.25 },
  prepare(network, { centrePower }) {
    const bands = assignBands(network);
    return {
      frame: BANDS.length,
      schedule(slot) {
        for (let station = 0; station < network.stations; station++) {
          const isOwnBand = bands[station] === slot.index;
          if (!isOwnBand) slot.power(station, centrePower);
          const wanted = slot.users.inCell(station).filter((user) => slot.users.isEdge(user) === isOwnBand);
          // A band that has no user of its kind goes to the whole cell.
          slot.serve(station, wanted.length > 0 ? wanted : "cell");
        }
      },
    };
  },
};
