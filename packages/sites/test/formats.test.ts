import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { readDemand, readSites } from "../src/index.ts";
import { encode, PLAIN, read, refusal, save, workbook } from "./files.ts";

// The files in data/ are synthetic, and most hold the same eight sites.
const path = (name) => fileURLToPath(new URL(`data/${name}`, import.meta.url));
const open = (name, options = {}) => readSites(path(name), options, "flag");
const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name, typeof text === "string" ? strToU8(text) : text]),
    ),
  );

/** The .shp and .dbf files of points with one text field, laid out as ESRI's white paper and dBASE III describe. */
function shapefile(points, field, values) {
  const shp = Buffer.alloc(100 + 28 * points.length);
  shp.writeInt32BE(9994, 0);
  shp.writeInt32BE(shp.length / 2, 24);
  shp.writeInt32LE(1000, 28);
  shp.writeInt32LE(1, 32);
  for (const [i, [x, y]] of points.entries()) {
    const at = 100 + 28 * i;
    shp.writeInt32BE(i + 1, at);
    shp.writeInt32BE(10, at + 4);
    shp.writeInt32LE(1, at + 8);
    shp.writeDoubleLE(x, at + 12);
    shp.writeDoubleLE(y, at + 20);
  }
  const header = Buffer.alloc(65);
  header.set([3, 124, 1, 1, values.length, 0, 0, 0, 65, 0, 11]);
  header.write(field, 32);
  header.write("C", 43);
  header[48] = 10;
  header[64] = 13;
  return {
    shp,
    dbf: Buffer.concat([header, ...values.map((value) => Buffer.from(` ${value.padEnd(10)}`, "latin1"))]),
  };
}

describe("files as they come", () => {
  it.each([
    ["formatted-empty-rows.xlsx", "S1"],
    ["wrapped-list.json", "M1"],
    ["netmonster.ntm", "500"],
    ["old-excel.xls", "S1"],
    ["masts.osm", "1"],
    ["sites.kml", "S1"],
    ["one-csv.zip", "S1"],
    ["enodebid.csv", "7001"],
    ["chinese-id-gbk.csv", "7001"],
  ])("%s gives 8 stations under their own ids", async (name, id) => {
    const { ids, lonLat } = await open(name);
    expect([ids.length, ids[0], lonLat[0], lonLat[1], lonLat[15]]).toEqual([
      8,
      id,
      4.47905,
      54.49295,
      54.48495,
    ]);
  });

  it("reads Chinese names, and takes a dash for no id", async () => {
    expect((await open("chinese-id-gbk.csv")).names[0]).toBe("示例站1");
    expect((await open("placeholder-ids.csv")).ids).toEqual(["100", "101", "102", "103", "4", "5", "6", "7"]);
    expect((await read("id,x,y\n-,0,0\n0,500,0")).ids).toEqual(["0#2", "0"]);
  });

  it("takes x and y for degrees where metres would be one spot, but not a unit square", async () => {
    const { ids, lonLat, notes } = await open("xy-degrees.csv");
    expect([ids.length, lonLat[0], lonLat[1]]).toEqual([8, -20.259459705, 41.767923579]);
    expect(notes.join()).toContain("As metres, all would lie within 2 m");
    expect(await refusal(read("x,y\n0.1234,0.8765\n0.9123,0.2345"))).toContain("degrees or metres");
  });

  it("takes a weight's decimal mark from the coordinates", async () => {
    const { demand } = await readDemand(path("demand-thousands.csv"), await open("enodebid.csv"));
    expect([...demand.weights]).toEqual([2400, 450, 15300, 85, 1250]);
  });

  it("finds no coordinates among ids and azimuths", async () => {
    const message = await refusal(open("antennas-no-position.csv"));
    expect(message).toContain("no coordinates found");
    expect(message).not.toContain("-column site_id");
  });

  it("keeps a sheet's row numbers across formatted empty rows", async () => {
    const parts = unzipSync(
      workbook({
        A: [
          ["lat", "lon"],
          [48.85, 2.35],
        ],
      }),
    );
    const name = "xl/worksheets/sheet1.xml";
    const last = '<row><c r="A200003"><v>48.86</v></c><c r="B200003"><v>2.34</v></c></row>';
    parts[name] = strToU8(
      strFromU8(parts[name]).replace("</sheetData>", `${'<row s="1"/>'.repeat(200_000)}${last}$&`),
    );
    expect((await read(zipSync(parts))).lines).toEqual([[2], [200_003]]);
  });

  it("reads a KMZ's points, with their folders and data", async () => {
    const mark = (name, lon) =>
      `<Placemark><name>${name}</name><ExtendedData><Data name="azimuth"><value>90</value></Data></ExtendedData>` +
      `<Point><coordinates>${lon},48.8</coordinates></Point></Placemark>`;
    const line = "<Placemark><LineString><coordinates>2,48 3,49</coordinates></LineString></Placemark>";
    const kml = `<kml><Document><Folder><name>L800</name>${mark("a &amp; b", 2.3)}${mark("c", 2.4)}${line}</Folder>${mark("d", 2.5)}</Document></kml>`;
    const sites = await read(zip({ "doc.kml": kml, "files/icon.png": "x" }), {
      where: { folder: "L800" },
      sectors: "file",
    });
    expect([sites.ids, sites.skipped]).toEqual([["a & b@90", "c@90"], []]);
  });

  it("keeps only the masts of OpenStreetMap's JSON", async () => {
    const elements = [
      { type: "node", id: 1, lat: 48.8, lon: 2.3, tags: { man_made: "mast" } },
      { type: "node", id: 2, lat: 48.81, lon: 2.3 },
      { type: "node", id: 3, lat: 48.82, lon: 2.3, tags: { man_made: "mast", "tower:type": "lighting" } },
      {
        type: "way",
        id: 4,
        center: { lat: 48.83, lon: 2.31 },
        tags: { "communication:mobile_phone": "yes" },
      },
    ];
    const { ids, lonLat } = await read(JSON.stringify({ version: 0.6, elements }));
    expect([ids, [...lonLat]]).toEqual([
      ["1", "4"],
      [2.3, 48.8, 2.31, 48.83],
    ]);
  });

  it("reads a shapefile, zipped or not, in the system of its .prj", async () => {
    const { shp, dbf } = shapefile(
      [
        [500000, 0],
        [501000, 0],
      ],
      "SITE_ID",
      ["Café", "B"],
    );
    const prj =
      'PROJCS["WGS_1984_UTM_Zone_31N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],' +
      'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],' +
      'PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",3.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';
    const loose = save("").replace(/csv$/, "");
    for (const [extension, content] of Object.entries({ shp, dbf, prj, cpg: "ISO-8859-1" }))
      writeFileSync(loose + extension, content);
    const zipped = save(zip({ "a/s.shp": shp, "a/s.DBF": dbf, "a/s.prj": prj, "a/s.cpg": "1252" }));
    for (const file of [zipped, `${loose}shp`]) {
      const { ids, lonLat } = await readSites(file);
      expect([ids, lonLat[0], lonLat[1]]).toEqual([
        ["Café", "B"],
        expect.closeTo(3, 9),
        expect.closeTo(0, 9),
      ]);
    }
    expect(await refusal(read(zip({ "s.shp": shp.subarray(0, 140), "s.dbf": dbf })))).toContain(
      "ends too soon",
    );
    expect(await refusal(read(zip({ "s.shp": shp, "s.dbf": dbf.subarray(0, 80) })))).toContain(
      "a record for each",
    );
  });

  it("asks which of several tables in an archive, or of several lists in JSON", async () => {
    const archive = zip({
      "a.csv": "x,y\n0,0\n500,0",
      "in/b.csv": PLAIN,
      "README.txt": "x",
      "__MACOSX/._a.csv": "x",
    });
    expect(await refusal(read(archive))).toMatch(/"a.csv", "in\/b.csv"\. .*--sheet a.csv/);
    expect((await read(archive, { sheet: "b.csv" })).ids).toHaveLength(4);
    const list = [
      { x: 0, y: 0 },
      { x: 500, y: 0 },
    ];
    expect(
      (await read(JSON.stringify({ type: "answer", fields: [{ id: "x" }], result: { records: list } }))).ids,
    ).toHaveLength(2);
    expect(await refusal(read(JSON.stringify({ old: list, new: list })))).toContain("--sheet old");
  });
});

describe("text", () => {
  const names = async (content, options) => (await read(content, options)).names.at(-1);
  const far = (name) => `name,x,y\n${"a,0,0\n".repeat(90_000)}${name},500,0`;

  it("in UTF-8 reads rightly, however little of it is not ASCII", async () => {
    for (const name of ["é", "Ł", "站", "°"])
      expect(await names(`name,x,y\na,0,0\n${name},500,0`)).toBe(name);
  });

  it("in a code page is read in the one that a note names, even with its one accent 500 kB in", async () => {
    const { names, notes } = await read(encode(far("Café"), "windows-1252"));
    expect([names.at(-1), notes[0]]).toEqual([
      "Café",
      expect.stringMatching(/windows-1252.*"Café".*--encoding/),
    ]);
  });

  it("is read in the code page that the user names", async () => {
    const content = encode("name,x,y\na,0,0\nRīga,500,0", "windows-1257");
    expect(await names(content, { encoding: "cp1257" })).toBe("Rīga");
    expect(await refusal(read(content, { encoding: "baltic" }))).toContain("--encoding baltic is unknown");
  });
});

describe("one layer at a time", () => {
  /** The options that a warning's last filter spells. */
  const advised = (warning) => {
    const [, column, value] = /--where (\S+)=(\S+)\.$/.exec(warning);
    return { where: { [column]: value } };
  };

  it.each([
    ["shared-masts.csv", {}, /^Several operators/, 6],
    ["shared-masts.csv", { where: { operators: "Northnet" } }, /leaves out 3 rows/, 6],
    ["bands-and-indoor.csv", {}, /^Several carriers/, 4],
    ["bands-and-indoor.csv", {}, /^Indoor cells/, 4],
    ["mnc.csv", { where: { mnc: "01" } }, /^Several operators/, 2],
  ])("%s with %j warns %s, with a filter that works", async (name, options, kind, stations) => {
    const warning = (await open(name, options)).warnings.find((each) => kind.test(each));
    const { ids, warnings } = await open(name, advised(warning));
    expect([ids.length, warnings]).toEqual([stations, []]);
  });

  it("drops indoor cells from among many kinds", async () => {
    const content = "type,x,y\nmacro,0,0\nmicro,500,0\nIndoor,0,500\n,500,500";
    const [warning] = (await read(content)).warnings;
    expect((await read(content, advised(warning))).ids).toEqual(["0", "1", "3"]);
  });
});

describe("input past a limit is refused", () => {
  const declaring = (size) => {
    const bytes = Buffer.from(zip({ "a.csv": PLAIN + "\n".repeat(1e5) }));
    bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
    return bytes;
  };
  const strayCell = () => {
    const parts = unzipSync(workbook({ A: [["lat", "lon"]] }));
    const name = "xl/worksheets/sheet1.xml";
    const stray = '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>';
    return zipSync({
      ...parts,
      [name]: strToU8(strFromU8(parts[name]).replace("</sheetData>", `${stray}$&`)),
    });
  };
  it.each([
    ["15 million commas", () => `${PLAIN}\n${",".repeat(15e6)}`, /line 6 has over 20,000 fields/],
    ["a row of many quoted lines", () => `${PLAIN}\n${'"\n",'.repeat(3e4)}`, /line 6 has over 20,000 fields/],
    ["an endless field", () => `${PLAIN}\n${"x".repeat(11e6)}`, /line 6 has over 10,000,000 characters/],
    ["21 million lines", () => PLAIN + "\n".repeat(21e6), /limit of 20,000,000 lines/],
    ["an archive that unpacks to 2 GB", () => declaring(2e9), /unpacks to over 400 MB/],
    ["an archive that understates its size", () => declaring(100), /not a sound.*too many bytes/],
    [
      "an archive in an archive",
      () => zip({ "a.xlsx": zip({ "a.csv": PLAIN }) }),
      /archive inside an archive/,
    ],
    ["endless nesting", () => `[{"a":${"[".repeat(1e5)}${"]".repeat(1e5)}}]`, /nested too deeply/],
    ["a stray value in a sheet's last cell", strayCell, /too large.*Delete any stray value/],
    ["broken KML", () => "<kml>\n<Placemark>\n</kml>", /XML is broken on line \d/],
    ["a damaged .xls", () => readFileSync(path("old-excel.xls")).subarray(0, 2000), /not a sound \.xls/],
  ])("%s", async (_, content, cause) => expect(await refusal(read(content()))).toMatch(cause));
});
