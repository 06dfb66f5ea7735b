# The trade-off that the paper argues but does not plot: how many patterns to keep, at each user density.
# The view pattern_stats gives the area that each maxDegree serves, and the slots that it leaves idle.
name: max-degree
layout: { kind: grid, perturbation: 200 }
radio: { interference: all }
schemes: [coloring, dynamic]
trials: { replicates: 200, drops: 25 }
output: { users: 0 }
sweep:
  patterns.maxDegree: [1, 2, 3, 4, 5, 6, 7, 8]
  users.perStation: [5, 15, 40, 200]
