// A coaxial line that ends in the ground plane, and whose pin goes on as a via. Its opening is a delta-gap source,
// whose voltage and current are those of the line's waves (Pozar, Microwave Engineering):
//
//   V = √Z0·(a + b)      I = (a − b)/√Z0
import { type Complex, ZERO } from "../../base/rf/complex.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import type { PortBlocks } from "./lead.ts";
import type { Mode } from "./line-mode.ts";
import { type Matrix, matrixOf } from "./matrix.ts";

export const COAXIAL_MODE: Mode = { propagation: ZERO, impedance: [SYSTEM_IMPEDANCE, 0] };

/**
 * For a piece of `basisCount` functions, of which the via's is the last. V drives it, and the test is √Z0·I + b − a =
 * 0.
 */
export function coaxialPortBlocks(basisCount: number): PortBlocks {
  const onVia = (value: number): Matrix =>
    matrixOf(2, basisCount, (_, column): Complex => (column === basisCount - 1 ? [value, 0] : ZERO));
  return {
    wavesOnRooftops: onVia(-Math.sqrt(SYSTEM_IMPEDANCE)),
    testsOnRooftops: onVia(Math.sqrt(SYSTEM_IMPEDANCE)),
    wavesOnTests: matrixOf(2, 2, (wave) => [wave === 0 ? 1 : -1, 0]),
  };
}
