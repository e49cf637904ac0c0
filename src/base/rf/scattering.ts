// Renormalizes S-parameters one port at a time. At port p, a step from Z to the new Z′ has Γ = (Z − Z′) / (Z + Z′) and
// T = 2·√(Z·Z′) / (Z + Z′). Summing the multiple reflections between it and the network gives, with D = 1 + Γ·Sₚₚ,
//
//   S′ₚₚ = (Sₚₚ + Γ) / D,   S′ᵢₚ = T·Sᵢₚ / D,   S′ᵢⱼ = Sᵢⱼ − Γ·Sᵢₚ·Sₚⱼ / D

import { item } from "../lists.ts";
import { add, type Complex, divide, magnitude, minus, ONE, phaseOf, polar, scaled, times } from "./complex.ts";

/** S-parameters at one frequency, as `s[driven][port]`. */
export type Scattering = readonly (readonly Complex[])[];

/** Puts the step from one line impedance to another in front of a port. */
function withStep(s: Scattering, port: number, from: Complex, to: number): Scattering {
  const impedanceSum = add(from, [to, 0]);
  const reflection = divide(minus(from, [to, 0]), impedanceSum);
  const root = polar(Math.sqrt(to * magnitude(from)), phaseOf(from) / 2);
  const transmission = divide(scaled(root, 2), impedanceSum);
  const fromPort = item(s, port);
  const multipleReflections = divide(ONE, add(ONE, times(reflection, item(fromPort, port))));
  return s.map((waves, driven) =>
    waves.map((wave, other) => {
      if (driven === port && other === port) return times(add(wave, reflection), multipleReflections);
      if (driven === port || other === port) return times(times(wave, transmission), multipleReflections);
      return minus(
        wave,
        times(times(item(waves, port), item(fromPort, other)), times(reflection, multipleReflections)),
      );
    }),
  );
}

/** From each port's reference impedance to a common one. The waves are travelling waves, as a field solver's are. */
export function referredTo(s: Scattering, references: readonly Complex[], impedance: number): Scattering {
  return references.reduce((matrix, reference, port) => withStep(matrix, port, reference, impedance), s);
}
