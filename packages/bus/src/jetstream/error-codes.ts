// Sorts the errors that our requests can get. The codes are those of nats-server's server/errors.json, up to 10226.
import type { RequestFailure } from "./request.ts";

export const CODES = {
  accountFull: 10002,
  noPeers: 10005,
  noResources: 10023,
  noStorage: 10047,
  invalidStream: 10052,
  streamExists: 10058,
  notClustered: 10074,
  storeFailed: 10077,
  noTier: 10120,
  tooManyPendingAcks: 10121,
  streamTooLarge: 10122,
  idleTooLong: 10153,
} as const;

const ASK_FOR_ROOM =
  "Chromacell's streams need 16 MiB of file storage, and take up to 2 GiB. Raise max_file_store or the account's limits, or remove streams that nobody uses.";
const REMOVE_CONSUMER = "Another consumer of the stream takes the same messages. Remove it.";
const REMOVE_STREAM = "Remove the stream, and Chromacell will create it as it needs it.";
const CHECK_DISK = "The server cannot write its store. Its log says why.";

/** Errors that only an operator can mend, each with its mend. */
const LASTING: Readonly<Record<number, string>> = {
  [CODES.noPeers]:
    "Too few servers are up or have room. Start them, give them more storage, or lower --replicas.",
  [CODES.noStorage]: ASK_FOR_ROOM,
  [CODES.streamTooLarge]: ASK_FOR_ROOM,
  [CODES.invalidStream]: REMOVE_STREAM,
  [CODES.notClustered]: "This server is not part of a cluster. Leave out --replicas.",
  [CODES.noTier]:
    "The account has no limits for streams with this many copies. Give --replicas a number that it has limits for.",
  10012: "The server could not create a consumer. Its log says why.",
  10026:
    "Chromacell needs a consumer for each run, each scheme module and each of three services. Raise max_consumers.",
  10027:
    "Chromacell needs four streams. Raise the account's max_streams, or remove streams that nobody uses.",
  10028: ASK_FOR_ROOM,
  10035: "The server does not know the account. Check the credentials.",
  10039:
    'Give the account "jetstream: enabled" in the server\'s configuration, or log in to one that has it.',
  10049: CHECK_DISK,
  10054: "Raise the stream's max_msg_size to the server's max_payload.",
  10065: 'Another stream takes subjects under "chromacell.". Narrow or remove it.',
  10076: 'Start the server with "nats-server -js". It also turns JetStream off when its disk fills.',
  10093: REMOVE_STREAM,
  10096: REMOVE_STREAM,
  10099: REMOVE_CONSUMER,
  10100: REMOVE_CONSUMER,
  10104: CHECK_DISK,
  10109: REMOVE_STREAM,
  10185: "Upgrade the server.",
  10194: "Upgrade the server to the version that wrote the stream, or remove the stream.",
  10195: "Upgrade the server to the version that wrote the consumer, or remove the consumer.",
};

/**
 * Errors of class 400 that are temporary. Those of other classes are temporary unless LASTING lists them: they tell of
 * an election, a server that is away, a full stream, a rate limit, or something missing that we then create.
 */
const PASSING: ReadonlySet<number> = new Set([
  // The account's storage frees as messages are taken.
  CODES.accountFull,
  // Two processes created the same stream or consumer at once, or one was replaced under a request.
  CODES.streamExists,
  10013,
  10105,
  10148,
  10149,
  10225,
  // A message was deleted by someone else first.
  10043,
  // The cluster is moving a stream, or changing its members.
  10124,
  10202,
  10226,
]);

/** What to do about a failure that waiting will not mend. It is undefined for a temporary one, such as a timeout. */
export function mendFor({ code = 0, status }: RequestFailure): string | undefined {
  if (code in LASTING) return LASTING[code];
  const isOurRequest = status === 400 && !PASSING.has(code);
  return isOurRequest
    ? "The broker's settings do not allow what Chromacell asks. Show this to its operator."
    : undefined;
}

/** True if a stream was refused for its size. */
export function lacksRoom({ code, message }: RequestFailure): boolean {
  if (code === CODES.noPeers) return /storage/.test(message);
  return [CODES.accountFull, CODES.noResources, CODES.noStorage, CODES.streamTooLarge].some(
    (known) => known === code,
  );
}

/** True for a publisher that must wait its turn, which is no sign of a broker in trouble. */
export function isBackPressure({ code, message }: RequestFailure): boolean {
  return code === CODES.accountFull || (code === CODES.storeFailed && /maximum/.test(message));
}

/** Work goes on without these: they only size streams, tidy up, speed up a read, or serve `status`. */
const OPTIONAL_SUBJECT =
  /^\$JS\.API\.(INFO$|DIRECT\.|STREAM\.(UPDATE|PURGE)\.|CONSUMER\.(LIST|DELETE)\.)|^chromacell\.roll-call$/;

/** True if nothing can run without the permission to publish or subscribe to a subject. A roll call's reply is optional. */
export const isNeeded = (operation: string, subject: string): boolean =>
  !OPTIONAL_SUBJECT.test(subject) && !(operation === "publish" && subject.startsWith("_INBOX."));
