import { messageOf } from "@chromacell/text";
import type { Source } from "../source.ts";
import type { Box, Projection } from "../types.ts";
import { quote } from "../wording.ts";

/** A coordinate reference system. Its plane is in its own unit. */
export interface Crs extends Projection {
  readonly title: string;
  readonly projected: boolean;
  /** Metres in its unit. */
  readonly unit: number;
  /** Where it is meant to be used. */
  readonly area?: Box;
}

/** Seven-parameter datums, good to a few metres, for the grid files that proj4 does not carry. */
const DATUM_OF_GRID: Record<string, string> = {
  "OSTN15_NTv2_OSGBtoETRS.gsb": "+datum=OSGB36",
  "BETA2007.gsb": "+datum=potsdam",
  "nzgd2kgrid0005.gsb": "+datum=nzgd49",
};

async function lookUp(
  source: Source,
  code: string,
): Promise<{ title: string; definition: string; area?: Box }> {
  const { EPSG } = await import("../../generated/epsg.ts");
  const [, name, bounds, proj] = new RegExp(`\n${code}\t(.*)\t(.*)\t(.*)`).exec(EPSG) ?? [];
  if (proj === undefined)
    throw source.error(
      `EPSG:${code} is no system known here. Give ${source.spell("crs")} its PROJ string or WKT.`,
    );
  const definition = proj.replace(/\+nadgrids=("[^"]*"|[^@\s]\S*)/, (_, grid: string) => {
    if (!DATUM_OF_GRID[grid])
      source.warnings.push(
        `EPSG:${code} needs a grid file to reach WGS 84, so latitudes and longitudes may be 200 m off.`,
      );
    return DATUM_OF_GRID[grid] ?? "";
  });
  const [north, west, south, east] = bounds.split(",").map(Number);
  return {
    title: `EPSG:${code} (${name})`,
    definition,
    area: bounds ? [west, south, east, north] : undefined,
  };
}

/** Makes a conversion give NaN off the edge of a projection, where proj4 throws or gives null. */
function orNaN(convert: (point: number[]) => number[]): (a: number, b: number) => [number, number] {
  return (a, b) => {
    try {
      const [first, second] = convert([a, b]);
      return [first ?? Number.NaN, second ?? Number.NaN];
    } catch {
      return [Number.NaN, Number.NaN];
    }
  };
}

/** The system that an EPSG code, a PROJ string or WKT names. */
export async function loadCrs(source: Source, name: string): Promise<Crs> {
  const code = /CRS:?84$/i.test(name)
    ? "4326"
    : /^(?:(?:\S*[:/])?EPSG[:/ ]*(?:[\d.]*[:/])?)?(\d+)$/i.exec(name.trim())?.[1];
  const { title, definition, area } = code
    ? await lookUp(source, code)
    : { title: quote(name), definition: name, area: undefined };
  const { default: proj4 } = await import("proj4");
  try {
    const { forward, inverse, oProj } = proj4("WGS84", definition);
    const { names, to_meter: unit = 1 } = (oProj ?? proj4.Proj(definition)) as {
      names?: string[];
      to_meter?: number;
    };
    // Some systems count west and south. WKT also lists northing first, which a file's x and y do not follow.
    const turned = definition.includes("+axis=");
    const projected = !names?.includes("longlat");
    return {
      name,
      title,
      projected,
      unit,
      area,
      toPlane: orNaN((point) => forward(point, turned)),
      toLonLat: orNaN((point) => inverse(point, turned)),
    };
  } catch (error) {
    throw source.error(
      `the system ${title} cannot be used: ${quote(messageOf(error))}. ` +
        `Give an EPSG code, as in ${source.spell("crs", "EPSG:25832")}, a PROJ string or WKT.`,
    );
  }
}
