// Step 11: the channel's coefficients, without path loss or shadowing.
import { wavelengthOf } from "../load-model.ts";
import type { Panel, Path, Setup } from "../types.ts";
import { type Response, stationResponses, userResponses } from "./antennas.ts";
import type { PolarizedRay } from "./rays.ts";

type Complex = [re: number, im: number];

/** The products of the two fields, for θθ, θφ, φθ and φφ. */
const fieldProducts = ({ field: user }: Response, { field: port }: Response): number[] => [
  user[0] * port[0],
  user[0] * port[1],
  user[1] * port[0],
  user[1] * port[1],
];

/** (7.5-25), in Hz: r·v / λ, where r points along the angles of arrival. Nearing a ray's source raises its frequency. */
function dopplerShift(setup: Setup, { speed, heading }: Path, { aoa, zoa }: PolarizedRay): number {
  const toward = Math.sin((zoa * Math.PI) / 180) * Math.cos(((aoa - heading) * Math.PI) / 180);
  return (speed * toward) / wavelengthOf(setup);
}

/**
 * (7.5-28) and (7.5-30), as [sub-band][user's antenna][port]. At f Hz from the carrier, each ray adds
 *
 *     √P · F_userᵀ·M·F_port · exp(2πj·(r_user·d_user + r_port·d_port + ν·t − f·τ))
 *
 * with the fields F, the matrix M of its polarisation, the antennas' places d in wavelengths, and its Doppler shift ν.
 */
export function coefficients(
  setup: Setup,
  path: Path,
  panel: Panel,
  rays: readonly PolarizedRay[],
  seconds: number,
): Complex[][][] {
  const { array, terminal, subbands, bandwidthMhz } = setup;
  const responses = rays.map((ray) => ({
    users: userResponses(terminal, path.bearing, ray.aoa, ray.zoa),
    ports: stationResponses(array, panel, ray.aod, ray.zod),
  }));
  const entry = (hertz: number, antenna: number, port: number): Complex => {
    const sum: Complex = [0, 0];
    for (const [i, ray] of rays.entries()) {
      const [user, station] = [responses[i].users[antenna], responses[i].ports[port]];
      const turns = user.turns + station.turns + dopplerShift(setup, path, ray) * seconds - hertz * ray.delay;
      for (const [term, fields] of fieldProducts(user, station).entries()) {
        const [amplitude, phase] = ray.polarization[term];
        const size = Math.sqrt(ray.power) * fields * amplitude;
        sum[0] += size * Math.cos(2 * Math.PI * (turns + phase));
        sum[1] += size * Math.sin(2 * Math.PI * (turns + phase));
      }
    }
    return sum;
  };
  return Array.from({ length: subbands }, (_, band) => {
    const hertz = ((band + 0.5) / subbands - 0.5) * bandwidthMhz * 1e6;
    const { users, ports } = responses[0];
    return users.map((_, antenna) => ports.map((_, port) => entry(hertz, antenna, port)));
  });
}

/** The mean of |h|² over the rays' phases and XPRs, the ports and the user's antennas. */
export function meanGain(setup: Setup, path: Path, panel: Panel, rays: readonly PolarizedRay[]): number {
  let gain = 0;
  for (const ray of rays) {
    const users = userResponses(setup.terminal, path.bearing, ray.aoa, ray.zoa);
    const ports = stationResponses(setup.array, panel, ray.aod, ray.zod);
    for (const [a, b, c, d] of users.flatMap((user) => ports.map((port) => fieldProducts(user, port)))) {
      const isDirect = ray.meanLeakage === 0;
      const power = isDirect ? (a - d) ** 2 : a * a + d * d + ray.meanLeakage * (b * b + c * c);
      gain += (ray.power * power) / (users.length * ports.length);
    }
  }
  return gain;
}
