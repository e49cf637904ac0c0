// A microstrip under a second laminate, by the variational method of Yamashita (1968):
//
//   1 / C ∝ ∫ ρ̃(β)² / (β·Y(β)) dβ,   Y = ε₁·coth βh₁ + ε₂·(ε₂·tanh βh₂ + 1) / (ε₂ + tanh βh₂)
//
// ρ̃ is the Fourier transform of the strip's charge. Layer 1 is the substrate, and layer 2 the cover.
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

/** The factor by which the cover raises the strip's capacitance. */
const capacitanceRatio = memoized(
  (width: Mm, ...laminates: Substrate[]) =>
    [width, ...laminates.flatMap((laminate) => [laminate.thickness, laminate.permittivity])].join(),
  (width: Mm, substrate: Substrate, cover: Substrate): number => {
    const elastance = (coverPermittivity: number): number =>
      sum(
        SAMPLES.map((x) => {
          const tanhSubstrate = Math.tanh((2 * x * substrate.thickness) / width);
          const tanhCover = Math.tanh((2 * x * cover.thickness) / width);
          return (
            chargeSpectrum(x) ** 2 /
            (substrate.permittivity / tanhSubstrate +
              (coverPermittivity * (coverPermittivity * tanhCover + 1)) / (coverPermittivity + tanhCover))
          );
        }),
      );
    return elastance(1) / elastance(cover.permittivity);
  },
);

/** The cover adds as much to the permittivity at every frequency. */
export function coveredLine(bare: DispersiveLine, width: Mm, substrate: Substrate, cover: Substrate): DispersiveLine {
  const added = bare.static.effectivePermittivity * (capacitanceRatio(width, substrate, cover) - 1);
  const loaded = ({ impedance, effectivePermittivity }: DispersiveLine["static"]): DispersiveLine["static"] => ({
    impedance: impedance / Math.sqrt(1 + added / effectivePermittivity),
    effectivePermittivity: effectivePermittivity + added,
  });
  return { ...loaded(bare), static: loaded(bare.static) };
}
