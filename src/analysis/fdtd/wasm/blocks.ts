// The fields in memory. A block holds four neighbouring cells along x, as six vectors: Ex, Ey, Ez, Hx, Hy, Hz.
// H is multiplied by η₀, and every inverse cell size by c·Δt.

export const VECTOR: usize = 16;
export const BLOCK: usize = 96;
/** From a component of E to the same of H. */
export const TO_H: usize = 48;

/** The cells one step ahead in x. */
export function shiftedAhead(block: v128, next: v128): v128 {
  return v128.shuffle<f32>(block, next, 1, 2, 3, 4);
}

/** The cells one step behind in x. */
export function shiftedBehind(previous: v128, block: v128): v128 {
  return v128.shuffle<f32>(previous, block, 3, 4, 5, 6);
}

/** One component of a curl: (a − b)·p − (c − d)·q. */
export function curl(a: v128, b: v128, p: v128, c: v128, d: v128, q: v128): v128 {
  return f32x4.sub(f32x4.mul(f32x4.sub(a, b), p), f32x4.mul(f32x4.sub(c, d), q));
}

/** a·x + b·y */
export function combined(a: v128, x: v128, b: v128, y: v128): v128 {
  return f32x4.add(f32x4.mul(a, x), f32x4.mul(b, y));
}
