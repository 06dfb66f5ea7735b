import { deploymentOf } from "@chromacell/geometry";
import { CAR, channelModel, indoorsOf, type Propagation } from "@chromacell/propagation";
import type { Demand, UserOptions } from "@chromacell/radio";
import { Random } from "@chromacell/random";
import { groupBy } from "@chromacell/text";
import { emptyLink, type PowerModel } from "../power-model.ts";
import { CANDIDATES, type Heard, type Predictor } from "../predictor.ts";
import type { Powers } from "../tuning/log.ts";
import type { Residuals } from "../tuning/residuals.ts";
import { beliefsAt, powerOf, sharingOf } from "./beliefs.ts";
import { cellsPerPoint, strongestWithRest, tableOf } from "./entries.ts";
import { userPlaces } from "./user-places.ts";

/** What decides the walls between users and the open air. */
export type Walls = Pick<UserOptions, "indoorShare" | "highLossShare" | "cars">;

type Drawer = (x: number, y: number) => Heard[];

/** TR 38.901, 7.4.3: the dB that each metre indoors costs. */
const LOSS_PER_METRE = 0.5;

/** Draws each site's line of sight and shadowing, as the scenario has them. */
function scenarioDrawer(model: PowerModel, random: Random): Drawer {
  const { sites, radio } = model.network;
  const { site } = deploymentOf(sites.topology);
  const { shadowing } = channelModel(radio.propagation);
  const link = emptyLink();
  return (x, y) =>
    [...groupBy(model.nearest(x, y, CANDIDATES), (station) => site[station]).values()].flatMap((stations) => {
      const [chance, normal] = [random.uniform(), random.normal()];
      return stations.map((station): Heard => {
        const { rsrp, sight, sightDb, logDistance } = model.link(station, x, y, link);
        const isInSight = { drawn: chance < sight, always: true, never: false }[radio.lineOfSight ?? "drawn"];
        const shadow = radio.shadowing === "none" ? 0 : normal * shadowing(Math.exp(logDistance), isInSight);
        return [station, rsrp + (Number(isInSight) - sight) * sightDb + shadow];
      });
    });
}

/** Draws what the log leaves unknown, which is little beside a reading and all of the shadowing far from any. */
function tunedDrawer(residuals: Residuals, random: Random): Drawer {
  const { site, shared } = sharingOf(residuals);
  const normal = (): number =>
    residuals.trend.model.network.radio.shadowing === "none" ? 0 : random.normal();
  return (x, y) =>
    beliefsAt(residuals, site, x, y).flatMap((beliefs) => {
      const ofSite = normal();
      return beliefs.map((belief): Heard => [belief.station, powerOf(belief, shared, ofSite, normal())]);
    });
}

/** One user's loss in dB, which is the same toward every cell. */
function drawWall(propagation: Propagation, walls: Walls, random: Random): number {
  if (random.uniform() >= walls.indoorShare) return walls.cars ? CAR.loss + CAR.spread * random.normal() : 0;
  const { lowLoss, highLoss, highLossShare, deepest, depthPerLink } = indoorsOf(
    propagation,
    walls.highLossShare,
  );
  const { loss, spread } = random.uniform() < highLossShare ? highLoss : lowLoss;
  const depth = deepest * Math.min(random.uniform(), depthPerLink ? 1 : random.uniform());
  return loss + spread * random.normal() + LOSS_PER_METRE * depth;
}

/** Users' places with the RSRP that each receives, for the simulator. Mean powers alone would hide the shadowing. */
export function drawTable(
  { model, residuals }: Predictor,
  walls: Walls,
  given?: Demand,
): { demand: Demand; powers: Powers } {
  const random = new Random(1, 0, "predicted powers");
  const demand = userPlaces(model, given, random);
  const { points } = demand;
  const draw = residuals ? tunedDrawer(residuals, random) : scenarioDrawer(model, random);
  const count = points.length / 2;
  // Walls have a stream of their own, so that a sweep of them meets the same powers outdoors.
  const ofWalls = new Random(1, 0, "predicted walls");
  const powers = tableOf(count, (point) => {
    const wall = drawWall(model.network.radio.propagation, walls, ofWalls);
    const cells = draw(points[2 * point], points[2 * point + 1]).map(
      ([station, dbm]): Heard => [station, dbm - wall],
    );
    return strongestWithRest(cells, cellsPerPoint(count));
  });
  return { demand, powers };
}
