// Sections 7.1 and 7.3: what each port of a station, and each antenna of a user, makes of one direction.
import type { Panel, StationArray, Terminal } from "../types.ts";

/** A real field along θ and φ, and the phase in turns that the antenna's place adds to that of its array's middle. */
export interface Response {
  readonly field: readonly [theta: number, phi: number];
  readonly turns: number;
}

const RADIANS = Math.PI / 180;
const sin = (degrees: number): number => Math.sin(degrees * RADIANS);
const cos = (degrees: number): number => Math.cos(degrees * RADIANS);

/**
 * A direction as a unit vector in the frame of an antenna that faces `bearing` and leans down by `tilt` (7.1-7 and
 * 7.1-8), with the angle ψ by which that turns its polarisation (7.1-15).
 */
function localDirection(azimuth: number, zenith: number, bearing: number, tilt: number): number[] {
  const aside = azimuth - bearing;
  const ahead = sin(zenith) * cos(aside);
  const psi = Math.atan2(
    sin(tilt) * sin(aside),
    cos(tilt) * sin(zenith) - sin(tilt) * cos(zenith) * cos(aside),
  );
  return [
    cos(tilt) * ahead - sin(tilt) * cos(zenith),
    sin(zenith) * sin(aside),
    sin(tilt) * ahead + cos(tilt) * cos(zenith),
    psi / RADIANS,
  ];
}

/** Table 7.3-1: an element's gain in dBi is gainDbi − min(12·(elevation / 65°)² + 12·(azimuth / beamwidth)², 30). */
function elementAmplitude({ beamwidth, gainDbi }: Panel, x: number, y: number, z: number): number {
  const [azimuth, elevation] = [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];
  const loss = beamwidth === Infinity ? 0 : 12 * (elevation / 65) ** 2 + 12 * (azimuth / beamwidth) ** 2;
  return 10 ** ((gainDbi - Math.min(loss, 30)) / 20);
}

/** (7.3-1): elements in a line, `turns` of phase apart, that share a port's power. It is real about their middle. */
function lineAmplitude(elements: number, turns: number): number {
  let sum = 0;
  for (let m = 0; m < elements; m++) sum += Math.cos(2 * Math.PI * turns * (m - (elements - 1) / 2));
  return sum / Math.sqrt(elements);
}

/** [port] A slant ζ splits the field into cos ζ and sin ζ in every direction, which is model 2 of 7.3.2. */
export function stationResponses(array: StationArray, panel: Panel, aod: number, zod: number): Response[] {
  const { rows, columns, slants, across, spacing } = array;
  const [x, y, z, psi] = localDirection(aod, zod, panel.bearing, panel.mechanicalTilt);
  const amplitude =
    elementAmplitude(panel, x, y, z) *
    lineAmplitude(panel.elements, spacing[1] * (z + sin(panel.tilt))) *
    lineAmplitude(across, spacing[0] * y);
  return Array.from({ length: rows * columns * slants }, (_, port) => {
    const place = Math.floor(port / slants);
    const [row, column] = [
      Math.floor(place / columns) - (rows - 1) / 2,
      (place % columns) - (columns - 1) / 2,
    ];
    const slant = psi + (slants === 1 ? 0 : [45, -45][port % 2]);
    return {
      field: [amplitude * cos(slant), amplitude * sin(slant)],
      turns: column * across * spacing[0] * y + row * panel.elements * spacing[1] * z,
    };
  });
}

/** [antenna] */
export function userResponses(terminal: Terminal, bearing: number, aoa: number, zoa: number): Response[] {
  const [, y, , psi] = localDirection(aoa, zoa, bearing, terminal.antennas > 1 ? terminal.downtilt : 0);
  return Array.from({ length: terminal.antennas }, (_, antenna) => {
    const slant = psi + 90 * (antenna % 2);
    return {
      field: [cos(slant), sin(slant)],
      turns: terminal.antennas > 2 ? ((antenna >> 1) - 0.5) * 0.5 * y : 0,
    };
  });
}
