// Yee's time step along a run of blocks (Taflove and Hagness, Computational Electrodynamics, chapter 3):
//
//   H ← H − c·Δt·∇×E,   E ← Ca·E + Cb·c·Δt·∇×H
//
// H needs the old E of the cells ahead, and E the new H of those behind, so one pass in rising order updates both.
import { BLOCK, combined, curl, shiftedAhead, shiftedBehind, TO_H } from "./blocks";
import { strideY, strideZ } from "./grid";

/**
 * `inverseX` has two vectors for each block, and `medium` six: Ca and Cb of each component. `y` and `z` point at the
 * row's inverse cell sizes. The compiler makes one loop for vacuum, where `Medium` is void, and one for matter.
 */
export function leapfrog<Medium>(at: usize, count: usize, inverseX: usize, medium: usize, y: usize, z: usize): void {
  const toY = strideY;
  const toZ = strideZ;
  const cellY = v128.load32_splat(y);
  const dualY = v128.load32_splat(y, 4);
  const cellZ = v128.load32_splat(z);
  const dualZ = v128.load32_splat(z, 4);
  const end = at + count * BLOCK;
  let hyBehind = v128.load(at - BLOCK, 64);
  let hzBehind = v128.load(at - BLOCK, 80);
  do {
    const ex = v128.load(at);
    const ey = v128.load(at, 16);
    const ez = v128.load(at, 32);
    const cellX = v128.load(inverseX);
    const eyAhead = shiftedAhead(ey, v128.load(at, BLOCK + 16));
    const hz = f32x4.sub(v128.load(at, 80), curl(eyAhead, ey, cellX, v128.load(at + toY), ex, cellY));
    v128.store(at, hz, 80);
    const ezAhead = shiftedAhead(ez, v128.load(at, BLOCK + 32));
    const hy = f32x4.sub(v128.load(at, 64), curl(v128.load(at + toZ), ex, cellZ, ezAhead, ez, cellX));
    v128.store(at, hy, 64);
    const hx = f32x4.sub(
      v128.load(at, 48),
      curl(v128.load(at + toY, 32), ez, cellY, v128.load(at + toZ, 16), ey, cellZ),
    );
    v128.store(at, hx, 48);

    const curlX = curl(hz, v128.load(at - toY, 80), dualY, hy, v128.load(at - toZ, 64), dualZ);
    v128.store(
      at,
      isVoid<Medium>() ? f32x4.add(ex, curlX) : combined(v128.load(medium), ex, v128.load(medium, 16), curlX),
    );
    const dualX = v128.load(inverseX, 16);
    const curlY = curl(hx, v128.load(at - toZ, 48), dualZ, hz, shiftedBehind(hzBehind, hz), dualX);
    v128.store(
      at,
      isVoid<Medium>() ? f32x4.add(ey, curlY) : combined(v128.load(medium, 32), ey, v128.load(medium, 48), curlY),
      16,
    );
    const curlZ = curl(hy, shiftedBehind(hyBehind, hy), dualX, hx, v128.load(at - toY, 48), dualY);
    v128.store(
      at,
      isVoid<Medium>() ? f32x4.add(ez, curlZ) : combined(v128.load(medium, 64), ez, v128.load(medium, 80), curlZ),
      32,
    );

    hyBehind = hy;
    hzBehind = hz;
    at += BLOCK;
    inverseX += 32;
    medium += BLOCK;
  } while (at < end);
}

/** Turns H into B, so that an absorber's terms are divided by µr too. `permeability` has three vectors for each block. */
export function toFluxDensity(at: usize, count: usize, permeability: usize): void {
  for (const end = at + count * BLOCK; at < end; at += BLOCK)
    for (let h = at + TO_H; h < at + BLOCK; h += 16) {
      v128.store(h, f32x4.mul(v128.load(h), v128.load(permeability)));
      permeability += 16;
    }
}

function compensate(h: usize, decrement: v128, permeability: v128): void {
  v128.store(h, f32x4.add(f32x4.div(f32x4.sub(v128.load(h), decrement), permeability), decrement));
}

/** Turns B into the H from which `leapfrog`, whose µr is 1, arrives at the right one. */
export function fromFluxDensity(
  at: usize,
  count: usize,
  inverseX: usize,
  permeability: usize,
  y: usize,
  z: usize,
): void {
  const cellY = v128.load32_splat(y);
  const cellZ = v128.load32_splat(z);
  for (const end = at + count * BLOCK; at < end; at += BLOCK) {
    const ex = v128.load(at);
    const ey = v128.load(at, 16);
    const ez = v128.load(at, 32);
    const cellX = v128.load(inverseX);
    const eyAhead = shiftedAhead(ey, v128.load(at, BLOCK + 16));
    const ezAhead = shiftedAhead(ez, v128.load(at, BLOCK + 32));
    const curlX = curl(v128.load(at + strideY, 32), ez, cellY, v128.load(at + strideZ, 16), ey, cellZ);
    compensate(at + 48, curlX, v128.load(permeability));
    compensate(at + 64, curl(v128.load(at + strideZ), ex, cellZ, ezAhead, ez, cellX), v128.load(permeability, 16));
    compensate(at + 80, curl(eyAhead, ey, cellX, v128.load(at + strideY), ex, cellY), v128.load(permeability, 32));
    inverseX += 32;
    permeability += 48;
  }
}
