import type { Plan } from "@chromacell/patterns";
import type { CheckedSlot } from "./checked-slot.ts";
import type { Kernel } from "./kernel.ts";
import type { SlotLinks } from "./links/slot-links.ts";
import type { Scene } from "./scene.ts";
import type { Network } from "./scheme.ts";
import type { Outbox } from "./stage.ts";
import type { Trial } from "./types.ts";
import type { DropUsers } from "./users/drop-users.ts";

/** What all the schemes of one replicate share. */
export interface Replicate {
  readonly plan: Plan;
  readonly trial: Trial;
  readonly scene: Scene;
  readonly kernel: Kernel;
  readonly outbox: Outbox;
  readonly network: Network;
  readonly users: DropUsers;
  readonly slot: CheckedSlot;
  readonly links: SlotLinks;
}
