import { Links, type Multipath, matrixFloatsOf, type Usage, wavelengthOf } from "@chromacell/channel";
import { addressOf } from "@chromacell/kernel";
import type { ChannelSource, PairColumns } from "@chromacell/mimo";
import { slotSecondsOf } from "../choices.ts";
import type { Replicate } from "../replicate.ts";
import { speedsOf } from "./setup.ts";

/** About how many of a user's links are faded. */
const LINKS_PER_USER = 12;

/** Under traffic, about how many of a busy station's users have data at one time. */
const USERS_WITH_DATA = 4;

/** J₀(x), as the mean of cos(x·cos θ) over θ. The midpoint rule is exact to 1e-10 with this many points. */
function besselJ0(x: number): number {
  const points = 12 + Math.ceil(x);
  let sum = 0;
  for (let i = 0; i < points; i++) sum += Math.cos(x * Math.cos((Math.PI * (i + 0.5)) / points));
  return sum / points;
}

function usageOf({ trial, users, scene }: Replicate, slotSeconds: number): Usage {
  const stations = scene.stations.count;
  const perUser = Math.min(stations, LINKS_PER_USER);
  // In one frame, a link is used again only by another scheme that happens to pick its user.
  if (trial.slots === undefined && !trial.traffic) return { users: users.total, links: stations * perUser };
  // Drawing a user's links again for its next file costs little. Room for all would leave a large network none for knots.
  const present = trial.traffic ? Math.min(users.total, USERS_WITH_DATA * stations) : users.total;
  const lookBackSeconds = (trial.radio.multipath?.csiDelayMs ?? 0) / 1000;
  const clock = { slotSeconds, lookBackSeconds, speed: speedsOf(trial).indoorSpeed };
  return { users: users.total, links: present * perUser, clock };
}

/** The channels of TR 38.901, as the package mimo asks for them. */
export class MultipathChannels implements ChannelSource {
  private readonly links: Links;
  private readonly slotSeconds: number;

  constructor(
    private readonly replicate: Replicate,
    private readonly multipath: Multipath,
  ) {
    this.slotSeconds = slotSecondsOf(replicate.trial.radio);
    this.links = new Links(multipath, usageOf(replicate, this.slotSeconds));
  }

  /** The users' keys decide a drop's channels, so it takes no random bits. */
  startDrop(): void {
    this.links.forget();
  }

  fill({ user, station }: PairColumns, first: number, end: number, slot: number, out: Float32Array): void {
    const { call, scene } = this.replicate;
    call.fillMultipath(
      scene.scale.address,
      this.links.record.address,
      addressOf(user.subarray(first)),
      addressOf(station.subarray(first)),
      end - first,
      slot * this.slotSeconds,
      matrixFloatsOf(this.multipath.setup),
      addressOf(out),
    );
  }

  /** 1 − J₀(2π·v·t / λ)², by Clarke's model. A station knows its users' speeds, but not their rays. */
  staleness(user: number, slots: number): number {
    const { scene, trial } = this.replicate;
    const { indoorSpeed, outdoorSpeed } = speedsOf(trial);
    const isIndoor = scene.scale.rows?.population.floor[scene.scale.ids?.[user] ?? user];
    const metres = (isIndoor ? indoorSpeed : outdoorSpeed) * slots * this.slotSeconds;
    return 1 - besselJ0((2 * Math.PI * metres) / wavelengthOf(this.multipath.setup)) ** 2;
  }
}
