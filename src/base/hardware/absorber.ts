// The foam that lines the cover.
import type { Mm } from "../lengths.ts";
import { sum } from "../lists.ts";

export const ABSORBER = { name: "Laird Eccosorb LS-22", kind: "carbon-loaded foam", sheet: 3.2 as Mm } as const;

/**
 * The Debye fit that gprMax publishes for the maker's data: each pole's step in permittivity, and its time in ns.
 * The band of those data is not known, so take it as extrapolated at millimetre waves.
 */
const DEBYE = {
  optical: 1.087,
  poles: [
    [26.46, 0.2421],
    [0.725, 0.000352],
    [0.25, 0.00132],
  ],
} as const;

export function absorberAt(frequency: number): { permittivity: number; lossTangent: number } {
  const poles = DEBYE.poles.map(([step, time]) => ({ step, turn: 2 * Math.PI * frequency * time }));
  const permittivity = DEBYE.optical + sum(poles.map(({ step, turn }) => step / (1 + turn ** 2)));
  const loss = sum(poles.map(({ step, turn }) => (step * turn) / (1 + turn ** 2)));
  return { permittivity, lossTangent: loss / permittivity };
}
