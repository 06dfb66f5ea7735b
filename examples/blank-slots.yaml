# A two-tier network with a scheme of your own: large stations leave blank slots for the small cells.
name: blank-slots
layout:
  kind: hex
  rings: 2
  spacing: 500
  perturbation: 0
  wrapAround: true
  smallCells: { density: 20, powerDb: -16 }
users: { perStation: 10 }
radio: { propagation: uma, carrierGhz: 2, antennas: 4, interference: all, scheduler: fair }
schemes: [./blank-slots.mjs, uncoordinated]
options: { blank-slots: { blankShare: 0.25 } }
trials: { replicates: 20, drops: 1, slots: 120 }
output: { users: 0 }
