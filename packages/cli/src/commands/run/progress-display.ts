import type { LogEntry, Progress } from "@chromacell/library/run-types";
import { count, duration, plural } from "@chromacell/text";
import { formatLog, jsonLine, type LogFormat } from "../../services/log.ts";

const BAR_WIDTH = 20;
const CLEAR_LINE = "\r\x1b[K";
const FIRST_LINE_MS = 2000;
/** Without a bar, the gap between lines of progress grows up to this, so that a long run's log stays short. */
const LONGEST_GAP_MS = 60_000;

type Output = Pick<NodeJS.WriteStream, "write"> & { readonly isTTY?: boolean; readonly columns?: number };

/** The parts of a line of progress. The most useful come first, because a narrow terminal cuts off the end. */
function facts({ doneDrops, plannedDrops, donePoints, points, dropsPerSecond, runners }: Progress): string[] {
  const secondsLeft = (plannedDrops - doneDrops) / dropsPerSecond;
  return [
    `${Math.floor((100 * doneDrops) / plannedDrops)}%`,
    ...(dropsPerSecond > 0
      ? [
          `${dropsPerSecond < 10 ? dropsPerSecond.toPrecision(2) : count(dropsPerSecond)} drops/s`,
          `${duration(secondsLeft)} left`,
        ]
      : []),
    ...(points > 1 ? [`${count(donePoints)}/${count(points)} points`] : []),
    plural(runners, "runner"),
  ];
}

/** A run's log and progress: a bar on a terminal, and a line now and then anywhere else. */
export class ProgressDisplay {
  private readonly hasBar: boolean;
  private readonly started = performance.now();
  private nextLineAt = FIRST_LINE_MS;
  private bar = "";

  constructor(
    private readonly format: LogFormat,
    private readonly output: Output = process.stderr,
  ) {
    this.hasBar = format === "text" && output.isTTY === true && process.env.TERM !== "dumb";
  }

  log(entry: LogEntry): void {
    this.output.write(`${this.bar && CLEAR_LINE}${formatLog(entry, this.format)}\n${this.bar}`);
  }

  show(progress: Progress): void {
    if (this.hasBar) {
      const filled = Math.floor((BAR_WIDTH * progress.doneDrops) / progress.plannedDrops);
      const line = `${"█".repeat(filled).padEnd(BAR_WIDTH, "░")} ${facts(progress).join("  ")}`;
      this.bar = line.slice(0, (this.output.columns || 80) - 1);
      this.output.write(CLEAR_LINE + this.bar);
      return;
    }
    const elapsed = performance.now() - this.started;
    if (elapsed < this.nextLineAt) return;
    this.nextLineAt = elapsed + Math.min(LONGEST_GAP_MS, Math.max(FIRST_LINE_MS, elapsed / 4));
    const message = facts(progress).join(", ");
    this.output.write(
      `${this.format === "json" ? jsonLine({ level: "info", message, ...progress }) : message}\n`,
    );
  }

  clear(): void {
    if (this.bar) this.output.write(CLEAR_LINE);
    this.bar = "";
  }
}
