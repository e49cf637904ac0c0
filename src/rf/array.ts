import { linspace } from "../lists.ts";
import { radians } from "../numbers.ts";
import { type Beam, measureBeam } from "./beam.ts";
import { wavelength } from "./constants.ts";

/** Equally spaced elements of equal amplitude and phase. */
export interface Row {
  readonly count: number;
  readonly pitch: number;
}

/** Normalized field of a row, at the given sine of the angle from broadside. */
export function arrayFactor({ count, pitch }: Row, frequency: number, sine: number): number {
  const half = (Math.PI * pitch * sine) / wavelength(frequency);
  return Math.abs(Math.sin(half)) < 1e-12 ? 1 : Math.abs(Math.sin(count * half) / (count * Math.sin(half)));
}

/** A patch's field at an angle from broadside, about 100° wide: Appendix E of Akgün (2006). */
export function elementField(angle: number): number {
  const x = (Math.PI * 0.8 * angle) / 90;
  return x === 0 ? 1 : Math.sin(x) / x;
}

export function rowBeam(row: Row, frequency: number): Beam {
  const angles = linspace(-90, 90, 9001);
  const field = (angle: number): number => elementField(angle) * arrayFactor(row, frequency, Math.sin(radians(angle)));
  return measureBeam({ angles, levels: angles.map((angle) => 20 * Math.log10(field(angle) + 1e-12)) });
}

/** In dBi, from the pattern integrated over the half-space in front of the ground plane. */
export function arrayDirectivity(alongX: Row, alongY: Row, frequency: number): number {
  const span = Math.max(alongX.count * alongX.pitch, alongY.count * alongY.pitch) / wavelength(frequency);
  const steps = Math.min(2000, Math.max(90, Math.ceil(12 * span)));
  const step = Math.PI / 2 / steps;
  let quadrant = 0;
  for (const theta of linspace(step / 2, Math.PI / 2 - step / 2, steps)) {
    const weight = elementField((theta * 180) / Math.PI) ** 2 * Math.sin(theta) * step ** 2;
    for (let phi = step / 2; phi < Math.PI / 2; phi += step) {
      const x = arrayFactor(alongX, frequency, Math.sin(theta) * Math.cos(phi));
      const y = arrayFactor(alongY, frequency, Math.sin(theta) * Math.sin(phi));
      quadrant += weight * (x * y) ** 2;
    }
  }
  return 10 * Math.log10(Math.PI / quadrant);
}

/** Eq. 6.7 of Akgün (2006). For arrays of patches it overstates the directivity by 2.5 dB or more. */
export function beamwidthRuleDirectivity(first: number, second: number): number {
  return 10 * Math.log10(32500 / (first * second));
}
