# The paper's comparison of four schemes on a perturbed 7 x 7 grid, from sparse users to dense.
name: paper
seed: 1
layout: { kind: grid, rows: 7, columns: 7, spacing: 200, margin: 200 } # metres
radio: { antennas: 3, usersPerSlot: 1, pathLossExponent: 4, snrDb: 100, interference: pattern }
patterns: { maxDegree: 4 }
schemes: [coloring, dynamic, static, uncoordinated]
trials: { replicates: 100, drops: 50 } # topologies, and placements of users on each
output: { users: 100 } # per-user rows for each point's first 100 drops; the curves use every drop
sweep:
  layout.perturbation: [100, 200]
  users.perStation: { from: 5, to: 50, step: 5 }
