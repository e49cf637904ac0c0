// From the probes' time signals to the travelling waves on a port's line (Pozar, Microwave Engineering):
//
//   V(z) = V⁺·exp(−j·β·z) + V⁻·exp(j·β·z),   Z₀·I(z) = V⁺·exp(−j·β·z) − V⁻·exp(j·β·z)
//
// V⁺ and V⁻ are the least-squares fit to the probes' spectra, at the β that leaves the least residual. The port accepts
//
//   P = (|V⁺|² − |V⁻|²) / (2·Z₀)

import { item, leastBy, linspace, sum } from "../../base/lists.ts";
import {
  add,
  type Complex,
  conjugate,
  magnitude,
  minus,
  polar,
  scaled,
  times,
  total,
  ZERO,
} from "../../base/rf/complex.ts";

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

/** The current at a position, times the line's impedance. */
function currentAt({ incident, reflected, phaseConstant }: Waves, position: number): Complex {
  return minus(
    times(incident, polar(1, -phaseConstant * position)),
    times(reflected, polar(1, phaseConstant * position)),
  );
}

/** The least-squares waves for one phase constant, and how much of the voltages' squares they explain. */
function fitAt(voltages: readonly Sample[], phaseConstant: number): { waves: Waves; explained: number } {
  let forward = ZERO;
  let backward = ZERO;
  let overlap = ZERO;
  for (const { position, value } of voltages) {
    const phasor = polar(1, phaseConstant * position);
    forward = add(forward, times(value, phasor));
    backward = add(backward, times(value, conjugate(phasor)));
    overlap = add(overlap, times(phasor, phasor));
  }
  const count = voltages.length;
  const determinant = count ** 2 - overlap[0] ** 2 - overlap[1] ** 2;
  const incident = scaled(minus(scaled(forward, count), times(overlap, backward)), 1 / determinant);
  const reflected = scaled(minus(scaled(backward, count), times(conjugate(overlap), forward)), 1 / determinant);
  const explained = times(conjugate(incident), forward)[0] + times(conjugate(reflected), backward)[0];
  return { waves: { phaseConstant, incident, reflected }, explained };
}

/** The two travelling waves, and their phase constant near `expected`, that fit the voltages best. */
export function fitWaves(voltages: readonly Sample[], expected: number): Waves {
  const search = (centre: number, reach: number): Waves => {
    const fits = linspace(centre * (1 - reach), centre * (1 + reach), 21).map((beta) => fitAt(voltages, beta));
    return leastBy(fits, ({ explained }) => -explained).waves;
  };
  return search(search(expected, 0.1).phaseConstant, 0.01);
}

/** For waves that were fitted to currents. */
export function asVoltages({ incident, reflected, phaseConstant }: Waves, impedance: number): Waves {
  return { phaseConstant, incident: scaled(incident, impedance), reflected: scaled(reflected, -impedance) };
}

/** The line's admittance, as its currents show it. */
export function admittanceOf(waves: Waves, currents: readonly Sample[]): number {
  const shapes = currents.map(({ position }) => currentAt(waves, position));
  const overlap = total(currents.map(({ value }, index) => times(value, conjugate(item(shapes, index)))));
  return overlap[0] / sum(shapes.map((shape) => magnitude(shape) ** 2));
}

/** The power that passes the port. */
export function acceptedPower(waves: Waves, admittance: number): number {
  return 0.5 * admittance * (magnitude(waves.incident) ** 2 - magnitude(waves.reflected) ** 2);
}
