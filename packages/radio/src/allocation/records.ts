// The records that hold one slot. assembly/allocation and assembly/links describe their fields.
import * as K from "../../generated/kernel.ts";
import type { Scene } from "../large-scale/scene.ts";

const RADIATION = { pattern: K.SCHEDULED_RADIATE, all: K.ALL_RADIATE, active: K.ACTIVE_RADIATE };

/** A cleared schedule. */
export function newSchedule({ arena, call, radio, stations: { count } }: Scene): K.Schedule {
  const schedule = new K.Schedule(arena, {
    stations: count,
    radiation: RADIATION[radio.interference],
    usersPerSlot: radio.usersPerSlot,
    pickFrom: count,
    nextInCluster: count,
    power: count,
    mostUsers: count,
    grants: count,
    listSizes: count,
    hasSettings: true,
  });
  call.clearSchedule(schedule.address);
  return schedule;
}

export function newAllocation({ arena, radio, stations: { count } }: Scene, picks: number): K.Allocation {
  return new K.Allocation(arena, {
    antennas: radio.antennas,
    forcesZeros: radio.precoder === "zero-forcing",
    isJoint: radio.transmission === "joint",
    sharesPower: radio.precoder === "regularized" || radio.scheduler === "adaptive",
    firstPick: count + 1,
    user: picks,
    station: picks,
    candidates: picks,
    ...(radio.layers > 1 && { layers: picks, streams: count }),
    sparers: K.MOST_SPARERS * picks,
    sparerCount: picks,
    beams: count,
    beamPower: count,
    radiated: count,
    spared: count,
  });
}

export function newLinks({ arena, radio: { layers } }: Scene, most: number): K.Links {
  return new K.Links(arena, {
    pick: most,
    user: most,
    station: most,
    second: most,
    x: most,
    y: most,
    flags: most,
    sinr: most,
    noise: most,
    impairment: most,
    meanSinr: most,
    mostLayers: layers,
    layerSinr: layers > 1 ? layers * most : undefined,
    rate: most,
  });
}
