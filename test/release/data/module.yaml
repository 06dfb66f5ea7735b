name: module
layout: { kind: hex, rows: 6, columns: 6, perturbation: 50, wrapAround: true }
schemes: [./frequency-reuse.mjs, ./first-neighbour.mjs, ./fair-static.mjs, uncoordinated]
trials: { replicates: 3, drops: 3 }
