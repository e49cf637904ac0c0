import type { Mm } from "../lengths.ts";
import { FREE_SPACE_IMPEDANCE, SPEED_OF_LIGHT } from "./constants.ts";

const OHMS_PER_LOG_RATIO = FREE_SPACE_IMPEDANCE / (2 * Math.PI);

export function coaxImpedance(innerRadius: Mm, outerRadius: Mm, permittivity = 1): number {
  return (OHMS_PER_LOG_RATIO * Math.log(outerRadius / innerRadius)) / Math.sqrt(permittivity);
}

export function coaxOuterRadius(innerRadius: Mm, impedance: number, permittivity = 1): Mm {
  return innerRadius * Math.exp((impedance * Math.sqrt(permittivity)) / OHMS_PER_LOG_RATIO);
}

/** The TE11 mode starts about where the mean circumference is one wavelength. */
export function coaxCutoff(innerRadius: Mm, outerRadius: Mm, permittivity = 1): number {
  return SPEED_OF_LIGHT / (Math.PI * (innerRadius + outerRadius) * Math.sqrt(permittivity));
}
