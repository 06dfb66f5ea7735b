import { PROTOCOL_VERSION } from "@chromacell/bus";
import { MODEL_VERSION } from "@chromacell/radio";
import { messageOf } from "@chromacell/text";
import * as Either from "effect/Either";
import { ArrayFormatter } from "effect/ParseResult";
import * as Schema from "effect/Schema";
import { packFrame, unpackFrame } from "./frame.ts";

export interface Codec<A> {
  readonly encode: (message: A) => Uint8Array;
  /** On the left, why the bytes are not such a message. */
  readonly decode: (body: Uint8Array) => Either.Either<A, string>;
}

/** How two versions differ, if they do, in words that follow "it has". */
export function versionFault(theirs: {
  readonly protocol?: unknown;
  readonly model?: unknown;
}): string | undefined {
  const differs = (what: string, found: unknown, ours: number): string | undefined =>
    found === ours
      ? undefined
      : `${what} version ${typeof found === "number" ? found : "unknown"}, not ${ours}`;
  return (
    differs("protocol", theirs.protocol, PROTOCOL_VERSION) ?? differs("model", theirs.model, MODEL_VERSION)
  );
}

/** Frames that carry both versions and one message. An unknown key is a fault: ignoring it would give wrong results. */
export function codecOf<A>(schema: Schema.Schema<A>): Codec<A> {
  const check = Schema.decodeUnknownEither(schema, { onExcessProperty: "error" });
  const open = (envelope: Record<string, unknown>): Either.Either<A, string> => {
    const fault = versionFault(envelope);
    if (fault) return Either.left(`it has ${fault}`);
    return Either.mapLeft(check(envelope.message), (error) => {
      const [{ path, message }] = ArrayFormatter.formatErrorSync(error);
      return `${path.join(".") || "the message"}: ${message}`.slice(0, 300);
    });
  };
  return {
    encode: (message) => packFrame({ protocol: PROTOCOL_VERSION, model: MODEL_VERSION, message }),
    decode(body) {
      try {
        return open(Object(unpackFrame(body)));
      } catch (error) {
        return Either.left(messageOf(error));
      }
    },
  };
}
