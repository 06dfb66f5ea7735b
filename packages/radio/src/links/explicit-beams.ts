import type { Kernel } from "../kernel.ts";
import type { RadioOptions } from "../types.ts";
import { ZeroForcing } from "../zero-forcing.ts";

/** Draws the channels inside each cluster, and leaves the beams where assembly/channels.ts reads them. */
export class ExplicitBeams {
  private readonly solver: ZeroForcing;
  private readonly channels: Float32Array;
  private readonly weights: Float32Array;
  private readonly gains: Float32Array;

  constructor(
    private readonly kernel: Kernel,
    stations: number,
    private readonly radio: RadioOptions,
  ) {
    const { antennas, usersPerSlot } = radio;
    this.solver = new ZeroForcing(antennas);
    this.channels = kernel.allocate(Float32Array, 4 * usersPerSlot * antennas + 8);
    this.weights = kernel.column(
      "beamWeights",
      Float32Array,
      Math.ceil(stations / 4) * usersPerSlot * antennas * 8,
    );
    this.gains = kernel.column("beamGains", Float32Array, stations * usersPerSlot);
    kernel.column("channel", Float32Array, 8 * antennas);
  }

  /** A beam with no user gets a channel like any other, so only the numbers of beams matter here. */
  form(station: number, beams: number, partnerBeams: number): void {
    const { solver, weights } = this;
    const { usersPerSlot } = this.radio;
    const width = 2 * this.radio.antennas;
    if (beams > 0) {
      this.kernel.call.drawComplex(this.channels.byteOffset, Math.ceil(((beams + partnerBeams) * width) / 8));
      solver.solve(this.channels, partnerBeams, beams);
    }
    const first = 4 * (station >> 2) * usersPerSlot * width + (station & 3);
    for (let i = 0; i < usersPerSlot * width; i++)
      weights[first + 4 * i] = i < beams * width ? solver.beams[i] : 0;
    for (let beam = 0; beam < beams; beam++) this.gains[station * usersPerSlot + beam] = solver.gains[beam];
  }
}
