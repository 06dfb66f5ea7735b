# ITU's Dense Urban test (M.2412, configuration A): 32 ports serve up to 12 layers over 3GPP's multipath channels.
name: dense-urban
layout: { kind: hex, rings: 2, spacing: 200, perturbation: 0, wrapAround: true, sectors: 3 }
users: { perStation: 10, antennas: 4, indoorShare: 0.8, cars: true, minDistance: 10 }
radio:
  propagation: uma
  carrierGhz: 4
  bandwidthMhz: 10
  transmitPowerDbm: 41
  noiseFigureDb: 7
  fading: multipath
  antennas: 32
  sectorAntenna: { rows: 2, slants: 2, elements: 4, spacing: [0.5, 0.8], tilt: 12 }
  scheduler: adaptive
  usersPerSlot: 12
  csiDelayMs: 5
  rate: nr
  # Control and pilots take 34% of the resource elements, and guard bands and the cyclic prefix 13% of the air.
  overhead: 0.42
# The companies in TR 37.910 average 11.04 bit/s/Hz a sector, and 0.37 for the user at the 5th percentile.
schemes: [uncoordinated]
trials: { replicates: 6, drops: 1 }
output: { users: 0 }
