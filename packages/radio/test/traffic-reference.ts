import { readFileSync } from "node:fs";
import { estimate, expectAgreement, plannedFor, RINGS, run, topologyOf, urbanMacro } from "./support.ts";

/** The figures of bench/traffic.py, as [mean, standard error] over 48 drops. */
export const REFERENCE = readFileSync(new URL("data/traffic-points.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

/** Simulates a scheme at one of those points. It returns by how many standard errors each figure is off. */
export function expectReference({ options: o, schemes }, scheme, count) {
  const options = urbanMacro({
    drops: 1,
    propagation: { carrierGhz: o.ghz, bandwidthMhz: o.bandwidth_mhz },
    users: { highLossShare: o.high_loss_share },
    radio: { interference: "active", csiError: o.csi_error, rate: o.rate },
    // The script's dynamic always forms pairs.
    patterns: { surveyUsers: 1, clusterSize: scheme === "dynamic" ? 2 : o.cluster_size },
    traffic: {
      model: "ftp3",
      offeredMbps: o.offered_mbps,
      fileMb: o.file_mb,
      fileSizes: "fixed",
      timeout: o.timeout,
      warmup: o.warmup,
      seconds: o.seconds,
      bandwidthMhz: o.bandwidth_mhz,
    },
  });
  const plan = plannedFor(topologyOf(RINGS), options);
  const drops = Array.from(
    { length: count },
    (_, replicate) => run(plan, { ...options, replicate }, [scheme], false)[0].summary.traffic,
  );
  const figures = {
    mean_mbps: estimate(drops.map(({ mbps, files }) => mbps / files)),
    utilization: estimate(drops.map(({ busySeconds, stationSeconds }) => busySeconds / stationSeconds)),
  };
  return Object.entries(figures).map(([name, figure]) => {
    const [value, se] = schemes[scheme][name];
    expectAgreement(figure, { value, se }, `${scheme} ${name}`);
    return (figure.value - value) / Math.hypot(figure.se, se);
  });
}
