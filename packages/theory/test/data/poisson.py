"""Writes poisson.json: the typical user of a Poisson network, by SciPy's hypergeometric function.

Derivatives come from Cauchy's integral, and the averages from adaptive quadrature."""
import json
import numpy as np
from scipy.integrate import quad
from scipy.special import hyp2f1


def coverage(s, degrees, k, beta, paired):
    radius, count = np.exp(-5 / max(degrees, 5)), 16 * max(degrees, 5)
    x = radius * np.exp(2j * np.pi * np.arange(count) / count) if degrees > 1 else np.zeros(1)
    weights = sum(x**-m for m in range(degrees))

    def given(y, power):
        return np.mean(weights / hyp2f1(k, -2 / beta, 1 - 2 / beta, -y * (1 - x)) ** power).real

    if not paired:
        return given(s, 1)
    return quad(lambda t: np.exp(t) * given(s * np.exp(t * beta / 2), 2), -80, 0, epsabs=1e-12, limit=200)[0]


cases = []
for n, k, beta, paired in [(1, 1, 4, False), (3, 1, 4, True), (10, 5, 4, True), (8, 2, 3.7, False),
                           (8, 2, 2.2, True), (6, 1, 6, True), (256, 4, 3, True), (256, 2, 4, False)]:
    degrees, thresholds = n - k * (1 + paired) + 1, [0.25, 1, 4, 8]
    expected = {"coverage": [coverage(2**g - 1, degrees, k, beta, paired) for g in thresholds]}
    if n < 256:
        expected["rate"] = quad(lambda g: coverage(2**g - 1, degrees, k, beta, paired), 0, 100, limit=200)[0]
    cases.append({"model": {"antennas": n, "usersPerSlot": k, "exponent": beta, "paired": paired},
                  "thresholds": thresholds, **expected})
with open("poisson.json", "w") as out:
    out.write("[\n" + ",\n".join(map(json.dumps, cases)) + "\n]\n")
