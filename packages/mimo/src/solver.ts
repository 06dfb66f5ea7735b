import { Arena } from "@chromacell/kernel";
import * as K from "../generated/kernel.ts";
import { withRoom } from "./room.ts";

export function newSolver(arena: Arena, isRegularized: boolean): K.Solver {
  return new K.Solver(arena, { isRegularized, rows: 0, factors: 0, beam: 0, mix: 0 });
}

/** Makes room for this many rows of this many antennas. */
export function growSolver(arena: Arena, solver: K.Solver, rows: number, width: number): void {
  if (solver.mix.length >= 2 * rows && solver.beam.length >= 2 * width) return;
  solver.mix = withRoom(arena, solver.mix, 2 * rows);
  solver.beam = withRoom(arena, solver.beam, 2 * width);
  const most = Math.ceil(solver.mix.length / 2);
  solver.rows = withRoom(arena, solver.rows, most * (solver.beam.length + 2 * most));
  solver.factors = withRoom(arena, solver.factors, 2 * most * most);
}

/**
 * The kernel's unit-norm zero-forcing beam for each of some channels, with its gain |hᵀv|². It lets a check see the
 * beams themselves. Complex vectors are flat: re, im, re, im, ...
 */
export function zeroForcingBeams(
  channels: readonly ArrayLike<number>[],
): { beam: Float64Array; gain: number }[] {
  const [rows, width] = [channels.length, channels[0].length / 2];
  return Arena.use((arena) => {
    const call = arena.functions(K.kernel);
    const solver = newSolver(arena, false);
    growSolver(arena, solver, rows, width);
    Object.assign(solver, { width, most: rows });
    for (const channel of channels) {
      const row = new Float64Array(arena.view.buffer, call.addRow(solver.address), 2 * width);
      row.set(Array.from(channel, (part, i) => (i % 2 ? -part : part)));
    }
    call.orthogonalise(solver.address);
    return channels.map((_, row) => ({
      gain: call.formBeam(solver.address, row) ** 2,
      beam: solver.beam.slice(),
    }));
  });
}
