import { quantiles, symmetricHalfWidth } from "./quantiles.ts";
import { throughputAt } from "./user-throughput.ts";
import { ofPoint, pointView, SCHEME_KEYS, type View } from "./view.ts";

const OF_A_SCHEME = "quantity IN ('sinr_db', 'rate')";

// What no scheme changes is stored with every scheme, so that each can be added or removed alone. One copy counts,
// and it is chosen without its counts, which would all be held in memory. Its scheme is '' until the final select,
// because a join would drop NULL.
const histograms = `(
  SELECT if(${OF_A_SCHEME}, scheme, '') AS scheme, quantity, replicate, total, first_bin, counts FROM ${ofPoint("histograms")}
  WHERE ${OF_A_SCHEME} OR (quantity, replicate, scheme) IN (
    SELECT (quantity, replicate, min(scheme)) FROM ${ofPoint("histograms")} GROUP BY quantity, replicate)
  UNION ALL
  SELECT scheme, 'throughput', replicate, users, first_bin, counts FROM ${ofPoint("long_run_summaries")})`;

/** A bin of the table `histograms` is 0.1 dB wide, whether or not its quantity is given in dB. */
const valueAt = (place: string): string => `CASE f.quantity
  WHEN 'throughput' THEN ${throughputAt(place)}
  WHEN 'rate' THEN coalesce(pow(10, ${place} / 100), 0)
  ELSE ${place} / 10 END`;

export const PERCENTILES: View = pointView({
  meaning:
    "Percentiles of SINR, rate, coupling loss and geometry with output.percentiles, and of long-run throughput",
  sql: quantiles(histograms, "scheme, quantity", "percentile < 100"),
  // The point that stands for one with percentiles may have none.
  keepsSuperseded: "p.superseded_for = 'percentiles' AND f.quantity <> 'throughput'",
  keys: {
    scheme: ["The scheme's name; NULL for a quantity that no scheme changes", "nullif(f.scheme, '')"],
    quantity: "sinr_db, rate, throughput, coupling_loss_db, geometry_sir_db or geometry_sinr_db",
    percentile: ["From 1 to 99", "f.percentile::INTEGER"],
  },
  estimates: {
    value: [
      "The value that this share of the users does not exceed, in dB or bit/s/Hz",
      valueAt("f.middle"),
      symmetricHalfWidth(valueAt("f.low"), valueAt("f.middle"), valueAt("f.high")),
    ],
  },
  counts: { replicates: SCHEME_KEYS.replicates },
});
