// A frame is the length of a JSON text (32 bits, little-endian), the text, and then the bytes of each typed
// array, aligned to 8 so that a reader takes views and copies nothing. In the text, an array is
// {"$": [type, offset, length]}, and a number that JSON lacks is {"$": "Infinity"}.

const TYPES = { f64: Float64Array, i32: Int32Array, u8: Uint8Array } as const;
type Packable = InstanceType<(typeof TYPES)[keyof typeof TYPES]> | Uint8Array;

const align = (bytes: number): number => Math.ceil(bytes / 8) * 8;

function typeOf(array: ArrayBufferView): keyof typeof TYPES {
  if (array instanceof Float64Array) return "f64";
  if (array instanceof Int32Array) return "i32";
  if (array instanceof Uint8Array) return "u8";
  throw new TypeError(`A message cannot hold a ${array.constructor.name}.`);
}

/** Where a frame's arrays go, and their size in all. */
interface Layout {
  readonly offsets: Map<Packable, number>;
  size: number;
}

function referenceTo(array: Packable, layout: Layout): unknown {
  const { offsets } = layout;
  if (!offsets.has(array)) {
    offsets.set(array, layout.size);
    layout.size += align(array.byteLength);
  }
  return { $: [typeOf(array), offsets.get(array), array.length] };
}

// Neither this nor `fromJsonValue` is a closure, which V8 would compile anew for each message.
function toJsonValue(item: unknown, layout: Layout): unknown {
  if (typeof item === "number") return Number.isFinite(item) ? item : { $: String(item) };
  if (typeof item !== "object" || item === null) return item;
  if (ArrayBuffer.isView(item)) return referenceTo(item as Packable, layout);
  const copy = (Array.isArray(item) ? [] : {}) as Record<string, unknown>;
  for (const key in item) copy[key] = toJsonValue(item[key as keyof typeof item], layout);
  return copy;
}

/** A frame, in a buffer of its own. An array that occurs twice in `value` is stored once. */
export function packFrame(value: unknown): Uint8Array {
  const layout: Layout = { offsets: new Map(), size: 0 };
  const text = Buffer.from(JSON.stringify(toJsonValue(value, layout)));
  const start = align(4 + text.length);
  const frame = new Uint8Array(start + layout.size);
  new DataView(frame.buffer).setUint32(0, text.length, true);
  frame.set(text, 4);
  for (const [{ buffer, byteOffset, byteLength }, offset] of layout.offsets)
    frame.set(new Uint8Array(buffer, byteOffset, byteLength), start + offset);
  return frame;
}

function viewOf(arrays: Uint8Array, reference: unknown): Packable {
  const [type, offset, length] = Array.isArray(reference) ? reference : [];
  const Type = Object.hasOwn(TYPES, type) ? TYPES[type as keyof typeof TYPES] : undefined;
  const isPlace = [offset, length].every((count) => Number.isSafeInteger(count) && count >= 0);
  if (!Type || !isPlace || offset + length * Type.BYTES_PER_ELEMENT > arrays.length)
    throw new RangeError("an array lies outside its frame");
  return new Type(arrays.buffer as ArrayBuffer, arrays.byteOffset + offset, length);
}

function fromJsonValue(item: unknown, arrays: Uint8Array): unknown {
  if (typeof item !== "object" || item === null) return item;
  const fields = item as Record<string, unknown>;
  if (fields.$ !== undefined)
    return typeof fields.$ === "string" ? Number(fields.$) : viewOf(arrays, fields.$);
  for (const key in fields) fields[key] = fromJsonValue(fields[key], arrays);
  return fields;
}

/** The value in a frame. Its arrays are views of `bytes`, unless those are not aligned. Throws on anything else. */
export function unpackFrame(bytes: Uint8Array): unknown {
  const frame = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  const whole = Buffer.from(frame.buffer, frame.byteOffset, frame.length);
  const end = frame.length < 4 ? Infinity : 4 + whole.readUInt32LE(0);
  if (end > frame.length) throw new RangeError("it is not a frame");
  return fromJsonValue(JSON.parse(whole.toString("utf8", 4, end)), frame.subarray(align(end)));
}
