// A microstrip under a second laminate.
import type { Mm } from "../lengths.ts";
import { linspace, sum } from "../lists.ts";
import { memoized } from "../memo.ts";
import type { DispersiveLine, Substrate } from "./constants.ts";

/** The wavenumber across the line times half its width, evenly on a logarithmic scale. */
const SAMPLES = linspace(Math.log(0.002), Math.log(200), 400).map(Math.exp);

/** The transform of a charge that goes as 1 + |2x/w|³. */
function chargeSpectrum(x: number): number {
  if (x < 0.05) return 1.25;
  return (
    (2 * Math.sin(x)) / x + (3 * (Math.cos(x) - (2 * Math.sin(x)) / x + (Math.sin(x / 2) / (x / 2)) ** 2)) / x ** 2
  );
}

/** By how much the cover raises the strip's capacitance: the variational method of Yamashita (1968). */
const loading = memoized(
  (width: Mm, ...laminates: Substrate[]) =>
    [width, ...laminates.flatMap((own) => [own.thickness, own.permittivity])].join(),
  (width: Mm, substrate: Substrate, cover: Substrate): number => {
    const elastance = (above: number): number =>
      sum(
        SAMPLES.map((x) => {
          const down = Math.tanh((2 * x * substrate.thickness) / width);
          const up = Math.tanh((2 * x * cover.thickness) / width);
          return chargeSpectrum(x) ** 2 / (substrate.permittivity / down + (above * (above * up + 1)) / (above + up));
        }),
      );
    return elastance(1) / elastance(cover.permittivity);
  },
);

/** The cover adds as much to the permittivity at every frequency. */
export function coveredLine(bare: DispersiveLine, width: Mm, substrate: Substrate, cover: Substrate): DispersiveLine {
  const added = bare.static.effectivePermittivity * (loading(width, substrate, cover) - 1);
  const loaded = ({ impedance, effectivePermittivity }: DispersiveLine["static"]): DispersiveLine["static"] => ({
    impedance: impedance / Math.sqrt(1 + added / effectivePermittivity),
    effectivePermittivity: effectivePermittivity + added,
  });
  return { ...loaded(bare), static: loaded(bare.static) };
}
