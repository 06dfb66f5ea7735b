// The links of a slot: the picks whose SINR is worked out. Columns are [link]. Powers are over the mean power that
// the user would receive from one antenna of its own station, at that station's whole power.
import { Bytes, Doubles, Floats, Ints } from "../../../kernel/assembly/column";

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

  /** In bit/s/Hz, with the pilots paid. */
  rate: Floats;
}
