export { COUPLINGS } from "./angles";
export { meanGain } from "./antennas";
export { GROUP_FLOATS, LINK_PHASORS, PHASOR_FLOATS, STEERING_FLOATS } from "./coefficients";
export {
  DRAWS_PER_PURPOSE,
  FOR_ANGLE,
  FOR_COUPLING,
  FOR_DELAY,
  FOR_FIELD,
  FOR_PHASES,
  FOR_POWER,
  FOR_SIGNS,
  FOR_WAVE,
  FOR_XPR,
} from "./keyed";
export { FIELDS, WAVES } from "./large-scale-parameters";
export { fillChannel, findLink, forgetLinks, keepLink } from "./links";
export { drawArrivals, drawDepartures, endOfTap } from "./rays";
export { LIGHT_SPEED, MOST_CLUSTERS, MOST_RAYS, MOST_TAPS } from "./records";
