# Which cluster size is best once pilots are paid for? 3GPP's urban macro set-up, with eight antennas.
name: cluster-size
layout: { kind: hex, rings: 2, spacing: 500, perturbation: 0, wrapAround: true, sectors: 3 }
users: { perStation: 10, indoorShare: 0.8, highLossShare: 0, minDistance: 35 }
# Channels are perfect here, so that only the pilots' air time counts. Without csiError, beams carry the pilots' error.
radio: { propagation: uma, carrierGhz: 3.5, antennas: 8, scheduler: adaptive, csiError: 0 }
schemes: [balanced, user-centric, uncoordinated]
trials: { replicates: 10, drops: 1 }
output: { users: 0 }
sweep:
  radio.pilots.coherence: [1000, 10000]
  patterns.clusterSize: [2, 3, 4]
