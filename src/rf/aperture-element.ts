import { type Substrate, wavelength } from "./constants.ts";
export function apertureElement(
  p: Substrate,
  _f: Substrate,
  frequency: number,
): { slot: number; patch: number; reactance: number } {
  const h = p.thickness / wavelength(frequency) / 0.097;
  return { slot: 0.47 * h ** 0.4, patch: 0.97 - 0.1 * (1 - h), reactance: 0.8 * h };
}
