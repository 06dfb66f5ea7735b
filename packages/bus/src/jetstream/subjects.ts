import { PROTOCOL_VERSION, type Queue, type Stage, type Ticket } from "../bus.ts";

/** This subject has no version, so that a worker of another version answers too and can be reported. */
export const ROLL_CALL = "chromacell.roll-call";

/** The lane of a large message's pieces. It has no consumer. */
export const CHUNKS = "chunks";

export const streamOf = (stage: Stage): string => `CHROMACELL_V${PROTOCOL_VERSION}_${stage.toUpperCase()}`;

/** `chromacell.v2.STAGE.LANE.RUN.BATCH`, with a wildcard for each part left out. */
export function subjectOf(
  stage: Stage,
  { lane, run, batch }: Partial<Pick<Queue, "lane"> & Ticket> = {},
): string {
  return `chromacell.v${PROTOCOL_VERSION}.${stage}.${lane ?? "*"}.${run ?? "*"}.${batch ?? "*"}`;
}

/** Undefined for a subject that we would not have written. */
export function parseSubject(subject: string): ({ readonly lane: string } & Ticket) | undefined {
  const match = /\.([\w-]{1,64})\.([\w-]{1,64})\.(\d{1,15})$/.exec(subject);
  return match ? { lane: match[1], run: match[2], batch: Number(match[3]) } : undefined;
}
