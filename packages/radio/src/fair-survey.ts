import type { Kernel } from "./kernel.ts";
import type { Outbox, Stage } from "./stage.ts";
import type { DropUsers } from "./users/drop-users.ts";

/** As in assembly/fair.ts. */
const STRONGEST = 4;
const WAYS = 12;

/** What the fair scheduler needs of a drop: each station learns its users' mean gains, once for all schemes. */
export class FairSurvey implements Stage {
  private station = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly outbox: Outbox,
    private readonly users: DropUsers,
    private readonly stations: number,
  ) {
    const { total } = users;
    kernel.set("userCapacity", total);
    kernel.column("strongStations", Int32Array, STRONGEST * total);
    kernel.column("strongGains", Float32Array, STRONGEST * total);
    kernel.column("expected", Float32Array, WAYS * total);
    kernel.column("wayPartner", Int32Array, WAYS * stations);
    kernel.column("waysFilled", Int32Array, stations);
    for (const name of ["background", "credit", "scores"] as const) kernel.column(name, Float32Array, total);
  }

  startDrop(): void {
    this.users.place();
    this.station = 0;
  }

  advance(): boolean {
    if (this.station === this.stations) return false;
    this.outbox.work += this.users.countInCell(this.station) * (500 + this.stations);
    this.kernel.call.surveyCell(this.station++);
    return true;
  }
}
