# What coordination gains on 3GPP's multipath channels: by load, by the users' speed and by the age of what stations know.
name: multipath
layout: { kind: hex, rings: 1, spacing: 500, perturbation: 0, wrapAround: true, sectors: 3 }
users: { perStation: 10, indoorShare: 0.8, highLossShare: 0, minDistance: 35 }
radio: { propagation: uma, carrierGhz: 3.5, fading: multipath, antennas: 4, scheduler: adaptive, rate: nr }
patterns: { clusterSize: 3 }
traffic: { fileMb: 0.5, timeout: 2, warmup: 1, seconds: 2 }
schemes: [user-centric, right-of-way, cosited, uncoordinated]
trials: { replicates: 30 }
output: { users: 0 }
cases:
  - { name: low load, traffic.offeredMbps: 12 }
  - { name: moderate load, traffic.offeredMbps: 20 }
  - { name: half load, traffic.offeredMbps: 29 }
  - { name: high load, traffic.offeredMbps: 37 }
  # Each load below keeps uncoordinated about half busy, so that these cases compare with "half load".
  - { name: 10 km/h, users.speedKmh: 10, traffic.offeredMbps: 24 }
  - { name: 30 km/h, users.speedKmh: 30, traffic.offeredMbps: 18 }
  - { name: 120 km/h, users.speedKmh: 120, traffic.offeredMbps: 14 }
  - { name: 0 ms, radio.csiDelayMs: 0, traffic.offeredMbps: 31 }
  - { name: 10 ms, radio.csiDelayMs: 10, traffic.offeredMbps: 26 }
  - { name: 20 ms, radio.csiDelayMs: 20, traffic.offeredMbps: 23 }
  - { name: 40 ms, radio.csiDelayMs: 40, traffic.offeredMbps: 18 }
  - { name: 160 ms, radio.csiDelayMs: 160, traffic.offeredMbps: 16 }
  - { name: 640 ms, radio.csiDelayMs: 640, traffic.offeredMbps: 15 }
  - { name: four antennas at a user, users.antennas: 4, traffic.offeredMbps: 74 }
