# A Poisson network with no noise and no cutting, to set against Theorem 5's lower bound.
# The typical user's mean rate, which the theorem bounds once both are divided by L:
#   chromacell query poisson.duckdb "SELECT antennas, path_loss_exponent, sum(candidates * rate) / sum(candidates) AS rate
#     FROM user_results JOIN points USING (point_id) WHERE scheme = 'coloring' GROUP BY ALL ORDER BY ALL"
# Its exact value and the bound:
#   chromacell theory --network poisson --antennas 2 --exponent 4
name: poisson
layout: { kind: poisson, density: 25, width: 6000, height: 6000, wrapAround: true }
radio: { usersPerSlot: 1, snrDb: inf, interference: all }
patterns: { maxDegree: none }
schemes: [coloring, uncoordinated]
trials: { replicates: 40, drops: 1 }
sweep:
  radio.antennas: [2, 4, 8]
  radio.pathLossExponent: [4, 5]
