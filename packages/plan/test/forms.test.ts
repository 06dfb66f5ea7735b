import { gzipSync } from "node:zlib";
import { Random } from "@chromacell/random";
import { describe, expect, it } from "vitest";
import { encode, save, workbook } from "../../sites/test/files.ts";
import { planSites } from "../src/index.ts";

// A synthetic town, south and west so that a lost sign shows, on a grid of 0.18" that every form holds exactly.
const random = new Random(5, 0, "town");
const near = (degrees) => Number((degrees + Math.floor(600 * random.uniform()) * 5e-5).toFixed(5));
const town = Array.from({ length: 24 }, (_, i) => ({ id: `S${i}`, lat: near(-33.47), lon: near(-70.67) }));

const EXACT = { scheme: "coloring", sectors: 1, simulate: false, compare: false };

const parts = (angle) => {
  const hundredths = Math.round(Math.abs(angle) * 360_000);
  return [Math.floor(hundredths / 360_000), Math.floor(hundredths / 6000) % 60, (hundredths % 6000) / 100];
};
const two = (number) => (number < 10 ? `0${number}` : `${number}`);
const comma = (value) => String(value).replace(".", ",");
const table = (header, line) => [...(header ? [header] : []), ...town.map(line)].join("\n");
const plain = table("id,lat,lon", (s) => `${s.id},${s.lat},${s.lon}`);
const headed = (header) => plain.replace("id,lat,lon", header);
const angles = (spell, header = "id;lat;lon") =>
  table(header, (s) => `${s.id};${spell(parts(s.lat), "S")};${spell(parts(s.lon), "W")}`);
const dms = ([d, m, s], side) => `${d}°${m}'${s}"${side}`;
const field = (name, spell) => table(`id,${name}`, (s) => `${s.id},"${spell(s).replaceAll('"', '""')}"`);
const feature = (s) => ({
  type: "Feature",
  id: s.id,
  properties: null,
  geometry: { type: "Point", coordinates: [s.lon, s.lat, 9] },
});
const cells = (s, i) => `LTE,730,1,5,${i},0,${s.lon},${s.lat},900,12,1,1500000000,1600000000,0`;
const utm = await planSites(save(plain), { crs: "EPSG:32719", ...EXACT });
const planar = (header, line) =>
  table(header, (s, i) => line(s.id, ...utm.sites.topology.stations.subarray(2 * i, 2 * i + 2)));

const radians = (degrees) => (degrees * Math.PI) / 180;
const mercator = (s) => ({ x: 6378137 * radians(s.lon), y: 6378137 * Math.asinh(Math.tan(radians(s.lat))) });

const FORMS = {
  "a byte-order mark and CRLF": [`\uFEFF${plain.replaceAll("\n", "\r\n")}`],
  "UTF-16 with tabs": [Buffer.from(`\uFEFF${plain.replaceAll(",", "\t")}`, "utf16le")],
  "UTF-16, big-endian with no mark": [Buffer.from(plain, "utf16le").swap16()],
  "Windows-1252 with curly quotes": [
    encode(
      angles(([d, m, s], side) => `${d}°${m}’${s}”${side}`, "id;Breite;Länge"),
      "windows-1252",
    ),
  ],
  "Windows-1250 in Polish": [encode(headed("id,Szerokość geogr.,Długość geogr."), "windows-1250")],
  "Windows-1251 in Russian": [encode(headed("id,Широта,Долгота"), "windows-1251")],
  gzip: [gzipSync(plain)],
  "semicolons and decimal commas": [table("id;lat;lon", (s) => `${s.id};${comma(s.lat)};${comma(s.lon)}`)],
  "quoted decimal commas": [table("id,lat,lon", (s) => `${s.id},"${comma(s.lat)}", "${comma(s.lon)}"`)],
  bars: [plain.replaceAll(",", " | ")],
  "aligned spaces": [plain.replaceAll(",", "   ")],
  "titles, units, empty rows and a total": [
    `sep=,\nSites by latitude and longitude\nVersion,1.2\n\n${plain.replace("\n", "\n,deg,deg\n,,\n")}\n\nTotal,,`,
  ],
  "no header": [
    table("", (s) => `${s.id};${comma(s.lon)};${comma(s.lat)}`),
    { latColumn: 3, lonColumn: "2" },
  ],
  "no header, but hemispheres": [angles(dms, "")],
  "Spanish, longitude first": [table("LONGITUD,Código,LATITUD", (s) => `${s.lon},${s.id},${s.lat}`)],
  "names with units": [headed("id,siteLatitude_WGS84,Longitude (deg)")],
  "names of its own": [headed("id,phi,lambda"), { latColumn: "PHI", lonColumn: "lambda" }],
  "hemispheres in the header": [headed("id,Latitude (°S),Longitude West").replaceAll("-", "")],
  "OpenCelliD's layout": [
    table(
      "radio,mcc,net,area,cell,unit,lon,lat,range,samples,changeable,created,updated,averageSignal",
      cells,
    ),
  ],
  "OpenCelliD's layout with no header": [table("", cells), { where: { mcc: 730 } }],
  "degrees, minutes and seconds": [angles(dms)],
  "the hemisphere first, with primes": [angles(([d, m, s], side) => `${side} ${d}º ${m}′ ${comma(s)}″`)],
  "the hemisphere inside": [angles(([d, m, s], side) => `${d}${side}${two(m)}'${two(s)}''`)],
  "signs and colons": [angles(([d, m, s]) => `−${d}:${m}:${s}`)],
  "letters for marks": [angles(([d, m, s], side) => `${d}d${m}m${s}s${side}`)],
  "packed digits": [angles(([d, m, s], side) => `${side === "W" ? "0" : ""}${d}${two(m)}${two(s)}${side}`)],
  "decimal minutes": [angles(([d, m, s], side) => `${d} ${(m + s / 60).toFixed(3)} ${side}`)],
  "O for Oeste": [angles(dms, "id;latitud;longitud").replaceAll("W", "O")],
  "eight columns": [
    angles(
      (angle, side) => [...angle, side].join(";"),
      "id;DG_LAT;MN_LAT;SC_LAT;NS_LAT;DG_LON;MN_LON;SC_LON;EW_LON",
    ),
  ],
  "a header of two rows": [
    angles(
      (angle, side) => [...angle, side].join(";"),
      "id;Latitude;;;;Longitude;;;\n;Deg;Min;Sec;N/S;Deg;Min;Sec;E/W",
    ),
  ],
  "joined names of parts": [
    angles(([d, m, s]) => [-d, m, s].join(";"), "id;latd;latm;lats;longd;longm;longs"),
  ],
  "numbers kept as text": [table("id,lat,lon", (s) => `${s.id},="${s.lat}",'${s.lon}`)],
  "columns of hemispheres": [table("id,lat,N/S,lon,E/W", (s) => `${s.id},${-s.lat},S,${-s.lon},W`)],
  "a pair under its order": [field("lon_lat", (s) => `${s.lon} ${s.lat}`)],
  "a plain pair": [field("position", (s) => `(${s.lat}, ${s.lon})`), { axisOrder: "lat,lon" }],
  "a pair alone on its line": [table("coordinates", (s) => `${s.lat},${s.lon}`), { axisOrder: "lat,lon" }],
  "a labelled pair": [field("where", (s) => `Lat: ${s.lat}, Long: ${s.lon}`)],
  "a pair in JSON": [field("where", (s) => JSON.stringify({ lng: s.lon, lat: s.lat }))],
  "a pair with hemispheres": [field("where", (s) => `${dms(parts(s.lat), "S")} ${dms(parts(s.lon), "W")}`)],
  WKT: [field("the_geom", (s) => `SRID=4326;POINT Z (${s.lon} ${s.lat} 30)`)],
  "GeoJSON in a field": [field("shape", (s) => JSON.stringify(feature(s).geometry))],
  GeoJSON: [JSON.stringify({ type: "FeatureCollection", features: town.map(feature) }, null, 1)],
  "GeoJSON, a feature a line": [table("", (s) => JSON.stringify(feature(s)))],
  "one MultiPoint": [JSON.stringify({ type: "MultiPoint", coordinates: town.map((s) => [s.lon, s.lat]) })],
  "a JSON list": [JSON.stringify(town)],
  xlsx: [
    workbook({
      Notes: [["Synthetic"]],
      Sites: [
        ["Sites"],
        [],
        ["ID", "Lat", "Lon"],
        ...town.map((s, i) => [s.id, i % 2 ? s.lat : comma(s.lat), s.lon]),
      ],
    }),
  ],
  "a row per band": [`${plain}\n${table("", (s) => `${s.id},${s.lat},${s.lon}`)}`],
  "Web Mercator": [table("id,x,y", (s) => `${s.id},${mercator(s).x},${mercator(s).y}`), { crs: "3857" }],
  "Web Mercator from PostGIS": [field("geom", (s) => `SRID=3857;POINT(${mercator(s).x} ${mercator(s).y})`)],
  "Web Mercator from ArcGIS": [
    JSON.stringify({
      spatialReference: { wkid: 102100, latestWkid: 3857 },
      features: town.map((s) => ({ geometry: mercator(s) })),
    }),
  ],
  radians: [table("id,lat_rad,lon_rad", (s) => `${s.id},${radians(s.lat)},${radians(s.lon)}`)],
  "names run together": [headed("id,Sitelat,LONWGS84")],
  "invisible marks": [table("id,lat,lon", (s) => `${s.id},\u200E${s.lat},${s.lon}\u200B`)],
};

const PLANAR_FORMS = {
  "x and y": [planar("id,x,y", (...row) => row.join())],
  "x and y in their system": [planar("id,x,y", (...row) => row.join()), { crs: "epsg:32719" }],
  "grouped thousands": [
    planar("id;Rechtswert;Hochwert", (id, ...xy) =>
      [id, ...xy.map((v) => v.toLocaleString("de", { maximumFractionDigits: 6 }))].join(";"),
    ),
  ],
  kilometres: [planar("id,Easting,Northing\n,km,km", (id, x, y) => [id, x / 1000, y / 1000].join())],
  miles: [planar("id,x (mi),y (mi)", (id, x, y) => [id, x / 1609.344, y / 1609.344].join())],
  "E and N": [planar("id,N,E", (id, x, y) => [id, y, x].join())],
  WKT: [planar("id,WKT", (id, x, y) => `${id},POINT(${x} ${y})`)],
  "two bare columns": [planar("", (_, x, y) => `${x}\t${y}`)],
};

const reference = await planSites(save(plain), { ...EXACT });

async function expectSamePlan([content, options], expected) {
  const { plan } = await planSites(save(content), { ...options, ...EXACT });
  const stations = expected.plan.topology.stations;
  expect([...plan.topology.stations]).toEqual([...stations].map((metres) => expect.closeTo(metres, 3)));
  expect(plan.graph.pairs).toEqual(reference.plan.graph.pairs);
  expect(plan.coloring.pattern).toEqual(reference.plan.coloring.pattern);
}

describe("one synthetic town gives the same plan", () => {
  it.each(Object.entries(FORMS))("saved with %s", (_, form) => expectSamePlan(form, reference));
  it.each(Object.entries(PLANAR_FORMS))("saved in UTM as %s", (_, form) => expectSamePlan(form, utm));
});
