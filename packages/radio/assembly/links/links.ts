// The links of a slot: the picks whose SINR is worked out. Columns are [link]. Powers are over the mean power that
// the user would receive from one antenna of its own station, at that station's whole power.
import { Bytes, Doubles, Floats, Ints, none } from "../../../kernel/assembly/column";

@unmanaged
export class Links {
  count: i32 = 0;
  pick: Ints;
  user: Ints;
  station: Ints;
  /** Its second strongest station, where the user is placed only now. */
  second: Ints;
  x: Doubles;
  y: Doubles;
  flags: Bytes;

  /** A link engine fills these four. The impairment is the interference plus the noise. */
  sinr: Floats;
  noise: Floats;
  impairment: Floats;
  /** The mean signal over the mean impairment, which sets the pilots. It is needed only where there are any. */
  meanSinr: Floats;

  /**
   * With several layers or sub-bands, `sinr` is the one whose capacity is the mean of theirs. Where a user can have
   * several layers, `layerSinr` is [link][mostLayers] the same for each, and 0 for one that is not sent.
   */
  mostLayers: i32;
  layerSinr: Floats = none<Floats>();
  /** Only under the rate `nr`: the `sinr` that its station expected. */
  expectedSinr: Floats = none<Floats>();

  /** In bit/s/Hz, with the pilots paid. */
  rate: Floats;
}
