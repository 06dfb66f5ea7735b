# What a download gains at real loads: files of 0.5 MB on 3GPP's urban macro set-up, with the adaptive radio.
name: traffic
layout: { kind: hex, rings: 2, spacing: 500, perturbation: 0, wrapAround: true, sectors: 3 }
users: { perStation: 10, indoorShare: 0.8, highLossShare: 0, minDistance: 35 }
radio: { propagation: uma, carrierGhz: 3.5, antennas: 4, scheduler: adaptive, rate: attenuated }
patterns: { clusterSize: 3 }
# Longer times suit higher loads. The run warns if these are too short.
traffic: { fileMb: 0.5, timeout: 2, warmup: 1, seconds: 2 }
schemes: [user-centric, cosited, uncoordinated]
trials: { replicates: 10 }
sweep:
  traffic.offeredMbps: [12, 24, 36, 48, 60] # or traffic.utilization: [0.1, 0.3, 0.5, 0.7]
