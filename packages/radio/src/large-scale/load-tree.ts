import type { Regions } from "@chromacell/geometry";
import type { Arena } from "@chromacell/kernel";
import * as K from "../../generated/kernel.ts";
import { type StationTree, stationTree } from "./station-tree.ts";
import type { Stations } from "./stations.ts";

/** A group is far when its radius is at most this share of its distance from a target's users... */
const OPENING = 0.4;
/** ...and that distance is this many times the half-diagonal of their box, so that its fading matters little. */
const CLEARANCE = 1;
/** A faint group needs less accuracy, so it may be wider. That keeps the number of groups from growing with the network. */
const FAINT_OPENING = 0.7;
/** It is faint if its power is under this share of the least that the 16 stations around the target give. */
const FAINT = 0.5;

/** Per block of stations, the centre and half sides of the box around their cells. */
function targetBoxes(tree: StationTree, regions: Regions, { count, origin }: Stations): Float32Array {
  const { firstHalf, firstPiece, firstVertex, vertices } = regions;
  const low = new Float64Array(tree.firstGroup / 2).fill(Infinity);
  const high = low.slice().fill(-Infinity);
  const include = (at: number, value: number): void => {
    low[at] = Math.min(low[at], value);
    high[at] = Math.max(high[at], value);
  };
  for (let station = 0; station < count; station++) {
    const node = tree.nodeOfStation[station];
    const at = 2 * (node >> 2);
    include(at, tree.x[node]);
    include(at + 1, tree.y[node]);
    const end = 2 * firstVertex[firstPiece[firstHalf[station + 1]]];
    for (let i = 2 * firstVertex[firstPiece[firstHalf[station]]]; i < end; i++) {
      include(at + (i & 1), vertices[i] - origin[i & 1]);
    }
  }
  return Float32Array.from({ length: tree.firstGroup }, (_, i) => {
    const at = 2 * (i >> 2) + (i & 1);
    return i & 2 ? (high[at] - low[at]) / 2 : (high[at] + low[at]) / 2;
  });
}

function gapAlong(offset: number, halfSide: number, period: number): number {
  const nearest = period > 0 ? offset - period * Math.round(offset / period) : offset;
  return Math.max(0, Math.abs(nearest) - halfSide);
}

/** The least power that a target's group of 16 gives any of its users, less the two stations of a cluster. */
function leastPower(target: number, box: Float32Array, tree: StationTree, exponent: number): number {
  const group = tree.firstGroup + 4 * Math.ceil(tree.firstGroup / 16) + (target >> 2);
  const dx = Math.abs(tree.x[group] - box[0]) + box[2];
  const dy = Math.abs(tree.y[group] - box[1]) + box[3];
  return (tree.size[group] - 2) * (Math.hypot(dx, dy) + tree.radius[group]) ** -exponent;
}

/** The blocks that stand for the whole network as seen from a box: of stations to fade, and of far groups. */
function sourcesOf(
  box: Float32Array,
  tree: StationTree,
  period: Stations["period"],
  isFaint: (node: number, squared: number) => boolean,
): [number[], number[]] {
  const near: number[] = [];
  const far: number[] = [];
  const clearance = CLEARANCE * Math.sqrt(box[2] * box[2] + box[3] * box[3]);
  const isFar = (node: number): boolean => {
    const dx = gapAlong(tree.x[node] - box[0], box[2], period[0]);
    const dy = gapAlong(tree.y[node] - box[1], box[3], period[1]);
    const squared = dx * dx + dy * dy;
    const distance = Math.sqrt(squared);
    const radius = tree.radius[node];
    if (distance < Math.max(radius / FAINT_OPENING, clearance + radius, 2)) return false;
    return radius <= OPENING * distance || isFaint(node, squared);
  };
  const visit = (block: number): void => {
    const node = 4 * block;
    if (node < tree.firstGroup) near.push(block);
    else if (isFar(node) && isFar(node + 1) && isFar(node + 2) && isFar(node + 3)) far.push(block);
    else for (let i = node; i < node + 4 && tree.childBlock[i] >= 0; i++) visit(tree.childBlock[i]);
  };
  visit(tree.x.length / 4 - 1);
  return [near, far];
}

/** The power law's tree, by which a link fades its near stations only. */
export function loadTree(
  arena: Arena,
  network: K.Network,
  stations: Stations,
  regions: Regions,
  exponent: number,
): K.StationTree {
  const tree = stationTree(stations);
  const boxes = targetBoxes(tree, regions, stations);
  const firstSource = [0];
  const sourceBlocks: number[] = [];
  for (let at = 0; at < boxes.length; at += 4) {
    const box = boxes.subarray(at, at + 4);
    const faint = FAINT * leastPower(at / 4, box, tree, exponent);
    const isFaint = (node: number, squared: number): boolean =>
      tree.size[node] * squared ** (-exponent / 2) < faint;
    for (const blocks of sourcesOf(box, tree, stations.period, isFaint)) {
      for (const block of blocks) sourceBlocks.push(block);
      firstSource.push(sourceBlocks.length);
    }
  }
  const nodes = tree.x.length;
  const moments = {
    load: nodes,
    momentX: nodes,
    momentY: nodes,
    momentXX: nodes,
    momentXY: nodes,
    momentYY: nodes,
  };
  return new K.StationTree(arena, {
    ...tree,
    ...moments,
    network,
    halfExponent: exponent / 2,
    nodes,
    boxes,
    firstSource,
    sourceBlocks,
  });
}
