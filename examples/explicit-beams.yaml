# Real zero-forcing beams against Lemma 1's gamma laws over SNR: the same at K = 1, apart at K = 5.
# The paper's two verification figures are for one fixed user: `chromacell validate --out FILE` stores those.
name: explicit-beams
layout: { kind: grid, perturbation: 200 }
radio: { antennas: 10, interference: pattern }
schemes: [coloring, uncoordinated]
trials: { replicates: 50, drops: 4 }
output: { users: 0 }
sweep:
  radio.snrDb: [70, 80, 90, 100, 110]
  radio.usersPerSlot: [1, 2, 5]
  radio.fading: [gamma, explicit]
