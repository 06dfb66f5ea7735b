# What each user gets over 1,600 slots: balanced against the paper's schemes, under both schedulers.
name: long-run
radio: { interference: all }
schemes: [balanced, coloring, dynamic, uncoordinated]
trials: { replicates: 50, drops: 1, slots: 1600 }
output: { users: 0 } # the view user_throughput needs no per-user rows
sweep:
  layout.perturbation: [100, 200]
  radio.scheduler: [random, fair]
