// From probes' time signals to the waves on a port's line.
import { item, leastBy, linspace, sum } from "../lists.ts";
import { add, type Complex, conjugate, divide, magnitude, minus, polar, scaled, times, total } from "../rf/complex.ts";

export interface Signal {
  /** In ns. */
  readonly times: readonly number[];
  readonly values: readonly number[];
}

/** A probe file has comment lines and then a time and a value on each line. */
export function parseSignal(text: string): Signal {
  const rows = text
    .split("\n")
    .filter((row) => /^\s*[\d.]/.test(row))
    .map((row) => row.trim().split(/\s+/).map(Number));
  const whole = rows.filter((row) => row.length >= 2);
  return { times: whole.map((row) => item(row, 0) * 1e9), values: whole.map((row) => item(row, 1)) };
}

/** Scaled as openEMS scales its field dumps (2·Δt in seconds), so that powers can be compared. */
export function spectrumAt({ times: instants, values }: Signal, frequency: number): Complex {
  let [real, imaginary] = [0, 0];
  for (const [index, value] of values.entries()) {
    const angle = 2 * Math.PI * frequency * item(instants, index);
    real += value * Math.cos(angle);
    imaginary -= value * Math.sin(angle);
  }
  return scaled([real, imaginary], 2e-9 * (item(instants, 1) - item(instants, 0)));
}

export interface Sample {
  readonly position: number;
  readonly value: Complex;
}

/** Voltage waves at position 0. */
export interface Waves {
  readonly incident: Complex;
  readonly reflected: Complex;
  readonly phaseConstant: number;
}

function voltageAt({ incident, reflected, phaseConstant }: Waves, position: number, reflectedSign = 1): Complex {
  return add(
    times(incident, polar(1, -phaseConstant * position)),
    times(reflected, polar(reflectedSign, phaseConstant * position)),
  );
}

function fitAt(voltages: readonly Sample[], phaseConstant: number): Waves {
  const project = (sign: number): Complex =>
    total(voltages.map(({ position, value }) => times(value, polar(1, sign * phaseConstant * position))));
  const overlap = total(voltages.map(({ position }) => polar(1, 2 * phaseConstant * position)));
  const [forward, backward, count] = [project(1), project(-1), voltages.length];
  const determinant = count ** 2 - magnitude(overlap) ** 2;
  return {
    phaseConstant,
    incident: scaled(minus(scaled(forward, count), times(overlap, backward)), 1 / determinant),
    reflected: scaled(minus(scaled(backward, count), times(conjugate(overlap), forward)), 1 / determinant),
  };
}

/** The two travelling waves, and their phase constant near `expected`, that fit the voltages best. */
export function fitWaves(voltages: readonly Sample[], expected: number): Waves {
  const misfit = (waves: Waves): number =>
    sum(voltages.map(({ position, value }) => magnitude(minus(value, voltageAt(waves, position))) ** 2));
  const search = (centre: number, reach: number): Waves =>
    leastBy(
      linspace(centre * (1 - reach), centre * (1 + reach), 21).map((beta) => fitAt(voltages, beta)),
      misfit,
    );
  return search(search(expected, 0.1).phaseConstant, 0.01);
}

/** The power that passes the port, from the waves and the line's admittance as the currents show it. */
export function acceptedPower(waves: Waves, currents: readonly Sample[]): number {
  const shapes = currents.map(({ position }) => voltageAt(waves, position, -1));
  const overlap = total(currents.map(({ value }, index) => times(value, conjugate(item(shapes, index)))));
  const [admittance] = divide(overlap, [sum(shapes.map((shape) => magnitude(shape) ** 2)), 0]);
  return 0.5 * admittance * (magnitude(waves.incident) ** 2 - magnitude(waves.reflected) ** 2);
}
