import { item } from "../lists.ts";
import { add, type Complex, divide, magnitude, minus, ONE, phaseOf, polar, scaled, times } from "./complex.ts";

/** S-parameters at one frequency, as `s[driven][port]`. */
export type Scattering = readonly (readonly Complex[])[];

/** Puts the step from one line impedance to another in front of a port. */
function withStep(s: Scattering, port: number, from: Complex, to: number): Scattering {
  const both = add(from, [to, 0]);
  const reflection = divide(minus(from, [to, 0]), both);
  const root = polar(Math.sqrt(to * magnitude(from)), phaseOf(from) / 2);
  const transmission = divide(scaled(root, 2), both);
  const own = item(s, port);
  const echoes = divide(ONE, add(ONE, times(reflection, item(own, port))));
  return s.map((waves, driven) =>
    waves.map((wave, other) => {
      if (driven === port && other === port) return times(add(wave, reflection), echoes);
      if (driven === port || other === port) return times(times(wave, transmission), echoes);
      return minus(wave, times(times(item(waves, port), item(own, other)), times(reflection, echoes)));
    }),
  );
}

/** From each port's own impedance to a common one. The waves are travelling waves, as a field solver's are. */
export function referredTo(s: Scattering, references: readonly Complex[], impedance: number): Scattering {
  return references.reduce((matrix, reference, port) => withStep(matrix, port, reference, impedance), s);
}
