// The packages that have this function take no complex argument.

/** Writes J0(x + j·y), for x ≥ 0 and small y, at `at`: Abramowitz and Stegun 9.1.12 near zero, and 9.2.5 beyond. */
export function besselJ0(x: number, y: number, target: Float64Array, at: number): void {
  if (x < 12) {
    const factorReal = (y * y - x * x) / 4;
    const factorImaginary = (-x * y) / 2;
    let termReal = 1;
    let termImaginary = 0;
    let real = 1;
    let imaginary = 0;
    for (let order = 1; Math.abs(termReal) + Math.abs(termImaginary) > 1e-10; order++) {
      const next = (termReal * factorReal - termImaginary * factorImaginary) / (order * order);
      termImaginary = (termReal * factorImaginary + termImaginary * factorReal) / (order * order);
      termReal = next;
      real += termReal;
      imaginary += termImaginary;
    }
    target[at] = real;
    target[at + 1] = imaginary;
    return;
  }
  // With w = 1/z: J0 = √(2w/π)·(P·cos χ − Q·sin χ), where χ = z − π/4.
  const w = x / (x * x + y * y);
  const wImaginary = -y / (x * x + y * y);
  const w2 = w * w - wImaginary * wImaginary;
  const w2Imaginary = 2 * w * wImaginary;
  const p = 1 - (9 / 128) * w2 + 0.112152 * (w2 * w2 - w2Imaginary * w2Imaginary);
  const pImaginary = w2Imaginary * (0.224304 * w2 - 9 / 128);
  const q = -w / 8 + (75 / 1024) * (w * w2 - wImaginary * w2Imaginary);
  const qImaginary = -wImaginary / 8 + (75 / 1024) * (w * w2Imaginary + wImaginary * w2);
  const cos = Math.cos(x - Math.PI / 4);
  const sin = Math.sin(x - Math.PI / 4);
  const growth = Math.exp(y);
  const cosh = (growth + 1 / growth) / 2;
  const sinh = growth - cosh;
  const real = (p * cos - q * sin) * cosh + (pImaginary * sin + qImaginary * cos) * sinh;
  const imaginary = (pImaginary * cos - qImaginary * sin) * cosh - (p * sin + q * cos) * sinh;
  const root = Math.sqrt((Math.sqrt(w * w + wImaginary * wImaginary) + w) / Math.PI);
  const rootImaginary = wImaginary / (Math.PI * root);
  target[at] = root * real - rootImaginary * imaginary;
  target[at + 1] = root * imaginary + rootImaginary * real;
}
