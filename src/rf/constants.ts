/** In mm·GHz, the units of every model here. */
export const SPEED_OF_LIGHT = 299.792458;
export const FREE_SPACE_IMPEDANCE = 376.730313;
export const SYSTEM_IMPEDANCE = 50;
export const DB_PER_NEPER = 20 / Math.LN10;

export function wavelength(frequency: number, permittivity = 1): number {
  return SPEED_OF_LIGHT / frequency / Math.sqrt(permittivity);
}

export interface Substrate {
  readonly permittivity: number;
  readonly thickness: number;
  readonly copper: number;
}

export interface LineProperties {
  readonly impedance: number;
  readonly effectivePermittivity: number;
}

/** A line's properties at the working frequency, and without dispersion. */
export interface DispersiveLine extends LineProperties {
  readonly static: LineProperties;
}
