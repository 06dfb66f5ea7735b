import { listOf } from "@chromacell/text";
import { extent, plain } from "../numbers.ts";

/** A point's parameters, by their columns in the view `points`. */
type Parameters = Readonly<Record<string, unknown>>;

/** The values that the points have, such as "4", "2 or 4" or "2 to 8". Empty if none has any. */
function valuesOf(points: readonly Parameters[], column: string, missing?: number): string {
  const values = [...new Set(points.flatMap((point) => point[column] ?? missing ?? []).map(Number))];
  if (values.length === 0) return "";
  return [...new Set(extent(values))].map(plain).join(values.length > 2 ? " to " : " or ");
}

const counted = (values: string, noun: string): string => `${values} ${noun}${values === "1" ? "" : "s"}`;

function schedulingOf(points: readonly Parameters[], schemes: readonly string[]): string[] {
  const schedulers = [...new Set(points.map(({ scheduler }) => String(scheduler)))];
  const most = schedulers.includes("adaptive") ? "up to " : "";
  const exception =
    schemes.includes("balanced") && schedulers.includes("random") ? " (fair under balanced)" : "";
  return [
    `${most}${counted(valuesOf(points, "users_per_slot"), "user")} a slot`,
    `${listOf(schedulers)} scheduling${exception}`,
  ];
}

function usersOf(points: readonly Parameters[]): string {
  const users = valuesOf(points, "users_per_station");
  return users ? `${counted(users, "user")} a station` : "the file's users";
}

function trafficOf(points: readonly Parameters[]): string {
  const percents = points.map(({ target_utilization: share }) => ({
    percent: share ? 100 * Number(share) : null,
  }));
  const [mbps, busy] = [valuesOf(points, "offered_mbps"), valuesOf(percents, "percent")];
  const loads = [mbps && `${mbps} Mbit/s a station`, busy && `${busy}% utilisation without coordination`];
  const queueing = points.filter(({ traffic_model }) => traffic_model === "ftp3");
  const users = [
    queueing.length > 0 && usersOf(queueing),
    queueing.length < points.length && "a new user each",
  ];
  const either = (texts: (string | false)[]): string => texts.filter(Boolean).join(" or ");
  return `files of ${valuesOf(points, "file_mb")} MB for ${either(users)} at ${either(loads)}`;
}

function loadOf(points: readonly Parameters[]): string {
  const [bursty, full] = [true, false].map((wanted) =>
    points.filter((point) => Boolean(point.traffic_model) === wanted),
  );
  const loads = [
    bursty.length > 0 && trafficOf(bursty),
    full.length > 0 && `${usersOf(full)} with full buffers`,
  ];
  return loads.filter(Boolean).join(", or ");
}

function knowledgeOf(points: readonly Parameters[]): string {
  const errors = valuesOf(points, "csi_error", 0);
  const delays = valuesOf(points, "csi_delay_ms", 0);
  if (delays === "0") return errors === "0" ? "perfect channel knowledge" : `a channel error of ${errors}`;
  return `channel knowledge ${delays} ms old${errors === "0" ? "" : `, with an error of ${errors}`}`;
}

/**
 * The sentence that goes beside any gain at these points. A gain over stations that leave antennas idle, or that know
 * their channels exactly, says little of a network that does otherwise.
 */
export function assumptionsOf(points: readonly Parameters[], schemes: readonly string[]): string {
  const assumptions = [
    counted(valuesOf(points, "antennas"), "antenna"),
    ...schedulingOf(points, schemes),
    `${listOf([...new Set(points.map(({ precoder }) => String(precoder ?? "zero-forcing")))])} beams`,
    loadOf(points),
    knowledgeOf(points),
  ];
  return `This assumes ${listOf(assumptions, "and")}.`;
}
