# What does coordination gain, by antennas and channel error? 3GPP's urban macro set-up, with clusters of three.
name: channel-error
layout: { kind: hex, rings: 2, spacing: 500, perturbation: 0, wrapAround: true, sectors: 3 }
users: { perStation: 10, indoorShare: 0.8, highLossShare: 0, minDistance: 35 }
radio: { propagation: uma, carrierGhz: 3.5, scheduler: adaptive }
patterns: { clusterSize: 3 }
schemes: [balanced, cosited, user-centric, uncoordinated]
trials: { replicates: 10, drops: 1 }
output: { users: 0 }
sweep:
  radio.antennas: [4, 8]
  radio.csiError: [0, 0.1, 0.3]
