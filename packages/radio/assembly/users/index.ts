export { associateUsers, orderUsers } from "./association";
export { drawBuildings } from "./buildings";
export { drawUniformUsers, GUIDE_BITS, tabulateCounts } from "./counts";
export { countLeftOut, countMeasured, groupUsers } from "./grouping";
export { tabulateLaw } from "./inversion";
export { drawPlaces } from "./land";
export { flagsAt, IS_EDGE, IS_INDOOR, IS_MEASURED, isMeasured } from "./measuring";
export { cutIntoTriangles } from "./triangles";
export { placeUsers } from "./users";
