// The sizes of a channel. A row is what one antenna of a user receives from each port of a station, y = Σ h(n)·w(n).
// It is laid out as [block of four ports][four real parts, four imaginary parts], and zeros pad its last block.
import { blocksOf } from "../../kernel/assembly/column";

@unmanaged
export class Dimensions {
  /** N, a station's ports. */
  antennas: i32;
  userAntennas: i32;
  /** The most streams to one user. */
  layers: i32;
  subbands: i32;
}

/** The values in a row. */
export function rowSize(dimensions: Dimensions): i32 {
  return 8 * blocksOf(dimensions.antennas);
}

/** The values in a channel, which is [sub-band][user antenna] rows. */
export function channelSize(dimensions: Dimensions): i32 {
  return dimensions.subbands * dimensions.userAntennas * rowSize(dimensions);
}

/** Where item n of such blocks has its real part. The imaginary part is four values on. */
export function realAt(n: i32): i32 {
  return ((n >> 2) << 3) + (n & 3);
}
