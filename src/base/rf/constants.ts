import type { Mm } from "../lengths.ts";

/** In mm·GHz, the units of every model here. */
export const SPEED_OF_LIGHT = 299.792458;
export const FREE_SPACE_IMPEDANCE = 376.730313;
export const SYSTEM_IMPEDANCE = 50;
export const DB_PER_NEPER = 20 / Math.LN10;

export function wavelength(frequency: number, permittivity = 1): Mm {
  return SPEED_OF_LIGHT / frequency / Math.sqrt(permittivity);
}

/** k0 in rad/mm, for a frequency in GHz. */
export function wavenumber(frequency: number): number {
  return (2 * Math.PI) / wavelength(frequency);
}

/** In Ω·m. */
export const COPPER_RESISTIVITY = 1.72e-8;
/** In F/m. */
export const EPSILON_0 = 8.8541878128e-12;
const MU_0 = 4e-7 * Math.PI;

/** The skin depth of copper. */
export function skinDepth(frequency: number): Mm {
  return 1e3 * Math.sqrt(COPPER_RESISTIVITY / (Math.PI * frequency * 1e9 * MU_0));
}

export interface Substrate {
  readonly permittivity: number;
  readonly thickness: Mm;
  readonly copper: Mm;
}

export interface LineProperties {
  readonly impedance: number;
  readonly effectivePermittivity: number;
}

/** A line's properties at the working frequency, and without dispersion. */
export interface DispersiveLine extends LineProperties {
  readonly static: LineProperties;
}
