export { buildGraph } from "./build-graph.ts";
export { buildRegions } from "./build-regions.ts";
export { expectedStations, generatedWindow, generateTopology } from "./generate-topology.ts";
export { layoutFaults } from "./layout-faults.ts";
export { insetPolygon, polygonArea } from "./polygon.ts";
export { sitesWindow } from "./sites-window.ts";
export { StationIndex } from "./station-index.ts";
export type * from "./types.ts";
