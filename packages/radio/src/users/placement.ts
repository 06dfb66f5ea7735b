// Users that are all placed, by their ids. A placement says where each stands and which stations are its strongest.
import { StationIndex } from "@chromacell/geometry";
import type { Random } from "@chromacell/random";
import { InputError } from "@chromacell/text";
import { IS_EDGE, IS_MEASURED } from "../../generated/kernel.ts";
import { clusterSizeOf } from "../choices.ts";
import type { Scene } from "../scene.ts";
import { type Outbox, STEP_WORK, type Stage } from "../stage.ts";
import { DemandDraws } from "./demand-draws.ts";
import { loadLand } from "./land.ts";
import { edgeOctavesOf } from "./measured-area.ts";
import { loadMeasuredGains } from "./measured-gains.ts";

/** A nearest-station search takes about as long as this many links. */
const SEARCH_WORK = 200;
/** Rows of gains are kept for the whole drop if they fit in this many bytes, and are otherwise worked out anew. */
const MOST_ROW_BYTES = 200_000_000;

/** How one source of gains gives users their strongest stations and flags. */
interface Association {
  /** The work for each user, in links. */
  readonly work: number;
  /** Whether it draws anything of its own in a drop. */
  readonly isRandom: boolean;
  /** Called once the users have their positions, if a demand gives them. */
  start?(): void;
  associate(first: number, end: number): void;
}

/** The users that a drop has, which is one for each point of a demand that has no weights. */
export function usersPerDrop({ users: { demand, perStation }, stations }: Scene): number {
  if (stations.count === 0) return 0;
  return demand && !demand.weights ? demand.points.length / 2 : Math.round(perStation * stations.count);
}

export class Placement implements Stage {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly flags: Uint8Array;
  /** `strongest[id * ranks + rank]` is a station, or -1 past the last that the user hears. */
  readonly strongest: Int32Array;
  readonly ranks: number;
  /** True if every drop has the same users with the same gains. */
  readonly isFixed: boolean;
  private readonly demand: DemandDraws | undefined;
  private readonly association: Association;
  private next = 0;

  constructor(
    private readonly scene: Scene,
    private readonly outbox: Outbox,
    readonly total: number,
    private readonly random: Random,
    /** False where gains will seldom be asked for again, once the strongest stations are known. */
    private readonly needsRows = true,
  ) {
    const { kernel, users, gains } = scene;
    this.ranks = clusterSizeOf(scene.patterns);
    this.x = kernel.column("placeX", Float64Array, total);
    this.y = kernel.column("placeY", Float64Array, total);
    this.flags = kernel.column("placeFlags", Uint8Array, total);
    this.strongest = kernel.column("strongest", Int32Array, total * this.ranks);
    kernel.set("ranks", this.ranks);
    const points = kernel.column("placePoint", Int32Array, total);
    this.demand = users.demand && new DemandDraws(users.demand, this.x, this.y, points);
    if (gains.source === "model") this.association = this.byModel();
    else this.association = gains.source === "table" ? this.byTable(points) : this.byDistance();
    this.isFixed = !this.association.isRandom && !users.demand?.weights;
  }

  startDrop(drop: number): void {
    if (this.isFixed && this.next > 0) return;
    this.next = 0;
    this.random.startDrop(drop);
    this.demand?.draw(this.random);
    this.association.start?.();
  }

  advance(): boolean {
    const { work, associate } = this.association;
    const end = Math.min(this.total, this.next + 4 * Math.ceil(STEP_WORK / work / 4));
    associate(this.next, end);
    this.outbox.work += (end - this.next) * work;
    this.next = end;
    return end < this.total;
  }

  private byDistance(): Association {
    const { call } = this.scene.kernel;
    const index = new StationIndex(this.scene.topology);
    const associate = (first: number, end: number): void => {
      for (let id = first; id < end; id++) {
        const [x, y] = [this.x[id], this.y[id]];
        index.find(x, y);
        this.strongest[2 * id] = index.nearest;
        this.strongest[2 * id + 1] = index.second;
        this.flags[id] =
          call.isMeasured(x, y) * IS_MEASURED + call.isEdge(x, y, index.nearest, index.second) * IS_EDGE;
      }
    };
    return { work: SEARCH_WORK, isRandom: false, associate };
  }

  private byModel(): Association {
    const { scene, total, random } = this;
    const { kernel, gains } = scene;
    const keepsRows = this.needsRows && 4 * total * (gains.width + gains.sighted) <= MOST_ROW_BYTES;
    kernel.setAll({ keepsRows, rowWidth: gains.width });
    kernel.reserve("rows", Float32Array, (keepsRows ? total + 3 : 1) * gains.width);
    kernel.reserve("sightedStations", Int32Array, (keepsRows ? total : 4) * gains.sighted);
    kernel.reserve("sightedCounts", Int32Array, total);
    kernel.reserve("placeFloor", Int32Array, total);
    kernel.reserve("orderCounts", Int32Array, 2 * gains.tiles + 1);
    for (const name of ["placeDepth", "placeLoss"] as const) kernel.reserve(name, Float32Array, total);
    for (const name of ["placeKey", "placeTile", "placeOrder", "placeRow"] as const)
      kernel.reserve(name, Int32Array, total);
    if (!this.demand) loadLand(scene);
    const start = (): void => {
      kernel.call.seedStreams(random.bits(), random.bits());
      kernel.call.drawBuildings(total);
      if (!this.demand && !kernel.call.drawPlaces(total)) {
        throw new InputError(
          `users.minDistance (${scene.users.minDistance ?? 0} m), with the depth of a user indoors, leaves no land between the sites. Move the sites apart, or lower that or users.indoorShare.`,
        );
      }
      kernel.call.orderUsers(total);
    };
    const isRandom = !this.demand || scene.radio.propagation !== undefined;
    return { work: 30 + 3 * gains.width, isRandom, start, associate: kernel.call.associateUsers };
  }

  private byTable(points: Int32Array): Association {
    const { scene, ranks } = this;
    const { first, stations, logGains } = loadMeasuredGains(scene);
    const edgeOctaves = edgeOctavesOf(scene.users);
    const associate = (from: number, end: number): void => {
      for (let id = from; id < end; id++) {
        const start = first[points[id]];
        const heard = first[points[id] + 1] - start;
        for (let rank = 0; rank < ranks; rank++)
          this.strongest[id * ranks + rank] = rank < heard ? stations[start + rank] : -1;
        const isEdge = heard > 1 && logGains[start + 1] - logGains[start] > edgeOctaves;
        this.flags[id] =
          scene.kernel.call.isMeasured(this.x[id], this.y[id]) * IS_MEASURED + Number(isEdge) * IS_EDGE;
      }
    };
    return { work: 50, isRandom: false, associate };
  }
}
