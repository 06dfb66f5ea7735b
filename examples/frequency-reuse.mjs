// Fractional frequency reuse: centre users share one band, and edge users get one of three,
// chosen so that neighbouring stations seldom use the same. Each band is a slot of the frame.
const EDGE_BANDS = [1, 2, 3];

/** Gives each station in turn the band that the fewest of its neighbours have. */
function assignBands(network) {
  const bands = [];
  for (let station = 0; station < network.stations; station++) {
    const clashes = (band) => network.neighbors(station).filter((other) => bands[other] === band).length;
    bands.push(EDGE_BANDS.reduce((best, band) => (clashes(band) < clashes(best) ? band : best)));
  }
  return bands;
}

/** @type {import("chromacell").Scheme<{ centreShare: number }>} */
export default {
  name: "frequency-reuse",
  options: { centreShare: 0.4 },
  prepare(network, { centreShare }) {
    const bands = assignBands(network);
    return {
      frame: [centreShare, ...EDGE_BANDS.map(() => (1 - centreShare) / EDGE_BANDS.length)],
      schedule(slot) {
        const forEdge = slot.index > 0;
        for (let station = 0; station < network.stations; station++) {
          // A station that is not told to serve is silent.
          if (forEdge && bands[station] !== slot.index) continue;
          const candidates = slot.users.inCell(station).filter((user) => slot.users.isEdge(user) === forEdge);
          slot.serve(station, candidates);
        }
      },
    };
  },
};
