import type { Arena } from "@chromacell/kernel";
import { indoorsOf, SCENARIOS, type Scenario, SHADOWING_DISTANCES } from "@chromacell/propagation";
import * as K from "../../generated/kernel.ts";
import { OCTAVES_PER_DB } from "../constants.ts";
import type { RadioOptions, Setting } from "../types.ts";

/** A user on floor n, from 1, is this high plus a storey for each floor below (TR 36.873, Table 6-1). */
const GROUND_FLOOR_HEIGHT = 1.5;
const STOREY = 3;

/** A loss of `constant` + `slope`·log10 d decibels is a gain of the first − the second·log2 d² octaves. */
export const inOctaves = ({ constant, slope }: Scenario["near"]): [number, number] => [
  -OCTAVES_PER_DB * constant,
  slope / 20,
];

/** The law of propagation, in the form that the kernel reads. */
export function loadScenario(arena: Arena, { users, radio }: Setting): K.Scenario {
  const { propagation } = radio;
  if (!propagation)
    return new K.Scenario(arena, { law: K.POWER_LAW, clearSlope: radio.pathLossExponent / 2 });
  // At heights of 2 m the urban breakpoint is its own factor, since heights count from 1 m.
  const at = (userHeight: number): Scenario =>
    SCENARIOS[propagation.model]({ ...propagation, stationHeight: 2, userHeight });
  const { near, far, blocked, sightDecay } = at(1.5);
  const [[clearGain, clearSlope], [blockedGain, blockedSlope]] = [near, blocked].map(inOctaves);
  const indoors = indoorsOf(propagation, users.highLossShare);
  const perDecibel = radio.shadowing === "none" ? 0 : OCTAVES_PER_DB;
  return new K.Scenario(arena, {
    law: propagation.model === "rma" ? K.RURAL_LAW : K.URBAN_LAW,
    clearGain,
    clearSlope,
    clearPerMetre: OCTAVES_PER_DB * near.perMetre,
    blockedGain,
    blockedSlope,
    blockedPerHeight: OCTAVES_PER_DB * (blocked.constant - at(2.5).blocked.constant),
    breakpointPerArea: at(2).breakpoint,
    fixedChance: { drawn: -1, always: 1, never: 0 }[radio.lineOfSight ?? "drawn"],
    sightDecay,
    hasHeightTerms: propagation.model === "uma",
    clearSpread: perDecibel * near.shadowing,
    farSpread: perDecibel * far.shadowing,
    blockedSpread: perDecibel * blocked.shadowing,
    indoorSpread: perDecibel * indoors.shadowing,
    deepestPerPath: indoors.depthPerLink ? indoors.deepest : 0,
    minDistance: users.minDistance,
  });
}

/** Room for each drop's field of shadowing, if nearby users share theirs. */
export function loadShadowField(
  arena: Arena,
  sites: number,
  { propagation, shadowing }: RadioOptions,
): K.ShadowField | undefined {
  if (!propagation || shadowing !== "correlated") return undefined;
  const { clear, blocked, indoors } = SHADOWING_DISTANCES[propagation.model];
  return new K.ShadowField(arena, {
    clearDistance: clear,
    blockedDistance: blocked,
    indoorDistance: indoors,
    waveX: K.WAVES,
    waveY: K.WAVES,
    phases: K.WAVES,
    sites,
    amplitudes: 2 * K.WAVES * sites,
    clearTerms: 8 * K.WAVES,
    blockedTerms: 8 * K.WAVES,
  });
}

/** The heights that users can have, by floor. Floor 0 is outdoors. */
export function floorHeightsOf({ users, radio: { propagation } }: Setting): number[] {
  const outdoors = propagation?.userHeight ?? 0;
  if (!propagation || !users.indoorShare) return [outdoors];
  if (!indoorsOf(propagation).hasFloors) return [outdoors, outdoors];
  return [
    outdoors,
    ...Array.from({ length: K.HIGHEST_FLOOR }, (_, below) => GROUND_FLOOR_HEIGHT + STOREY * below),
  ];
}
