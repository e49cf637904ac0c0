import type { Mm } from "../lengths.ts";
import { SPEED_OF_LIGHT } from "./constants.ts";

/**
 * Below this frequency no wave travels between two planes that a square lattice of vias shorts together:
 * the plasma frequency of a wire medium, after Belov, Tretyakov and Viitanen (2002).
 */
export function latticeCutoff(pitch: Mm, viaDiameter: Mm, permittivity: number): number {
  const openness = Math.log(pitch / (Math.PI * viaDiameter)) + 0.5275;
  return openness > 0 ? SPEED_OF_LIGHT / (pitch * Math.sqrt(2 * Math.PI * openness * permittivity)) : Infinity;
}
