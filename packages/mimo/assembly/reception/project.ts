import { Floats } from "../../../kernel/assembly/column";
import { add, all, mul } from "../../../kernel/assembly/math";
import { productImaginary, productReal } from "../complex";

/**
 * What one row of `size` values receives of a station's `blocks` of beams, times an amplitude. It goes to `out`, as
 * [block of beams] four real and four imaginary parts, or with `adds` is added to what is there.
 */
export function project(
  row: Floats,
  size: i32,
  weights: Floats,
  blocks: i32,
  amplitude: v128,
  adds: bool,
  out: Floats,
): void {
  let w = weights;
  for (let b = 0; b < 2 * blocks; b += 2) {
    let real = all(0);
    let imaginary = all(0);
    let at = 0;
    do {
      const h = row.from(at);
      real = add(
        real,
        add(add(realPart(h, w, 0), realPart(h, w, 1)), add(realPart(h, w, 2), realPart(h, w, 3))),
      );
      imaginary = add(
        imaginary,
        add(
          add(imaginaryPart(h, w, 0), imaginaryPart(h, w, 1)),
          add(imaginaryPart(h, w, 2), imaginaryPart(h, w, 3)),
        ),
      );
      w = w.from(32);
      at += 8;
    } while (at < size);
    out.setBlock(b, adds ? add(out.block(b), mul(real, amplitude)) : mul(real, amplitude));
    out.setBlock(b + 1, adds ? add(out.block(b + 1), mul(imaginary, amplitude)) : mul(imaginary, amplitude));
  }
}

function realPart(h: Floats, w: Floats, port: i32): v128 {
  return productReal(h.splat(port), h.splat(port + 4), w.block(2 * port), w.block(2 * port + 1));
}

function imaginaryPart(h: Floats, w: Floats, port: i32): v128 {
  return productImaginary(h.splat(port), h.splat(port + 4), w.block(2 * port), w.block(2 * port + 1));
}
