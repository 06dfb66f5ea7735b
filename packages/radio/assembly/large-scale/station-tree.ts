// The power law in large networks: distant groups of stations count by their mean, expanded to second order about the
// group's centre (Barnes and Hut, 1986). src/large-scale/station-tree.ts builds the tree.
import { Floats, Ints } from "../../../kernel/assembly/column";
import { add, all, div, mul, sub, sum } from "../../../kernel/assembly/math";
import { clearPadding, Gains } from "./gains";
import { firstLane, Network, squaredLength, wrap } from "./network";
import { applyPowerLaw, powerLaw, squaredRange } from "./power-law";

/** Nodes sit four siblings to a block. The first are the stations, and children come before their parents. */
@unmanaged
export class StationTree {
  network: Network;
  halfExponent: f32;
  nodes: i32;
  firstGroup: i32;
  nodeOfStation: Ints;
  /** [node below `firstGroup`] Padding repeats the last station. */
  stationOfNode: Ints;
  /** [node] The block of its children, or -1 for a station or padding, and its centre. */
  childBlock: Ints;
  x: Floats;
  y: Floats;
  /** [node] Σ p, Σ p·s and Σ p·s·sᵀ over its stations, with p the radiated share and s the offset from its centre. */
  load: Floats;
  momentX: Floats;
  momentY: Floats;
  momentXX: Floats;
  momentXY: Floats;
  momentYY: Floats;
  /** A target is the users of one block of stations. [target][4] The centre and the half sides of their box. */
  boxes: Floats;
  /** Target t has the near `sourceBlocks` from `firstSource[2t]`, which rise, and the far from `firstSource[2t + 1]`. */
  firstSource: Ints;
  sourceBlocks: Ints;
}

/** Works out every node's moments for a slot, from the leaves up. */
export function sumMoments(tree: StationTree, radiated: Floats): void {
  for (let station = 0; station < tree.network.stations; station++)
    tree.load[tree.nodeOfStation[station]] = radiated[station];
  for (let node = tree.firstGroup; node < tree.nodes; node++) {
    const b = tree.childBlock[node];
    if (b < 0) continue;
    // The children's moments are moved to the parent's centre, and summed.
    const dx = sub(tree.x.block(b), tree.x.splat(node));
    const dy = sub(tree.y.block(b), tree.y.splat(node));
    const ownX = tree.momentX.block(b);
    const ownY = tree.momentY.block(b);
    const x = add(ownX, mul(tree.load.block(b), dx));
    const y = add(ownY, mul(tree.load.block(b), dy));
    tree.load[node] = sum(tree.load.block(b));
    tree.momentX[node] = sum(x);
    tree.momentY[node] = sum(y);
    tree.momentXX[node] = sum(add(tree.momentXX.block(b), mul(dx, add(x, ownX))));
    tree.momentXY[node] = sum(add(tree.momentXY.block(b), add(mul(dx, y), mul(dy, ownX))));
    tree.momentYY[node] = sum(add(tree.momentYY.block(b), mul(dy, add(y, ownY))));
  }
}

function targetOf(tree: StationTree, station: i32): i32 {
  return tree.nodeOfStation[station] >> 2;
}

/** Whether a place in the plane lies in the box that the lists of a station's target were made for. */
export function covers(tree: StationTree, station: i32, x: f32, y: f32): bool {
  const box = tree.boxes.from(4 * targetOf(tree, station));
  const dx = firstLane(wrap(all(x - box[0]), tree.network.periodX));
  const dy = firstLane(wrap(all(y - box[1]), tree.network.periodY));
  return abs(dx) <= box[2] && abs(dy) <= box[3];
}

/** Σ p·|r − s|^−β ≈ r^−β · (Σp + β·r·Σps / r² + β/2 · ((β + 2)·rᵀ(Σpssᵀ)r / r⁴ − tr Σpssᵀ / r²)), over d₀^−β. */
function sumFarGroups(tree: StationTree, target: i32, x: v128, y: v128, range: v128): f32 {
  const halfExponent = tree.halfExponent;
  let total = all(0);
  for (let i = tree.firstSource[2 * target + 1], end = tree.firstSource[2 * target + 2]; i < end; i++) {
    const b = tree.sourceBlocks[i];
    const rx = wrap(sub(x, tree.x.block(b)), tree.network.periodX);
    const ry = wrap(sub(y, tree.y.block(b)), tree.network.periodY);
    const inverse = div(all(1), squaredLength(rx, ry));
    const ux = mul(rx, inverse);
    const uy = mul(ry, inverse);
    const xx = tree.momentXX.block(b);
    const yy = tree.momentYY.block(b);
    const dipole = add(mul(ux, tree.momentX.block(b)), mul(uy, tree.momentY.block(b)));
    const cross = mul(mul(ux, uy), tree.momentXY.block(b));
    const radial = add(add(mul(mul(ux, ux), xx), mul(mul(uy, uy), yy)), add(cross, cross));
    const trace = mul(add(xx, yy), inverse);
    const spread = add(add(dipole, dipole), sub(mul(radial, all(2 * halfExponent + 2)), trace));
    const strength = add(tree.load.block(b), mul(spread, all(halfExponent)));
    total = add(total, mul(strength, powerLaw(halfExponent, mul(inverse, range))));
  }
  return sum(total);
}

/** Lists the near stations of a user whose serving link has the squared length `range`. Returns the mean of all others. */
export function fillTreeGains(tree: StationTree, station: i32, x: f32, y: f32, range: v128, out: Gains): f32 {
  const network = tree.network;
  const target = targetOf(tree, station);
  const near = tree.sourceBlocks.from(tree.firstSource[2 * target]);
  const blocks = tree.firstSource[2 * target + 1] - tree.firstSource[2 * target];
  const values = out.values;
  const list = out.list;
  for (let i = 0; i < blocks; i++) {
    const b = near[i];
    values.setBlock(
      i,
      div(range, squaredRange(network, sub(tree.x.block(b), all(x)), sub(tree.y.block(b), all(y)))),
    );
    list.setBlock(i, tree.stationOfNode.block(b));
  }
  applyPowerLaw(tree.halfExponent, values, blocks);
  out.stations = list;
  out.blocks = blocks;
  out.isListed = true;
  // Only the network's last block of stations can have padding.
  clearPadding(out, 4 * (blocks - 1) + network.stations - 4 * near[blocks - 1]);
  return sumFarGroups(tree, target, all(x), all(y), range);
}
