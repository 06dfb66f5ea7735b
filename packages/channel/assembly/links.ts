// The links that are kept. A link is drawn when it is first asked for, and what is kept changes no result.
import { Bytes, Floats, Ints } from "../../kernel/assembly/column";
import { add, all, mul } from "../../kernel/assembly/math";
import { GOLDEN, mix } from "../../kernel/assembly/random";
import { Layout, sumRays } from "./coefficients";
import { keepRays } from "./keep-rays";
import { Model } from "./records";

const NO_KNOT: i32 = i32.MIN_VALUE;

@unmanaged
export class Links {
  model: Model;
  layout: Layout;
  /** How many links there is room for, and how many have been made since all were forgotten. */
  room: i32;
  made: u64;
  /** [user] Its latest link, and [link] the one before it, or −1. */
  latest: Ints;
  earlier: Ints;
  /** [link] Its user and station, its blocks of rays, and whether it has knots. */
  users: Ints;
  stations: Ints;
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

export function forgetLinks(links: Links, users: i32): void {
  for (let user = 0; user < users; user++) links.latest[user] = -1;
  links.made = 0;
}

/** The link between a user and a station, or −1 if it is not kept. */
export function findLink(links: Links, user: i32, station: i32): i32 {
  let link = links.latest[user];
  while (link >= 0 && links.stations[link] !== station) link = links.earlier[link];
  return link;
}

/** Once the room is full, any link may go. Slots ask for links in a cycle, so the oldest would be the worst choice. */
function freeLink(links: Links): i32 {
  const made = links.made++;
  if (made < u64(links.room)) return i32(made);
  const link = i32(mix(made * GOLDEN) % u64(links.room));
  let pointer = links.latest.from(links.users[link]);
  while (pointer[0] !== link) pointer = links.earlier.from(pointer[0]);
  pointer[0] = links.earlier[link];
  return link;
}

/** Keeps the rays last drawn as a user's link to a station, and returns it. */
export function keepLink(links: Links, user: i32, station: i32): i32 {
  const model = links.model;
  const link = freeLink(links);
  keepRays(model, links.layout, station, links.kept.from(link * links.linkFloats));
  links.earlier[link] = links.latest[user];
  links.latest[user] = link;
  links.users[link] = user;
  links.stations[link] = station;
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
