// The first repeated integral of the complementary error function: Abramowitz and Stegun, chapter 7.
//
//   ierfc(x) = ∫ₓ^∞ erfc(t) dt = exp(−x²)/√π − x·erfc(x)
import { floatAt } from "./complex";

/** Beyond this x, exp(−x²) is under 1e-6. */
export const GAUSSIAN_CUTOFF: f64 = 3.75;
/** The table has this many steps for each unit of x, up to x = 6. */
const STEPS = 256;

/** ierfc and erfc at each step, interleaved. */
const TABLE = memory.data(16 * (6 * STEPS + 1), 16);

/** exp(−x²)/√π, for an x that is given in steps. */
function gaussian(steps: f64): f64 {
  return Math.exp(-((steps / STEPS) * (steps / STEPS))) / Math.sqrt(Math.PI);
}

/** Integrates erfc by Simpson's rule, inward from the table's end, where it is taken as zero. */
function fillTable(): void {
  let erfc: f64 = 0;
  for (let step = 6 * STEPS - 1; step >= 0; step--) {
    const node = f64(step);
    erfc += (gaussian(node) + 4 * gaussian(node + 0.5) + gaussian(node + 1)) / (3 * STEPS);
    store<f64>(TABLE + 16 * step, gaussian(node) - (node / STEPS) * erfc);
    store<f64>(TABLE + 16 * step + 8, erfc);
  }
}
fillTable();

/** ierfc(x) for x ≥ 0, by cubic Hermite interpolation. Its derivative is −erfc(x). */
export function integratedErfc(x: f64): f64 {
  if (x >= 5.9) return 0;
  const step = usize(x * STEPS);
  const t = x * STEPS - f64(step);
  const rise = floatAt(TABLE, 2 * step + 2) - floatAt(TABLE, 2 * step);
  const startSlope = -floatAt(TABLE, 2 * step + 1) / STEPS;
  const endSlope = -floatAt(TABLE, 2 * step + 3) / STEPS;
  return (
    floatAt(TABLE, 2 * step) +
    t * (startSlope + t * (3 * rise - 2 * startSlope - endSlope + t * (startSlope + endSlope - 2 * rise)))
  );
}
