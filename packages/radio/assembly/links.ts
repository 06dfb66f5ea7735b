// SINR = g(serving)·S / (Σ g(s)·I(s) + K / SNR), over the stations s outside the user's cluster (Lemma 1).
import { beamGains, projectChannels } from "./channels";
import { blocksOf, Floats } from "./column";
import { drawGamma } from "./fading";
import {
  covers,
  farInterference,
  gatherNear,
  nearBeams,
  nearX,
  nearY,
  nodeOfStation,
  nodes,
  placeAmongNear,
  sumMoments,
} from "./far-field";
import { fadedImpairments, listSources, meanImpairments, sources, takeLinks } from "./four-links";
import { allGains, gains, powerLawGains, servingRange } from "./gains";
import { add, all, div, log2OnePlus, mul, sum } from "./math";
import { antennas, stations, usersPerSlot } from "./network";
import { beams, linkBeam, linkStation, linkUser, linkX, linkY, partners } from "./picks";

/** Symbols in a coherence block; 0 for no pilot overhead. */
export let coherence: f64;
export let mmse: f64;

export let fades = changetype<Floats>(0);
export let linkFreedom = changetype<Floats>(0);
export let linkSignal = changetype<Floats>(0);
/** Interference plus noise, over the serving link's gain. */
export let linkImpairment = changetype<Floats>(0);
export let linkPrelog = changetype<Floats>(0);
export let linkSinr = changetype<Floats>(0);
export let linkRate = changetype<Floats>(0);

/** What `fillGains` leaves beside the gains: their stations' beams, and the noise with the far field. */
let sourceBeams = changetype<Floats>(0);
let sourceBlocks = 0;
let unfaded: f32 = 0;

function fillNearGains(x: f64, y: f64, station: i32, partner: i32): bool {
  const target = nodeOfStation[station] >> 2;
  const own = placeAmongNear(target, station);
  const nulled = partner < 0 ? own : placeAmongNear(target, partner);
  if (nulled < 0 || !covers(target, x, y)) return false;
  const serving = servingRange(x, y, station);
  sourceBeams = nearBeams;
  sourceBlocks = gatherNear(target);
  unfaded = powerLawGains(x, y, serving, nearX, nearY, sourceBlocks) + farInterference(target, x, y, serving);
  gains[own] = 0;
  gains[nulled] = 0;
  return true;
}

function fillGains(link: i32, station: i32, partner: i32): void {
  if (nodes > 0 && fillNearGains(linkX[link], linkY[link], station, partner)) return;
  sourceBeams = beams;
  sourceBlocks = blocksOf(stations);
  unfaded = allGains(linkUser[link], linkX[link], linkY[link], station);
  gains[station] = 0;
  gains[partner < 0 ? station : partner] = 0;
}

function impairment(powers: Floats): f32 {
  const weights = gains;
  const blocks = sourceBlocks;
  let total = all(0);
  for (let b = 0; b < blocks; b++) total = add(total, mul(weights.block(b), powers.block(b)));
  return sum(total) + unfaded;
}

/** Of the link last faded. */
export function meanImpairment(): f32 {
  return impairment(sourceBeams);
}

/** max(0, 1 − c·η·N / coherence), with η = max(1, ⌊(1 / MMSE − 1) / SINR⌋) from the paper's Section VI. */
function prelog(meanSinr: f64, clusterSize: i32): f32 {
  const repeats = max(1, floor((1 / mmse - 1) / meanSinr));
  return f32(max(0, 1 - (f64(clusterSize * antennas) * repeats) / coherence));
}

function isExplicit(): bool {
  return changetype<usize>(beamGains) !== 0;
}

/** Leaves each link's mean impairment in `linkPrelog`, where pilots need it. */
function fadeByFours(first: i32, end: i32): void {
  if (first === 0) listSources();
  for (let link = first; link < end; link += 4) {
    takeLinks(link, end);
    if (coherence > 0) linkPrelog.from(link).setBlock(0, meanImpairments(fades));
    linkImpairment.from(link).setBlock(0, fadedImpairments(fades));
  }
}

/** The same, for far fields, explicit beams and a table of losses. */
function fadeSingly(first: i32, end: i32): void {
  if (nodes > 0 && first === 0) sumMoments(beams);
  for (let link = first; link < end; link++) {
    const station = linkStation[link];
    fillGains(link, station, partners[station]);
    if (isExplicit()) {
      projectChannels(fades);
      linkSignal[link] = beamGains[station * usersPerSlot + linkBeam[link]];
    } else {
      drawGamma(fades, sourceBeams, sourceBlocks, usersPerSlot);
    }
    linkImpairment[link] = impairment(fades);
    if (coherence > 0) linkPrelog[link] = meanImpairment();
  }
}

/** Fades the links from `first` up to `end`. A slot's links may come in several calls, in order. */
export function fadeLinks(first: i32, end: i32): void {
  if (changetype<usize>(sources)) fadeByFours(first, end);
  else fadeSingly(first, end);
  for (let link = first; link < end; link++) {
    const station = linkStation[link];
    const partner = partners[station];
    const paired = i32(partner >= 0);
    const freedom = f32(antennas + 1) - beams[station] - f32(paired) * beams[partner * paired];
    linkFreedom[link] = freedom;
    linkPrelog[link] = coherence > 0 ? prelog(freedom / linkPrelog[link], 1 + paired) : 1;
  }
}

export function rateLinks(links: i32): void {
  if (!isExplicit()) drawGamma(linkSignal, linkFreedom, blocksOf(links), antennas);
  for (let b = 0; b < blocksOf(links); b++) {
    const sinr = div(linkSignal.block(b), linkImpairment.block(b));
    linkSinr.setBlock(b, sinr);
    linkRate.setBlock(b, mul(log2OnePlus(sinr), linkPrelog.block(b)));
  }
}
