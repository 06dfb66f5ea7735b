export { DRAWN_AHEAD } from "./far-sight";
export { entryOf } from "./gains";
export { fillGains, fillSlotGains, setLoads } from "./large-scale";
export { OMNIDIRECTIONAL, SECTOR, SECTOR_LIKE_LAST, TURNED_SECTOR } from "./masts";
export { averageFarMasts, DRAWN, MEAN_DECIBELS } from "./model";
export { PATH_BYTES } from "./paths";
export { HIGHEST_FLOOR } from "./population";
export { POWER_LAW, RURAL_LAW, URBAN_LAW } from "./scenario";
