// Sections 7.1 and 7.3: a station's port toward each ray, and the mean gain that follows.
import { Floats } from "../../kernel/assembly/column";
import { add, all, decay, div, mul, OCTAVES_PER_DB, sub, sum } from "../../kernel/assembly/math";
import { angleOf, cosTurns, lengthOf, sinTurns, wrap } from "./maths";
import {
  conditionOf,
  Model,
  PANEL_BEARING,
  PANEL_ELEMENTS,
  PANEL_FIELDS,
  PANEL_FLATNESS,
  PANEL_LEAN,
  PANEL_NARROWNESS,
  PANEL_PEAK,
  PANEL_SINE_OF_TILT,
  RAYS_PER_CLUSTER,
} from "./records";

export function panelOf(model: Model, station: i32): Floats {
  return model.panels.from(PANEL_FIELDS * station);
}

export function leans(panel: Floats): bool {
  return panel[PANEL_LEAN] !== 0;
}

/** Fills `aim.y`, which leaning leaves as it is. */
export function findSideways(model: Model, panel: Floats): void {
  const rays = model.rays;
  const y = model.aim.y;
  const bearing = panel.splat(PANEL_BEARING);
  let i = 0;
  do y.setBlock(i, mul(sinTurns(rays.zod.block(i)), sinTurns(sub(rays.aod.block(i), bearing))));
  while (++i < rays.count);
}

/** (7.1-7), (7.1-8) and (7.1-15): the rays in the frame of a panel that leans down. */
function turnIntoFrame(model: Model, panel: Floats): void {
  const rays = model.rays;
  const aim = model.aim;
  const cosLean = cosTurns(panel.splat(PANEL_LEAN));
  const sinLean = sinTurns(panel.splat(PANEL_LEAN));
  let i = 0;
  do {
    const aside = sub(rays.aod.block(i), panel.splat(PANEL_BEARING));
    const cosAside = cosTurns(aside);
    const sinAside = sinTurns(aside);
    const level = sinTurns(rays.zod.block(i));
    const up = rays.cosZod.block(i);
    const x = sub(mul(cosLean, mul(level, cosAside)), mul(sinLean, up));
    const y = mul(level, sinAside);
    const z = add(mul(sinLean, mul(level, cosAside)), mul(cosLean, up));
    const flat = add(lengthOf(x, y), all(1e-20));
    aim.azimuth.setBlock(i, angleOf(x, y, flat));
    aim.zenith.setBlock(i, angleOf(z, flat, all(1)));
    aim.z.setBlock(i, z);
    aim.cosPsi.setBlock(i, div(sub(mul(cosLean, level), mul(mul(sinLean, up), cosAside)), flat));
    aim.sinPsi.setBlock(i, div(mul(sinLean, sinAside), flat));
  } while (++i < rays.count);
}

/**
 * (7.3-1): sin(M·π·x) / (√M·sin(π·x)) for M elements, with x = spacing·(direction + offset). That is a Chebyshev
 * polynomial in cos(π·x), whose recurrence has no 0 / 0.
 */
function lineAmplitudes(
  elements: i32,
  directions: Floats,
  offset: f32,
  spacing: f32,
  count: i32,
  out: Floats,
): void {
  let i = 0;
  do out.setBlock(i, mul(all(2), cosTurns(mul(add(directions.block(i), all(offset)), all(spacing / 2)))));
  while (++i < count);
  const first = all(1 / sqrt(f32(elements)));
  // Two blocks take turns, since each step of one waits for its last.
  for (i = 0; i < count; i += 2) {
    const a = out.block(i);
    const b = out.block(i + 1);
    let beforeA = all(0);
    let beforeB = beforeA;
    let valueA = first;
    let valueB = first;
    for (let m = 1; m < elements; m++) {
      const nextA = sub(mul(a, valueA), beforeA);
      const nextB = sub(mul(b, valueB), beforeB);
      beforeA = valueA;
      beforeB = valueB;
      valueA = nextA;
      valueB = nextB;
    }
    out.setBlock(i, valueA);
    if (i + 1 < count) out.setBlock(i + 1, valueB);
  }
}

function aimColumn(model: Model, panel: Floats): void {
  const aim = model.aim;
  const elements = panel[PANEL_ELEMENTS];
  const tilt = panel[PANEL_SINE_OF_TILT];
  if (!leans(panel) && aim.columnElements === elements && aim.columnTilt === tilt) return;
  const z = leans(panel) ? aim.z : model.rays.cosZod;
  lineAmplitudes(i32(elements), z, tilt, model.verticalSpacing, model.rays.count, aim.column);
  aim.columnElements = leans(panel) ? 0 : elements;
  aim.columnTilt = tilt;
}

/** Fills `aim.amplitude`, by Table 7.3-1 and the elements that make a port. */
function aimPanel(model: Model, panel: Floats): void {
  const aim = model.aim;
  const count = model.rays.count;
  if (leans(panel)) turnIntoFrame(model, panel);
  aimColumn(model, panel);
  const azimuths = leans(panel) ? aim.azimuth : model.rays.aod;
  const zeniths = leans(panel) ? aim.zenith : model.rays.zod;
  const bearing = all(leans(panel) ? 0 : panel[PANEL_BEARING]);
  const narrowness = all(-panel[PANEL_NARROWNESS]);
  const flatness = all(-panel[PANEL_FLATNESS]);
  const peak = panel.splat(PANEL_PEAK);
  const column = aim.column;
  const amplitude = aim.amplitude;
  let i = 0;
  do {
    const aside = wrap(sub(azimuths.block(i), bearing));
    const down = sub(zeniths.block(i), all(0.25));
    const level = add(mul(mul(aside, aside), narrowness), mul(mul(down, down), flatness));
    amplitude.setBlock(
      i,
      mul(mul(peak, column.block(i)), decay(f32x4.pmax(level, all(-15 * OCTAVES_PER_DB)))),
    );
  } while (++i < count);
  if (model.across === 1) return;
  findSideways(model, panel);
  lineAmplitudes(model.across, aim.y, 0, model.horizontalSpacing, count, aim.row);
  for (i = 0; i < count; i++) amplitude.setBlock(i, mul(amplitude.block(i), aim.row.block(i)));
}

/** The mean power of the rays from `first` up to `end`, which send `leakage` of it across the polarisations. */
function powerThrough(model: Model, panel: Floats, first: i32, end: i32, leakage: f32): f32 {
  const aim = model.aim;
  // Two slants at either end get both polarisations equally, so only a vertical antenna at both ends cares about ψ.
  const isVertical = model.slants === 1 && model.userAntennas === 1;
  const isTurned = isVertical && leans(panel);
  const amplitudes = aim.amplitude;
  const powers = model.rays.power;
  let total = all(0);
  for (let i = first; i < end; i++) {
    let power = mul(powers.block(i), mul(amplitudes.block(i), amplitudes.block(i)));
    if (isTurned)
      power = mul(
        power,
        add(all(leakage), mul(all(1 - leakage), mul(aim.cosPsi.block(i), aim.cosPsi.block(i)))),
      );
    total = add(total, power);
  }
  return sum(total) * (isVertical ? 1 : (1 + leakage) / 2);
}

/**
 * The mean of |h|² over ports, the user's antennas, phases and XPRs, for the departures last drawn. It leaves the
 * station's panel aimed. A floor of −200 dB keeps it finite where the only ray falls in a null.
 */
export function meanGain(model: Model, station: i32): f32 {
  const panel = panelOf(model, station);
  const scattered = RAYS_PER_CLUSTER * model.clusters.blocks;
  aimPanel(model, panel);
  const direct = powerThrough(model, panel, scattered, model.rays.count, 0);
  return max<f32>(1e-20, direct + powerThrough(model, panel, 0, scattered, conditionOf(model).meanLeakage));
}
