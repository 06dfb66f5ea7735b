# A scheme of your own in one file: fractional frequency reuse, beside two built-in schemes.
name: frequency-reuse
layout: { kind: hex, rows: 6, columns: 6, spacing: 200, perturbation: 50, wrapAround: true }
schemes: [./frequency-reuse.mjs, uncoordinated, coloring]
options: { frequency-reuse: { centreShare: 0.4 } } # to vary it, sweep options.frequency-reuse.centreShare
trials: { replicates: 50, drops: 20 }
