// A coaxial line that ends in the ground plane, and whose pin goes on as a via. Its opening is taken as a thin gap, across
// which its waves set the voltage √Z·(a + b), and whose current is (a − b)/√Z.
import { type Complex, ZERO } from "../rf/complex.ts";
import { SYSTEM_IMPEDANCE } from "../rf/constants.ts";
import type { Mode } from "./line-mode.ts";
import { type Matrix, matrixOf } from "./matrix.ts";

export const COAXIAL_MODE: Mode = { propagation: ZERO, impedance: [SYSTEM_IMPEDANCE, 0] };

/** The rows of Galerkin's equations that the line adds to a piece of `count` currents, of which the via's is the last. */
export function coaxialBorder(count: number): Record<"wavesOnRooftops" | "testsOnRooftops" | "wavesOnTests", Matrix> {
  const onVia = (value: number): Matrix =>
    matrixOf(2, count, (_, column): Complex => (column === count - 1 ? [value, 0] : ZERO));
  return {
    wavesOnRooftops: onVia(-Math.sqrt(SYSTEM_IMPEDANCE)),
    testsOnRooftops: onVia(Math.sqrt(SYSTEM_IMPEDANCE)),
    wavesOnTests: matrixOf(2, 2, (wave) => [wave === 0 ? 1 : -1, 0]),
  };
}
