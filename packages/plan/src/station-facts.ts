import type { Sites } from "@chromacell/sites";

/** Something that a site file says of each station's antenna. It is NaN where the file is silent. */
export interface Fact {
  readonly column: string;
  readonly label: string;
  readonly unit: string;
  readonly values: Float64Array;
}

/** The facts that the file has for any station. */
export function factsOf({ sectors, topology: { deployment } }: Sites): Fact[] {
  const all = [
    ["azimuth", "azimuth", "°", sectors?.azimuth],
    ["height_m", "height", " m", deployment?.height],
    ["tilt", "tilt", "°", deployment?.tilt?.map((tilt, i) => tilt + (deployment.mechanicalTilt?.[i] ?? 0))],
    ["mechanical_tilt", "of which mechanical", "°", deployment?.mechanicalTilt],
    ["power_dbm", "power", " dBm", deployment?.powerDbm],
    ["gain_dbi", "gain", " dBi", deployment?.peakGainDbi],
    ["beamwidth", "beamwidth", "°", deployment?.beamwidth],
  ] as const;
  return all.flatMap(([column, label, unit, values]) => (values ? { column, label, unit, values } : []));
}

/** One station's facts, as in "azimuth 120°, height 31 m". */
export function describeAntenna(facts: readonly Fact[], station: number): string {
  const parts = facts.map(({ label, unit, values }) => {
    if (!Number.isNaN(values[station])) return `${label} ${Number(values[station].toFixed(1))}${unit}`;
    return label === "azimuth" ? "omnidirectional" : "";
  });
  return parts.filter(Boolean).join(", ");
}
