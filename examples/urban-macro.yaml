# 3GPP's urban macro set-up: 19 sites of three sectors, 500 m apart, with four users in five indoors.
name: urban-macro
layout: { kind: hex, rings: 2, spacing: 500, perturbation: 0, wrapAround: true, sectors: 3 }
users: { perStation: 10, indoorShare: 0.8, minDistance: 35 }
# At 30 GHz, 3GPP has transmitPowerDbm: 35 and bandwidthMhz: 100.
radio: { propagation: uma, carrierGhz: 6, antennas: 4, scheduler: adaptive }
patterns: { clusterSize: 3 }
schemes: [balanced, cosited, user-centric, uncoordinated]
trials: { replicates: 10 }
output: { users: 0, percentiles: true }
