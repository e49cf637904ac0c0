// What is added to the plain time step at absorbing walls and on lossy sheets. ../boundaries.ts gives the coefficients.
import { BLOCK, combined, shiftedAhead, shiftedBehind, TO_H, VECTOR } from "./blocks";
import { strideY, strideZ } from "./grid";

/** ψ ← b·ψ + a·difference, with b and a at `profile`. */
function convolved(psi: usize, profile: usize, difference: v128): v128 {
  const value = combined(v128.load(profile), v128.load(psi), v128.load(profile, 16), difference);
  v128.store(psi, value);
  return value;
}

function differenceAhead(at: usize, axis: u32): v128 {
  const here = v128.load(at);
  if (axis === 0) return f32x4.sub(shiftedAhead(here, v128.load(at, BLOCK)), here);
  return f32x4.sub(v128.load(at + (axis === 1 ? strideY : strideZ)), here);
}

function differenceBehind(at: usize, axis: u32): v128 {
  const here = v128.load(at);
  if (axis === 0) return f32x4.sub(here, shiftedBehind(v128.load(at - BLOCK), here));
  return f32x4.sub(here, v128.load(at - (axis === 1 ? strideY : strideZ)));
}

/** Before the time step. `profile` has four vectors for each block along x, and else for the row: b and a of H, and of E. */
export function absorbMagnetic(at: usize, count: usize, axis: u32, psi: usize, profile: usize): void {
  const first = VECTOR * <usize>((axis + 1) % 3);
  const second = VECTOR * <usize>((axis + 2) % 3);
  for (const end = at + count * BLOCK; at < end; at += BLOCK) {
    const h = at + TO_H;
    v128.store(h + first, f32x4.add(v128.load(h + first), convolved(psi, profile, differenceAhead(at + second, axis))));
    v128.store(
      h + second,
      f32x4.sub(v128.load(h + second), convolved(psi + 16, profile, differenceAhead(at + first, axis))),
    );
    psi += 32;
    if (axis === 0) profile += 64;
  }
}

/** After the time step. */
export function absorbElectric(at: usize, count: usize, axis: u32, psi: usize, profile: usize, medium: usize): void {
  const first = VECTOR * <usize>((axis + 1) % 3);
  const second = VECTOR * <usize>((axis + 2) % 3);
  for (const end = at + count * BLOCK; at < end; at += BLOCK) {
    const falling = convolved(psi, profile + 32, differenceBehind(at + TO_H + second, axis));
    const rising = convolved(psi + 16, profile + 32, differenceBehind(at + TO_H + first, axis));
    v128.store(at + first, f32x4.sub(v128.load(at + first), f32x4.mul(v128.load(medium + 2 * first, 16), falling)));
    v128.store(at + second, f32x4.add(v128.load(at + second), f32x4.mul(v128.load(medium + 2 * second, 16), rising)));
    psi += 32;
    medium += BLOCK;
    if (axis === 0) profile += 64;
  }
}

/** Mur's condition for one component along a row. `state` has two vectors for each block: the past's term, and κ. */
export function murRow(wall: usize, count: usize, inner: usize, state: usize): void {
  for (const end = wall + count * BLOCK; wall < end; wall += BLOCK) {
    const kappa = v128.load(state, 16);
    const inside = v128.load(inner);
    const value = f32x4.add(v128.load(state), f32x4.mul(kappa, inside));
    v128.store(wall, value);
    v128.store(state, f32x4.sub(inside, f32x4.mul(kappa, value)));
    inner += BLOCK;
    state += 32;
  }
}

/** The same for one edge. */
export function murEdge(wall: usize, inner: usize, state: usize): void {
  const kappa = load<f32>(state, 4);
  const inside = load<f32>(inner);
  const value = load<f32>(state) + kappa * inside;
  store<f32>(wall, value);
  store<f32>(state, inside - kappa * value);
}

/**
 * On a sheet the time step leaves in E a multiple of the surface current, which this filters by the surface impedance.
 * `state` has three vectors each for Ex and Ey: a mask, the last current, and the low-passed one. `filter` has the
 * weights of those two, and the low-pass's rate.
 */
export function filterSheet(at: usize, count: usize, state: usize, filter: usize): void {
  const ofLast = v128.load32_splat(filter);
  const ofLowPassed = v128.load32_splat(filter, 4);
  const rate = v128.load32_splat(filter, 8);
  for (const end = at + count * BLOCK; at < end; at += BLOCK)
    for (let e = at; e < at + 2 * VECTOR; e += VECTOR) {
      const field = v128.load(e);
      const current = f32x4.mul(field, v128.load(state));
      const lowPassed = v128.load(state, 32);
      v128.store(e, f32x4.sub(field, combined(ofLast, v128.load(state, 16), ofLowPassed, lowPassed)));
      v128.store(state, current, 16);
      v128.store(state, f32x4.add(lowPassed, f32x4.mul(rate, f32x4.sub(current, lowPassed))), 32);
      state += 48;
    }
}
