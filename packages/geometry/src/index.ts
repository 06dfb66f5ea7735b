export { buildGraph, graphOfWeights } from "./build-graph.ts";
export { buildRegions } from "./build-regions.ts";
export { deploymentOf, siteTopology, stationsBySite, withSectors } from "./deployment.ts";
export {
  expectedSites,
  expectedStations,
  FIRST_AZIMUTH,
  generatedWindow,
  generateTopology,
  hasRings,
  landArea,
} from "./generate-topology.ts";
export { landOf } from "./land.ts";
export { layoutFaults } from "./layout-faults.ts";
export { insetPolygon, polygonArea } from "./polygon.ts";
export { ROW_PITCH, ringsImage } from "./rings.ts";
export { sitesWindow } from "./sites-window.ts";
export { StationIndex } from "./station-index.ts";
export type * from "./types.ts";
