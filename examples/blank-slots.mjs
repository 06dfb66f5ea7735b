// Blank slots for small cells: the large stations fall silent for a share of the time. The small cells use that time
// for the users whom a large station would drown out, and the rest of the time for their other users.

/** @type {import("chromacell").Scheme<{ blankShare: number, drowning: number }>} */
export default {
  name: "blank-slots",
  options: {
    blankShare: 0.25,
    // A user is drowned out if the next strongest station is a large one, with over this share of its own one's power.
    drowning: 0.1,
  },
  prepare(network, { blankShare, drowning }) {
    const isSmall = (station) => network.powerDb(station) < 0;
    const isDrowned = (users, user, station) => {
      const rival = users.strongest(user, 1);
      return rival >= 0 && !isSmall(rival) && users.gain(user, rival) > drowning * users.gain(user, station);
    };
    return {
      frame: [1 - blankShare, blankShare],
      schedule(slot) {
        const isBlank = slot.index === 1;
        for (let station = 0; station < network.stations; station++) {
          if (isSmall(station)) {
            const wanted = slot.users
              .inCell(station)
              .filter((user) => isDrowned(slot.users, user, station) === isBlank);
            slot.serve(station, wanted.length > 0 ? wanted : "cell");
          } else if (isBlank) slot.power(station, 0);
          else slot.serve(station, "cell");
        }
      },
    };
  },
};
