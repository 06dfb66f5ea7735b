// The links that are kept. Each user has a few, drawn when they are first asked for; what is kept changes no result.
import { Bytes, Floats, Ints } from "../../kernel/assembly/column";
import { add, all, mul } from "../../kernel/assembly/math";
import { Layout, sumRays } from "./coefficients";
import { keepRays } from "./keep-rays";
import { Model } from "./records";

const NO_KNOT: i32 = i32.MIN_VALUE;

@unmanaged
export class Links {
  model: Model;
  layout: Layout;
  /** How many links a user keeps. Link i of user u is u·perUser + i. */
  perUser: i32;
  /** [link] Its station plus 1, or 0 if it is free; its strength; its blocks of rays; and whether it has knots. */
  stations: Ints;
  strengths: Floats;
  rays: Ints;
  isSlow: Bytes;
  /** [link][linkFloats] What `keepRays` fills. */
  kept: Floats;
  linkFloats: i32;
  /**
   * The channel of a user who is no faster than `slowSpeed` is summed only at knots, which are `knotSeconds` apart.
   * A link has room for `knots` of them, or none: [link][knots] which one each is, and its matrix.
   */
  slowSpeed: f32;
  knotSeconds: f64;
  knots: i32;
  knotIndices: Ints;
  knotMatrices: Floats;
}

/** Forgets a user's links, as when another takes its place. */
export function forgetLinks(links: Links, user: i32): void {
  links.stations.from(user * links.perUser).clear(links.perUser);
}

/** The link between a user and a station, or −1 if it is not kept. */
export function findLink(links: Links, user: i32, station: i32): i32 {
  const stations = links.stations;
  for (let link = user * links.perUser, end = link + links.perUser; link < end; link++)
    if (stations[link] === station + 1) return link;
  return -1;
}

/** A free link of the user, or else its weakest. */
function linkToReplace(links: Links, user: i32): i32 {
  let weakest = user * links.perUser;
  for (let link = weakest, end = link + links.perUser; link < end; link++) {
    if (links.stations[link] === 0) return link;
    if (links.strengths[link] < links.strengths[weakest]) weakest = link;
  }
  return weakest;
}

/** Keeps the rays last drawn as a user's link to a station, and returns it. `strength` is any measure of its gain. */
export function keepLink(links: Links, user: i32, station: i32, strength: f32): i32 {
  const model = links.model;
  const link = linkToReplace(links, user);
  keepRays(model, links.layout, station, links.kept.from(link * links.linkFloats));
  links.stations[link] = station + 1;
  links.strengths[link] = strength;
  links.rays[link] = model.rays.count;
  links.isSlow[link] = u8(links.knots > 0 && model.path.speed <= links.slowSpeed);
  for (let i = 0; i < links.knots; i++) links.knotIndices[link * links.knots + i] = NO_KNOT;
  return link;
}

function matrixBlocks(layout: Layout): i32 {
  return 2 * layout.subbands * layout.groups;
}

function sumLink(links: Links, link: i32, seconds: f64, out: Floats): void {
  sumRays(links.layout, links.kept.from(link * links.linkFloats), links.rays[link], seconds, out);
}

function knotOf(links: Links, link: i32, index: i32): Floats {
  const turn = index % links.knots;
  const place = link * links.knots + (turn < 0 ? turn + links.knots : turn);
  const matrix = links.knotMatrices.from(4 * matrixBlocks(links.layout) * place);
  if (links.knotIndices[place] !== index) sumLink(links, link, f64(index) * links.knotSeconds, matrix);
  links.knotIndices[place] = index;
  return matrix;
}

/** Lagrange's cubic through the four nearest knots. */
function interpolate(links: Links, link: i32, seconds: f64, out: Floats): void {
  const position = seconds / links.knotSeconds;
  const index = i32(floor(position));
  const x = f32(position - f64(index));
  const first = knotOf(links, link, index - 1);
  const second = knotOf(links, link, index);
  const third = knotOf(links, link, index + 1);
  const fourth = knotOf(links, link, index + 2);
  const a = all((-x * (x - 1) * (x - 2)) / 6);
  const b = all(((x + 1) * (x - 1) * (x - 2)) / 2);
  const c = all((-(x + 1) * x * (x - 2)) / 2);
  const d = all(((x + 1) * x * (x - 1)) / 6);
  for (let i = 0, blocks = matrixBlocks(links.layout); i < blocks; i++) {
    const early = add(mul(a, first.block(i)), mul(b, second.block(i)));
    out.setBlock(i, add(early, add(mul(c, third.block(i)), mul(d, fourth.block(i)))));
  }
}

/** Fills `out` with a link's channel at any time, as `sumRays` lays it out. The mean of |h|² is 1. */
export function fillChannel(links: Links, link: i32, seconds: f64, out: Floats): void {
  if (links.isSlow[link]) interpolate(links, link, seconds, out);
  else sumLink(links, link, seconds, out);
}
