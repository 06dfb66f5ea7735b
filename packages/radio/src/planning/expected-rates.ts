import { addressOf } from "@chromacell/kernel";
import { writeRing } from "@chromacell/patterns";
import * as K from "../../generated/kernel.ts";
import { newSchedule } from "../allocation/records.ts";
import type { Scene } from "../large-scale/scene.ts";
import { newForecast } from "../links/forecast.ts";
import { newLinkModel } from "../links/link-model.ts";

/** What the users in `interferers` can expect of a cluster, in a slot in which those interferers are all on the air. */
export class ExpectedRates {
  private readonly forecast: K.RateForecast;
  private readonly schedule: K.Schedule;
  private readonly rates: Float32Array;

  /** One call asks about at most `most` users. */
  constructor(
    private readonly scene: Scene,
    interferers: K.Interferers,
    most: number,
  ) {
    this.forecast = newForecast(scene, newLinkModel(scene.arena, scene.radio), interferers);
    this.schedule = newSchedule(scene);
    this.schedule.radiation = K.ALL_RADIATE;
    this.rates = scene.arena.column(Float32Array, most);
  }

  /** The rates of some `users` of one station, who lie in the arena. The next call overwrites them. */
  of(users: Int32Array, station: number, cluster: ArrayLike<number>): Float32Array {
    const { schedule, forecast, rates } = this;
    if (cluster.length > 1) writeRing(schedule.nextInCluster, 0, cluster);
    this.scene.call.expectNetRates(
      forecast.address,
      schedule.address,
      addressOf(users),
      users.length,
      station,
      addressOf(rates),
    );
    for (let i = 0; i < cluster.length; i++) schedule.nextInCluster[cluster[i]] = -1;
    return rates.subarray(0, users.length);
  }
}
