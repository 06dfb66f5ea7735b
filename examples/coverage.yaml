# The paper's rate coverage curves at 40 users per station, with no coordination beside them.
name: coverage
layout: { kind: grid, rows: 7, columns: 7, spacing: 200, margin: 200 }
users: { perStation: 40 }
radio: { antennas: 3, usersPerSlot: 1, pathLossExponent: 4, snrDb: 100 }
patterns: { maxDegree: 4, dummyUsers: 5000 }
schemes: [coloring, dynamic, static, uncoordinated]
trials: { replicates: 400, drops: 50 }
output: { users: 0 }
sweep:
  layout.perturbation: [100, 200]
  radio.interference: [pattern, all]
