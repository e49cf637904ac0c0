// The faces of real copper: their roughness, their finish, and solder mask.
import type { Mm } from "../lengths.ts";
import { add, type Complex, divide, exponential, minus, ONE, scaled, times } from "./complex.ts";
import { COPPER_RESISTIVITY, skinDepth } from "./constants.ts";

/** A layer of a finish. It is taken as not magnetic. */
export interface Plating {
  readonly thickness: Mm;
  /** In Ω·m. */
  readonly resistivity: number;
}

export interface Mask {
  /** On the copper's top and sides. */
  readonly thickness: Mm;
  /** On the laminate. */
  readonly besideCopper: Mm;
  readonly permittivity: number;
  readonly lossTangent: number;
}

export interface Surface {
  /** RMS. */
  readonly roughness: Mm;
  /** On the faces that do not lie on the laminate, from the copper outward. */
  readonly finish?: readonly Plating[];
}

/** Of copper, in ohms per square. Roughness at most doubles it: Hammerstad and Jensen (1980). */
export function sheetResistance(roughness: Mm, frequency: number): number {
  const depth = skinDepth(frequency);
  return ((1e3 * COPPER_RESISTIVITY) / depth) * (1 + (2 / Math.PI) * Math.atan(1.4 * (roughness / depth) ** 2));
}

/**
 * Of the faces that carry the finish, in ohms per square, and never under that of the rough copper. Each layer is a
 * transmission line with Z₀ = (1 + j)·ρ/δ and γ = (1 + j)/δ: Ramo, Whinnery and Van Duzer, on coated conductors.
 */
export function finishResistance({ roughness, finish = [] }: Surface, frequency: number): number {
  const smooth = sheetResistance(0, frequency);
  const underneath: Complex = [smooth, smooth];
  const [resistance] = finish.reduce((load, { thickness, resistivity }) => {
    const ratio = Math.sqrt(resistivity / COPPER_RESISTIVITY);
    const characteristic = scaled(underneath, ratio);
    const roundTrip = exponential(scaled([1, 1], (-2 * thickness) / (ratio * skinDepth(frequency))));
    const reflection = times(divide(minus(load, characteristic), add(load, characteristic)), roundTrip);
    return times(characteristic, divide(add(ONE, reflection), minus(ONE, reflection)));
  }, underneath);
  return Math.max(resistance, sheetResistance(roughness, frequency));
}
