# 3GPP's urban micro set-up: 19 sites of three sectors, 200 m apart, with four users in five indoors.
name: urban-micro
layout: { kind: hex, rings: 2, spacing: 200, perturbation: 0, wrapAround: true, sectors: 3 }
users: { perStation: 10, indoorShare: 0.8, minDistance: 10 }
# At 30 GHz, 3GPP has transmitPowerDbm: 35 and bandwidthMhz: 100.
radio: { propagation: umi, carrierGhz: 6, antennas: 4, scheduler: adaptive }
patterns: { clusterSize: 3 }
schemes: [balanced, cosited, user-centric, uncoordinated]
trials: { replicates: 10 }
output: { users: 0, percentiles: true }
