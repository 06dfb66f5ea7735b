# What does joint transmission add to nulling? 3GPP's urban macro set-up, with clusters of three.
name: joint-transmission
layout: { kind: hex, rings: 2, spacing: 500, perturbation: 0, wrapAround: true, sectors: 3 }
users: { perStation: 10, indoorShare: 0.8, highLossShare: 0, minDistance: 35 }
radio: { propagation: uma, carrierGhz: 3.5, antennas: 4, scheduler: adaptive }
patterns: { clusterSize: 3 }
schemes: [balanced, cosited, dynamic, uncoordinated]
trials: { replicates: 10, drops: 1 }
output: { users: 0 }
sweep:
  radio.csiError: [0, 0.1]
  radio.transmission: [nulling, joint]
