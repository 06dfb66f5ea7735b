import { axisOfName } from "../columns/column-names.ts";
import { axisOf, parseAngle } from "./parse-angle.ts";

/** Two coordinates from one field, still as text. */
export interface Pair {
  readonly first: string;
  readonly second: string;
  /** Whether the text itself shows that `first` is the longitude or x. */
  readonly ordered: boolean;
}

const WKT =
  /^(?:SRID=\d+;)?(?:MULTI)?POINT ?(?:ZM?|M)? ?\(+ ?([^\s,()]+) ([^\s,()]+)(?: [^\s,()]+){0,2} ?\)+$/i;
const LABEL = /["']?(\p{L}+)["']? ?[:=] ?/gu;

function fromGeoJson(text: string): Pair | undefined {
  if (!/["'](Multi)?Point["']/.test(text)) return undefined;
  const [, list] = /["']coordinates["'] ?: ?\[(?: ?\[([^[\]]*)\] ?|[^[\]]*)\]/.exec(text) ?? [];
  const [first, second] = (list ?? /["']coordinates["'] ?: ?\[([^[\]]*)\]/.exec(text)?.[1] ?? "").split(",");
  return second === undefined ? undefined : { first: first.trim(), second: second.trim(), ordered: true };
}

/** "lat: 48.8, lon: 2.3", `{"lon": 2.3, "lat": 48.8}` or "Lat 48.8 Long 2.3". */
function fromLabels(text: string): Pair | undefined {
  const pieces = text.split(/[:=]/.test(text.replace(/\d:\d/g, "")) ? LABEL : /(\p{L}{3,})\.? /u);
  const values = new Map<string | undefined, string>();
  for (let i = 1; i < pieces.length; i += 2)
    values.set(
      axisOfName(pieces[i]),
      pieces[i + 1].replace(/[\s,;&/|)}\]]+$/, "").replace(/^(["'])(.*)\1$/, "$2"),
    );
  const [first, second] = [values.get("lon") ?? values.get("x"), values.get("lat") ?? values.get("y")];
  return first === undefined || second === undefined ? undefined : { first, second, ordered: true };
}

/** Two angles whose hemispheres tell them apart, wherever the cut between them lies. */
function fromHemispheres(text: string): Pair | undefined {
  if (!/\p{L}.*\p{L}/u.test(text)) return undefined;
  for (const { index } of text.matchAll(/(?<=[\p{L}\s,;/|]).|\p{L}/gu)) {
    const halves = [
      text.slice(0, index).replace(/[\s,;/|]+$/, ""),
      text.slice(index).replace(/^[\s,;/|]+/, ""),
    ];
    // A cut inside a decimal comma would leave "N 48" and "86 E 2".
    if (/\d,$/.test(text.slice(0, index)) && /^\d/.test(text.slice(index))) continue;
    const axes = halves.map((half) => axisOf(parseAngle(half)));
    const leading = halves.map((half) => /^\p{L}/u.test(half));
    if (axes.includes("lat") && axes.includes("lon") && leading[0] === leading[1])
      return { first: halves[axes.indexOf("lon")], second: halves[axes.indexOf("lat")], ordered: true };
  }
  return undefined;
}

const PLAIN_PAIRS = [
  /^([^;/|]+?) ?[;/|] ?([^;/|]+)$/,
  /^(.+?) ?, (.+?)(?:, [\d.-]+)?$/,
  /^(\S+) (\S+)$/,
  /^([^,]*[.°][^,]*),([^,]+)(?:,[\d.-]+)?$/,
  /^([^,]+),([^,]*[.°][^,]*)$/,
  /^(-?\d+,\d+),(-?\d+,\d+)$/,
  /^(.+°.*) (\S+°.*)$/,
];

function fromPlain(text: string): Pair | undefined {
  for (const form of PLAIN_PAIRS) {
    const [, first, second] = form.exec(text) ?? [];
    if (first !== undefined && parseAngle(first) && parseAngle(second))
      return { first, second, ordered: false };
  }
  return undefined;
}

/** A plain or labelled pair, a WKT point or a GeoJSON point. */
export function parsePair(raw: string): Pair | undefined {
  if (raw.length > 300) return undefined;
  const text = raw.replace(/\s+/g, " ");
  const [, first, second] = WKT.exec(text) ?? [];
  if (first !== undefined) return { first, second, ordered: true };
  const bare = text.replace(/^[([] ?(.*?) ?[)\]]$/, "$1");
  return fromGeoJson(text) ?? fromLabels(bare) ?? fromHemispheres(bare) ?? fromPlain(bare);
}
