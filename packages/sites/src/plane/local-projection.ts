import type { Point } from "../points.ts";
import type { Projection } from "../types.ts";
import { RADIAN, unwrap } from "./globe.ts";

/** Stereographic, because it maps circles to circles: stations keep the neighbours that they have on the globe. */
export async function localProjection(centre: Point): Promise<Projection> {
  const { default: proj4 } = await import("proj4");
  const name = `+proj=sterea +lat_0=${centre.y} +lon_0=${centre.x} +datum=WGS84 +units=m`;
  // With no datum to shift, the bare projection gives what proj4's converter does, several times faster.
  const bare = new proj4.Proj(name);
  return {
    name,
    toPlane(lon, lat) {
      const { x, y } = bare.forward({ x: lon * RADIAN, y: lat * RADIAN });
      return [x, y];
    },
    toLonLat(x, y) {
      const { x: lon, y: lat } = bare.inverse({ x, y });
      return [unwrap(lon / RADIAN), lat / RADIAN];
    },
  };
}
