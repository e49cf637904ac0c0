// A lossless ladder of lines, series reactances and shunt susceptances, between a 50 Ω cable and a line.

import type { Complex } from "./complex.ts";
import { add, conjugate, divide, minus, ONE, scaled, times } from "./complex.ts";
import { SYSTEM_IMPEDANCE } from "./constants.ts";
import type { Scattering } from "./scattering.ts";

/** A line, a series reactance or a shunt susceptance, in ohms and siemens. */
export type LadderElement =
  { readonly impedance: number; readonly angle: number } | { readonly series: number } | { readonly shunt: number };

/** The waves in the cable that send 1 √W into a line of this impedance. `circuit` runs from that line back to the cable. */
export function ladderWaves(
  circuit: readonly LadderElement[],
  impedance: number,
): { incident: Complex; reflected: Complex } {
  const root = Math.sqrt(impedance);
  let voltage: Complex = [root, 0];
  let current: Complex = [1 / root, 0];
  for (const element of circuit) {
    if ("series" in element) voltage = add(voltage, times(current, [0, element.series]));
    else if ("shunt" in element) current = add(current, times(voltage, [0, element.shunt]));
    else {
      const cos = Math.cos(element.angle);
      const sin = Math.sin(element.angle);
      const before: Complex = add(scaled(voltage, cos), times(current, [0, sin * element.impedance]));
      current = add(scaled(current, cos), times(voltage, [0, sin / element.impedance]));
      voltage = before;
    }
  }
  const drop = scaled(current, SYSTEM_IMPEDANCE);
  const scale = 0.5 / Math.sqrt(SYSTEM_IMPEDANCE);
  return { incident: scaled(add(voltage, drop), scale), reflected: scaled(minus(voltage, drop), scale) };
}

/** With the cable on the first port. Having no loss fixes the reflection at the second. */
export function ladderScattering(circuit: readonly LadderElement[], impedance: number): Scattering {
  const { incident, reflected } = ladderWaves(circuit, impedance);
  const through = divide(ONE, incident);
  return [
    [divide(reflected, incident), through],
    [through, scaled(divide(conjugate(reflected), incident), -1)],
  ];
}
