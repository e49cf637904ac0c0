// Bessel's J0 of a complex argument z, which the packages that have J0 do not take. From Abramowitz and Stegun,
// 9.1.12 near zero and Hankel's asymptotic expansion 9.2.5 beyond, with w = 1/z and χ = z − π/4:
//
//   J0(z) = Σ (−z²/4)ᵏ/(k!)²
//   J0(z) ≈ √(2w/π)·(P·cos χ − Q·sin χ),      P = 1 − 9w²/128 + 0.112152·w⁴,      Q = −w/8 + 75w³/1024

/** Writes J0(x + j·y) into `target` at `offset`, for x ≥ 0 and small y. It is called too often to return a new pair. */
export function besselJ0(x: number, y: number, target: Float64Array, offset: number): void {
  if (x < 12) {
    const factorReal = (y * y - x * x) / 4;
    const factorImaginary = (-x * y) / 2;
    let termReal = 1;
    let termImaginary = 0;
    let real = 1;
    let imaginary = 0;
    for (let k = 1; Math.abs(termReal) + Math.abs(termImaginary) > 1e-10; k++) {
      const nextReal = (termReal * factorReal - termImaginary * factorImaginary) / (k * k);
      termImaginary = (termReal * factorImaginary + termImaginary * factorReal) / (k * k);
      termReal = nextReal;
      real += termReal;
      imaginary += termImaginary;
    }
    target[offset] = real;
    target[offset + 1] = imaginary;
    return;
  }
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
  const expY = Math.exp(y);
  const cosh = (expY + 1 / expY) / 2;
  const sinh = expY - cosh;
  const real = (p * cos - q * sin) * cosh + (pImaginary * sin + qImaginary * cos) * sinh;
  const imaginary = (pImaginary * cos - qImaginary * sin) * cosh - (p * sin + q * cos) * sinh;
  // √(2w/π).
  const root = Math.sqrt((Math.sqrt(w * w + wImaginary * wImaginary) + w) / Math.PI);
  const rootImaginary = wImaginary / (Math.PI * root);
  target[offset] = root * real - rootImaginary * imaginary;
  target[offset + 1] = root * imaginary + rootImaginary * real;
}
