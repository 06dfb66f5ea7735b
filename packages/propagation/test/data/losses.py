"""Writes losses.json: Table 7.4.1-1 of 3GPP TR 38.901 as printed, with no constant hoisted."""
import json
from math import hypot, log10 as lg, pi


def uma(d, f, bs, ut):
    d3, bp = hypot(d, bs - ut), 4 * (bs - 1) * (ut - 1) * f * 1e9 / 3e8
    los = 28 + 22 * lg(d3) + 20 * lg(f) if d <= bp else 28 + 40 * lg(d3) + 20 * lg(f) - 9 * lg(bp**2 + (bs - ut) ** 2)
    return bp, los, max(los, 13.54 + 39.08 * lg(d3) + 20 * lg(f) - 0.6 * (ut - 1.5))


def umi(d, f, bs, ut):
    d3, bp = hypot(d, bs - ut), 4 * (bs - 1) * (ut - 1) * f * 1e9 / 3e8
    los = 32.4 + 21 * lg(d3) + 20 * lg(f) if d <= bp else 32.4 + 40 * lg(d3) + 20 * lg(f) - 9.5 * lg(bp**2 + (bs - ut) ** 2)
    return bp, los, max(los, 35.3 * lg(d3) + 22.4 + 21.3 * lg(f) - 0.3 * (ut - 1.5))


def rma(d, f, bs, ut, h=5, w=20):
    def pl1(x):
        return 20 * lg(40 * pi * x * f / 3) + min(0.03 * h**1.72, 10) * lg(x) - min(0.044 * h**1.72, 14.77) + 0.002 * lg(h) * x

    d3, bp = hypot(d, bs - ut), 2 * pi * bs * ut * f * 1e9 / 3e8
    los = pl1(d3) if d <= bp else pl1(bp) + 40 * lg(d3 / bp)
    nlos = (161.04 - 7.1 * lg(w) + 7.5 * lg(h) - (24.37 - 3.7 * (h / bs) ** 2) * lg(bs)
            + (43.42 - 3.1 * lg(bs)) * (lg(d3) - 3) + 20 * lg(f) - (3.2 * lg(11.75 * ut) ** 2 - 4.97))
    return bp, los, max(los, nlos)


cases = []
for model, f, bs, ut in [(uma, 3.5, 25, 1.5), (uma, 0.8, 40, 6), (uma, 28, 25, 1.5), (umi, 3.5, 10, 1.5),
                         (umi, 1.8, 6, 4), (rma, 0.7, 35, 1.5), (rma, 2.1, 12, 5)]:
    bp = model(10, f, bs, ut)[0]
    distances = [10, round(bp / 3), round(0.98 * bp), round(1.02 * bp), 5000]
    cases.append({"model": model.__name__, "carrierGhz": f, "stationHeight": bs, "userHeight": ut,
                  "losses": [[d, *(round(x, 4) for x in model(d, f, bs, ut)[1:])] for d in distances]})
with open("losses.json", "w") as out:
    out.write("[\n" + ",\n".join(map(json.dumps, cases)) + "\n]\n")
