// A coaxial line that ends in the ground plane, and whose pin goes on as a via. Its TEM waves have, at its opening
// (Pozar, Microwave Engineering),
//
//   V = √Z0·(a + b)      I = (a − b)/√Z0
import { item } from "../../base/lists.ts";
import type { CoaxialOpening } from "../../base/rf/coax.ts";
import { add, type Complex, ZERO } from "../../base/rf/complex.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { higherModeLoading, OPENING_VOLTAGES } from "./coaxial-opening.ts";
import type { PortBlocks } from "./lead.ts";
import type { Mode } from "./line-mode.ts";
import { entryOf, type Matrix, matrixOf } from "./matrix.ts";

export const COAXIAL_MODE: Mode = { propagation: ZERO, impedance: [SYSTEM_IMPEDANCE, 0] };

/**
 * Joins the line to a piece whose last basis functions are its opening's. I drives those, and the test is
 * V/√Z0 − a − b = 0. It comes before the piece's `lines`, with whose waves it has no reaction but through that opening.
 */
export function withCoaxialLine(
  rooftops: Matrix,
  lines: PortBlocks | undefined,
  opening: CoaxialOpening,
  frequency: number,
): PortBlocks & { rooftops: Matrix } {
  const count = rooftops.rows;
  const first = count - OPENING_VOLTAGES.length;
  const loading = higherModeLoading(opening, frequency);
  const onOpening = (signs: readonly number[]): Matrix =>
    matrixOf(2, count, (wave, column): Complex => {
      const voltage = OPENING_VOLTAGES[column - first] ?? 0;
      return [(item(signs, wave) * voltage) / Math.sqrt(SYSTEM_IMPEDANCE), 0];
    });
  // Each block has the outgoing waves, and then the incoming ones.
  const ports = 1 + (lines?.wavesOnTests.rows ?? 0) / 2;
  const isCoaxial = (wave: number): boolean => wave % ports === 0;
  const amongLines = (wave: number): number => wave - 1 - Math.floor(wave / ports);
  const withLines = (ofCoaxial: Matrix, ofLines = ofCoaxial): Matrix =>
    matrixOf(2 * ports, count, (wave, column) =>
      isCoaxial(wave) ? entryOf(ofCoaxial, wave / ports, column) : entryOf(ofLines, amongLines(wave), column),
    );
  return {
    rooftops: matrixOf(count, count, (row, column) =>
      add(
        entryOf(rooftops, row, column),
        Math.min(row, column) < first ? ZERO : entryOf(loading, row - first, column - first),
      ),
    ),
    wavesOnRooftops: withLines(onOpening([-1, 1]), lines?.wavesOnRooftops),
    testsOnRooftops: withLines(onOpening([1, 1]), lines?.testsOnRooftops),
    wavesOnTests: matrixOf(2 * ports, 2 * ports, (wave, test) => {
      if (isCoaxial(wave) && isCoaxial(test)) return [-1, 0];
      return lines && !isCoaxial(wave) && !isCoaxial(test)
        ? entryOf(lines.wavesOnTests, amongLines(wave), amongLines(test))
        : ZERO;
    }),
  };
}
