/** A pair, so that it can be stored as JSON. */
export type Complex = readonly [real: number, imaginary: number];

export const ZERO: Complex = [0, 0];
export const ONE: Complex = [1, 0];
export const J: Complex = [0, 1];

export function add(a: Complex, b: Complex): Complex {
  return [a[0] + b[0], a[1] + b[1]];
}

export function minus(a: Complex, b: Complex): Complex {
  return [a[0] - b[0], a[1] - b[1]];
}

export function times(a: Complex, b: Complex): Complex {
  return [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
}

export function scaled(a: Complex, factor: number): Complex {
  return [a[0] * factor, a[1] * factor];
}

export function conjugate(a: Complex): Complex {
  return [a[0], -a[1]];
}

export function divide(a: Complex, b: Complex): Complex {
  return times(a, inverse(b));
}

export function inverse([real, imaginary]: Complex): Complex {
  const square = real * real + imaginary * imaginary;
  return [real / square, -imaginary / square];
}

/** The root whose real part is not negative. */
export function squareRoot(a: Complex): Complex {
  return polar(Math.sqrt(magnitude(a)), phaseOf(a) / 2);
}

export function exponential([real, imaginary]: Complex): Complex {
  return polar(Math.exp(real), imaginary);
}

export function magnitude(a: Complex): number {
  return Math.hypot(a[0], a[1]);
}

export function polar(modulus: number, angle: number): Complex {
  return [modulus * Math.cos(angle), modulus * Math.sin(angle)];
}

export function total(values: readonly Complex[]): Complex {
  return values.reduce(add, ZERO);
}

export function decibels(a: Complex): number {
  return 20 * Math.log10(Math.max(magnitude(a), 1e-10));
}

/** The impedance, relative to the reference, that gives a reflection. */
export function impedanceOf(reflection: Complex): Complex {
  return divide(add(ONE, reflection), minus(ONE, reflection));
}

/** A one-port's reflection against another reference impedance. */
export function renormalized(reflection: Complex, from: number, to: number): Complex {
  const step: Complex = [(from - to) / (from + to), 0];
  return divide(add(reflection, step), add(ONE, times(reflection, step)));
}

/** The magnitude of the reflection from a resistance. */
export function reflectionOf(resistance: number, reference: number): number {
  return Math.abs((resistance - reference) / (resistance + reference));
}

/** In radians. */
export function phaseOf(a: Complex): number {
  return Math.atan2(a[1], a[0]);
}
