import { printable } from "@chromacell/text";
import type * as Layer from "effect/Layer";
import * as Logger from "effect/Logger";
import type { LogEntry } from "../commands/run/types.ts";

export type Log = (entry: LogEntry) => void;
export type LogFormat = "text" | "json";

/** Sends all that Effect logs to `log`. */
export function logTo(log: Log): Layer.Layer<never> {
  const logger = Logger.make(({ logLevel, message }) =>
    log({ level: logLevel._tag === "Info" ? "info" : "warning", message: [message].flat().join(" ") }),
  );
  return Logger.replace(Logger.defaultLogger, logger);
}

export function jsonLine(fields: object): string {
  return JSON.stringify({ time: new Date().toISOString(), ...fields });
}

/** One line, whatever the message holds: it may quote a user's text or another process. */
export function formatLog(entry: LogEntry, format: LogFormat): string {
  if (format === "json") return jsonLine(entry);
  return `${entry.level === "warning" ? "Warning: " : ""}${printable(entry.message)}`;
}
