# A scheme of your own that sets powers: soft frequency reuse, on 3GPP's urban macro set-up.
name: soft-reuse
layout: { kind: hex, rings: 2, spacing: 500, perturbation: 0, wrapAround: true, sectors: 3 }
users: { perStation: 10, indoorShare: 0.8, minDistance: 35 }
radio: { propagation: uma, carrierGhz: 2, antennas: 4, interference: all, scheduler: fair }
schemes: [./soft-reuse.mjs, uncoordinated]
options: { soft-reuse: { centrePower: 0.25 } }
trials: { replicates: 20, drops: 1, slots: 120 }
output: { users: 0 }
