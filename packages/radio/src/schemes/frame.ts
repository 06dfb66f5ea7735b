import type { CheckedSlot } from "../allocation/checked-slot.ts";
import { prepareScheme, schemeFault } from "../check-scheme.ts";
import type { Replicate } from "../replicate.ts";
import type { Network, Scheme, Timetable } from "../scheme.ts";
import { repeating, shortcutFor } from "./shortcuts.ts";

/** A scheme, ready to fill the replicate's schedule. */
export interface Frame {
  /** Each slot's share of the frame. */
  readonly shares: readonly number[];
  readonly scheduler?: Timetable["scheduler"];
  /** Called once the slot's stream is at the start of a drop. */
  startDrop?(): void;
  fill(index: number, time: number): void;
}

export function frameOf(replicate: Replicate, scheme: Scheme, network: Network, slot: CheckedSlot): Frame {
  const shortcut = shortcutFor(scheme, replicate, slot.stream);
  if (shortcut) return shortcut;
  const { trial } = replicate;
  const { timetable, shares } = prepareScheme(scheme, network, trial.options?.[scheme.name]);
  const fill = (index: number, time: number): void => {
    slot.open(index, time);
    try {
      const result: unknown = timetable.schedule(slot);
      if (result instanceof Promise) {
        result.catch(() => {});
        throw new Error("schedule returned a promise. Fill the slot before returning, without async");
      }
      slot.close();
    } catch (cause) {
      throw schemeFault(scheme, `slot ${time} of drop ${slot.drop} in replicate ${trial.replicate}`, cause);
    }
  };
  return { shares, scheduler: timetable.scheduler, fill: repeating(replicate, timetable, fill) };
}
