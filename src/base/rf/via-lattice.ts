// A square lattice of vias between two planes is a wire medium. For the pitch a and the diameter d, its plasma wavenumber is
//
//   kₚ² = 2π / (a²·(ln(a / πd) + 0.5275))
//
// after Belov, Tretyakov and Viitanen (2002).

import type { Mm } from "../lengths.ts";
import { SPEED_OF_LIGHT } from "./constants.ts";

/** The plasma frequency, below which no wave travels between the planes. */
export function latticeCutoff(pitch: Mm, viaDiameter: Mm, permittivity: number): number {
  const latticeFactor = Math.log(pitch / (Math.PI * viaDiameter)) + 0.5275;
  return latticeFactor > 0
    ? SPEED_OF_LIGHT / (pitch * Math.sqrt(2 * Math.PI * latticeFactor * permittivity))
    : Infinity;
}
