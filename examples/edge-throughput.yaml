# The paper's edge throughput over user density, in its own set-up: areas from 5,000 dummy users.
# The paper does not say whether a station that a pattern leaves idle interferes, so both are run.
name: edge-throughput
layout: { kind: grid, rows: 7, columns: 7, spacing: 200, margin: 200 }
radio: { antennas: 3, usersPerSlot: 1, pathLossExponent: 4, snrDb: 100 }
patterns: { maxDegree: 4, dummyUsers: 5000 }
schemes: [coloring, dynamic, static]
trials: { replicates: 200, drops: 25 }
output: { users: 0 }
sweep:
  users.perStation: [5, 10, 15, 20, 30, 40, 50, 100]
  layout.perturbation: [100, 200]
  radio.interference: [pattern, all]
