// The two special functions of the Green's functions. The packages that have them take neither a complex argument nor a table's speed.
import { GAUSS_POINTS } from "./quadrature.ts";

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

const STEPS = 256;
/** Beyond this a Gaussian is under 1e-6. */
export const GAUSSIAN_REACH = 3.75;

/** The integral of erfc from x on, and erfc itself, by turns. Both are summed from far out, where they are nil. */
const TABLE = ((): Float64Array => {
  const gaussian = (x: number): number => Math.exp(-x * x) / Math.sqrt(Math.PI);
  const table = new Float64Array(2 * (6 * STEPS + 1));
  for (let step = 6 * STEPS - 1, erfc = 0; step >= 0; step--) {
    for (const { at, weight } of GAUSS_POINTS) erfc += (2 * weight * gaussian((step + at) / STEPS)) / STEPS;
    table[2 * step] = gaussian(step / STEPS) - (step / STEPS) * erfc;
    table[2 * step + 1] = erfc;
  }
  return table;
})();

/** The integral of erfc from x ≥ 0 to infinity, by Hermite's cubic. */
export function integratedErfc(x: number): number {
  if (x >= 5.9) return 0;
  const step = Math.floor(x * STEPS);
  const t = x * STEPS - step;
  const rise = (TABLE[2 * step + 2] ?? 0) - (TABLE[2 * step] ?? 0);
  const first = -(TABLE[2 * step + 1] ?? 0) / STEPS;
  const last = -(TABLE[2 * step + 3] ?? 0) / STEPS;
  return (TABLE[2 * step] ?? 0) + t * (first + t * (3 * rise - 2 * first - last + t * (first + last - 2 * rise)));
}
