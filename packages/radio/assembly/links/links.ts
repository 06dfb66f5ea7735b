// The links of a slot. With g the mean gains over the serving one, times the stations' powers over its power,
//     SINR = S / (Σ g(s)·I(s) + K / SNR)
// where a station outside the user's cluster has I ~ Gamma(b(s)) (Lemma 1), one inside it ε times that, and the
// user's own ε·Gamma(b − 1). Columns are [link] unless they say otherwise.
import { blocksOf, Floats, Ints } from "../column";
import {
  covers,
  farInterference,
  gatherNear,
  nearBeams,
  nearPowers,
  nearX,
  nearY,
  nodeOfStation,
  nodes,
  placeAmongNear,
  sumMoments,
} from "../gains/far-field";
import {
  entryOf,
  gains,
  hear,
  heardBlocks,
  heardFarGain,
  heardStations,
  heardTile,
  isListed,
  stationOf,
} from "../gains/hear";
import { powerLawGains, servingRange } from "../gains/power-law";
import { farBeamsOf, forgetFarBeams } from "../gains/tiles";
import { coherence, csiError, isJoint, jointShare, meanSignal, prelog, ratesOf } from "../link-model";
import { add, all, div, mul, sub, sum } from "../math";
import { antennas, usersPerSlot } from "../network";
import { linkBeam, linkStation, linkUser, linkX, linkY } from "../picks";
import {
  beams,
  beamsOfMates,
  clusterSizeOf,
  hasLargeCluster,
  hasReducedPower,
  mates,
  powers,
} from "../timetable";
import { ownLeak, ownSignal, projectChannels, receiveOwnBeams } from "./channels";
import { drawComplex, drawGamma } from "./fading";
import { fadedImpairments, listSources, meanImpairments, takeLinks, takenNoise } from "./four-links";
import { receiveJointly } from "./joint";

/** Whether channels and beams are drawn, in place of the gamma laws. */
export let isExplicit: bool;
/** Whether the slots that allow it take the loop of four-links.ts. */
export let goesByFours: bool;

/** Scratch space: the fades of one user's interferers, and [entry] the beams of the stations that its tile lists. */
export let fades = changetype<Floats>(0);
export let listedBeams = changetype<Floats>(0);

/** The degrees of freedom of the link's beam, and the other beams of its station. */
export let linkFreedom = changetype<Floats>(0);
export let linkOtherBeams = changetype<Floats>(0);
export let linkSignal = changetype<Floats>(0);
/** The noise, and the interference plus noise, both over the serving gain. */
export let linkNoise = changetype<Floats>(0);
export let linkImpairment = changetype<Floats>(0);
/** The share that pilots leave, if there are any. While a link is being faded, its mean impairment over the scale of its signal. */
export let linkPrelog = changetype<Floats>(0);
export let linkSinr = changetype<Floats>(0);
/** In bit/s/Hz. */
export let linkRate = changetype<Floats>(0);

/** What is known of the link at hand beside `gains`: its entries' beams, the noise, and that plus the far field. */
let sourceBeams = changetype<Floats>(0);
let sourceBlocks = 0;
let noise: f32 = 0;
let unfaded: f32 = 0;

/** Fills `gains` from the power law's tree. Returns false if the tree's lists do not cover the user and its cluster. */
function hearNearby(x: f64, y: f64, station: i32): bool {
  const target = nodeOfStation[station] >> 2;
  if (!covers(target, x, y)) return false;
  for (let s = mates[station]; s >= 0 && s !== station; s = mates[s])
    if (placeAmongNear(target, s) < 0) return false;
  const serving = servingRange(x, y, station);
  sourceBeams = nearBeams;
  sourceBlocks = gatherNear(target);
  noise = powerLawGains(x, y, serving, nearX, nearY, sourceBlocks, gains);
  unfaded = noise + farInterference(target, x, y, serving);
  if (hasReducedPower()) {
    for (let entry = 0; entry < 4 * sourceBlocks; entry++) gains[entry] *= nearPowers[entry];
    divideByOwnPower(station);
  }
  gains[placeAmongNear(target, station)] = 0;
  for (let s = mates[station]; s >= 0 && s !== station; s = mates[s]) {
    const entry = placeAmongNear(target, s);
    gains[entry] *= csiError;
  }
  return true;
}

function divideByOwnPower(station: i32): void {
  for (let b = 0; b < sourceBlocks; b++) gains.setBlock(b, div(gains.block(b), all(powers[station])));
  noise /= powers[station];
  unfaded /= powers[station];
}

/** Fills `gains` from the user's source of gains, with the stations' powers. */
function hearAll(link: i32, station: i32): void {
  noise = hear(linkUser[link], linkX[link], linkY[link], station);
  unfaded = noise;
  sourceBeams = beams;
  sourceBlocks = heardBlocks;
  if (isListed()) {
    const listed = heardStations;
    for (let entry = 0; entry < 4 * sourceBlocks; entry++) listedBeams[entry] = beams[listed[entry]];
    sourceBeams = listedBeams;
    unfaded += heardFarGain * farBeamsOf(heardTile);
  }
  if (!hasReducedPower()) return;
  for (let entry = 0; entry < 4 * sourceBlocks; entry++) gains[entry] *= powers[stationOf(entry)];
  divideByOwnPower(station);
}

/** Takes the user's own station out of `gains`, and leaves ε of its mates' gains. Returns the sum that those had. */
function nullCluster(station: i32): f32 {
  let total: f32 = 0;
  gains[entryOf(station)] = 0;
  for (let s = mates[station]; s >= 0 && s !== station; s = mates[s]) {
    const entry = entryOf(s);
    if (entry < 0) continue;
    total += gains[entry];
    gains[entry] *= csiError;
  }
  return total;
}

/** Σ gains·`weights`, plus the noise and the far field. */
function impairment(weights: Floats): f32 {
  const heard = gains;
  const blocks = sourceBlocks;
  let total = all(0);
  for (let b = 0; b < blocks; b++) total = add(total, mul(heard.block(b), weights.block(b)));
  return sum(total) + unfaded;
}

/** The mean interference plus noise of the link last faded by itself, without its own station's leak. */
export function meanImpairment(): f32 {
  return impairment(sourceBeams);
}

function fadeByFours(first: i32, end: i32): void {
  if (first === 0) listSources();
  for (let link = first; link < end; link += 4) {
    takeLinks(link);
    if (coherence > 0) linkPrelog.from(link).setBlock(0, meanImpairments(fades));
    linkImpairment.from(link).setBlock(0, fadedImpairments(fades));
    linkNoise.from(link).setBlock(0, takenNoise());
  }
}

function fadeAlone(link: i32, station: i32): void {
  let signalScale: f32 = 1;
  if (isJoint) {
    hearAll(link, station);
    linkImpairment[link] = receiveJointly(station, linkBeam[link], fades) + unfaded;
    signalScale = (1 + nullCluster(station)) * jointShare(clusterSizeOf(station));
  } else {
    if (nodes === 0 || !hearNearby(linkX[link], linkY[link], station)) {
      hearAll(link, station);
      nullCluster(station);
    }
    if (isExplicit) projectChannels(fades);
    else drawGamma(fades, sourceBeams, sourceBlocks, usersPerSlot);
    linkImpairment[link] = impairment(fades);
    if (isExplicit) receiveOwnBeams(station, linkBeam[link]);
  }
  if (isExplicit) {
    linkSignal[link] = ownSignal;
    linkImpairment[link] += ownLeak;
  }
  linkNoise[link] = noise;
  linkOtherBeams[link] = max<f32>(beams[station] - 1, 0);
  if (coherence > 0) linkPrelog[link] = meanImpairment() / signalScale + csiError * linkOtherBeams[link];
}

function findFreedoms(first: i32, end: i32): void {
  const most = f32(antennas + 1);
  if (usersPerSlot === 1 && !isJoint && !hasLargeCluster()) {
    for (let link = first; link < end; link++) {
      const mate = mates[linkStation[link]];
      // The bits of 0 are 0, so a mask stands in for a branch on whether there is a mate.
      linkFreedom[link] = most - 1 - reinterpret<f32>(changetype<Ints>(beams)[mate] & ~(mate >> 31));
    }
    return;
  }
  for (let link = first; link < end; link++) {
    const station = linkStation[link];
    linkFreedom[link] = most - (isJoint ? f32(usersPerSlot) : beams[station] + beamsOfMates(station));
  }
}

/** Draws the interference of the links from `first` up to `end`. A slot's links may come in several calls, in order. */
export function fadeLinks(first: i32, end: i32): void {
  if (goesByFours && !hasReducedPower()) {
    fadeByFours(first, end);
  } else {
    if (first === 0 && nodes > 0) sumMoments();
    if (first === 0 && isListed()) forgetFarBeams();
    for (let link = first; link < end; link++) fadeAlone(link, linkStation[link]);
  }
  findFreedoms(first, end);
  if (coherence === 0) return;
  for (let link = first; link < end; link++)
    linkPrelog[link] = prelog(
      meanSignal(linkFreedom[link]) / linkPrelog[link],
      clusterSizeOf(linkStation[link]),
    );
}

/** Turns each signal G into |√((1 − ε)·G) + √ε·z|² with z ~ CN(0, 1), and adds the leak of the station's other beams. */
function addChannelErrors(blocks: i32): void {
  const error = all(sqrt(csiError));
  for (let b = 0; b < blocks; b++) {
    drawComplex(fades, 1);
    const known = f32x4.sqrt(mul(linkSignal.block(b), sub(all(1), all(csiError))));
    const real = add(known, mul(error, fades.block(0)));
    const imaginary = mul(error, fades.block(1));
    linkSignal.setBlock(b, add(mul(real, real), mul(imaginary, imaginary)));
  }
  if (usersPerSlot === 1) return;
  drawGamma(linkSinr, linkOtherBeams, blocks, usersPerSlot - 1);
  for (let b = 0; b < blocks; b++)
    linkImpairment.setBlock(b, add(linkImpairment.block(b), mul(linkSinr.block(b), all(csiError))));
}

/** Gives the faded links their signals, S ~ Gamma(N − B + 1) for a cluster with B beams, and their SINRs and rates. */
export function rateLinks(links: i32): void {
  if (!isExplicit) drawGamma(linkSignal, linkFreedom, blocksOf(links), antennas);
  if (!isExplicit && csiError > 0) addChannelErrors(blocksOf(links));
  for (let b = 0; b < blocksOf(links); b++) {
    const sinr = div(linkSignal.block(b), linkImpairment.block(b));
    linkSinr.setBlock(b, sinr);
    linkRate.setBlock(b, coherence > 0 ? mul(ratesOf(sinr), linkPrelog.block(b)) : ratesOf(sinr));
  }
}
