# Which cluster size is best once pilots are paid for? 3GPP's urban macro set-up, with eight antennas.
name: cluster-size
layout: { kind: hex, rings: 2, spacing: 500, perturbation: 0, wrapAround: true, sectors: 3 }
users: { perStation: 10, indoorShare: 0.8, minDistance: 35 }
# Channels are perfect here, so that only the pilots' air time counts. Without csiError, beams carry the pilots' error.
radio: { propagation: uma, carrierGhz: 6, antennas: 8, interference: all, scheduler: fair, csiError: 0 }
schemes: [balanced, dynamic, uncoordinated]
trials: { replicates: 20, drops: 1, slots: 320 }
output: { users: 0 }
sweep:
  radio.pilots.coherence: [200, 1000, 10000]
  patterns.clusterSize: [2, 3, 4, 6]
