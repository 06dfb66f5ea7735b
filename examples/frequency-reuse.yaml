# A scheme of your own in one file: fractional frequency reuse, beside two built-in schemes.
name: frequency-reuse
layout: { kind: hex, rows: 6, columns: 6, spacing: 200, perturbation: 50, wrapAround: true }
radio: { interference: pattern } # a station is silent in the bands that are not its own
schemes: [./frequency-reuse.mjs, uncoordinated, coloring]
trials: { replicates: 50, drops: 20 }
