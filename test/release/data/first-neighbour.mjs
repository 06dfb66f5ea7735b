/** @type {import("chromacell").Scheme} */
export default {
  name: "first-neighbour",
  pairs: true,
  prepare: (network) => ({
    frame: 1,
    schedule(slot) {
      for (let station = 0; station < network.stations; station++) {
        const free = network.neighbors(station).find((other) => slot.partner(other) === -1);
        if (slot.partner(station) === -1 && free !== undefined) slot.pair(station, free);
      }
      for (let station = 0; station < network.stations; station++) slot.serve(station, "region-first");
    },
  }),
};
