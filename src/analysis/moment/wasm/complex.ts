// Complex arithmetic on SIMD vectors whose two lanes are the real and the imaginary part:
//
//   (a + jb)·(c + jd) = [a, a]·[c, d] + [−b, b]·[d, c]

export const COMPLEX_BYTES: usize = 16;

export function floatAt(array: usize, index: usize): f64 {
  return load<f64>(array + 8 * index);
}

export function integerAt(array: usize, index: usize): usize {
  return load<usize>(array + 4 * index);
}

export function times(factor: v128, value: v128): v128 {
  const imaginary = f64x2.mul(f64x2.shuffle(factor, factor, 1, 1), f64x2(-1, 1));
  return f64x2.add(
    f64x2.mul(f64x2.shuffle(factor, factor, 0, 0), value),
    f64x2.mul(imaginary, f64x2.shuffle(value, value, 1, 0)),
  );
}

export function addTo(target: usize, value: v128): void {
  v128.store(target, f64x2.add(v128.load(target), value));
}

/** target += factor·source, over `count` complex numbers. */
export function addMultiple(target: usize, source: usize, count: usize, factor: v128): void {
  const real = f64x2.shuffle(factor, factor, 0, 0);
  // A rooftop's moments are real, and need half the work.
  if (f64x2.extract_lane(factor, 1) === 0) {
    for (let offset: usize = 0; offset < COMPLEX_BYTES * count; offset += COMPLEX_BYTES)
      addTo(target + offset, f64x2.mul(real, v128.load(source + offset)));
    return;
  }
  const imaginary = f64x2.mul(f64x2.shuffle(factor, factor, 1, 1), f64x2(-1, 1));
  for (let offset: usize = 0; offset < COMPLEX_BYTES * count; offset += COMPLEX_BYTES) {
    const value = v128.load(source + offset);
    addTo(target + offset, f64x2.add(f64x2.mul(real, value), f64x2.mul(imaginary, f64x2.shuffle(value, value, 1, 0))));
  }
}
