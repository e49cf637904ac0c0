// The power that currents put into the surface waves of infinite layers. Each wave is a pole of the spectral Green's
// function at kρ = β, whose residue has rank one. With Rᵢ that from level i to a reference face, and R₀ the face's own,
//
//   P = β / 4π · ∮ |Σ Rᵢ·Jᵢ(β, φ)|² / |R₀| dφ
//
// See Pozar, IEEE Trans. AP-31 (1983), on the efficiency of printed antennas.
import { item, range, sum } from "../../base/lists.ts";
import { bisect } from "../../base/numbers.ts";
import { add, type Complex, magnitude, minus, scaled, times, total } from "../../base/rf/complex.ts";
import { wavenumber } from "../../base/rf/constants.ts";
import { productWithTranspose } from "../moment/large-matrix.ts";
import type { HalfSpace, Side, Strata } from "../moment/layers.ts";
import { entryOf } from "../moment/matrix.ts";
import { greenToFace, hasSourcesOn, spectrumOf } from "../moment/spectral-green.ts";
import { fourierKernel, type Grid, type GridLevel } from "./source-grid.ts";

const WAVES = ["tm", "te"] as const;
const SEARCH_STEPS = 200;
/** How far from a pole its residue is taken, as a fraction of the wave's rate of decay in the air. */
const POLE_OFFSET = 1e-6;

function lossless({ layers }: HalfSpace): HalfSpace {
  return { layers: layers.map((layer) => ({ ...layer, lossTangent: 0 })) };
}

/**
 * The transverse resonance condition, which has no poles. It is zero where the field that leaves the ground plane decays in
 * the air at `rate`. That field is H for TM and E for TE, and its slope over ε or 1 is continuous.
 */
function mismatchAt({ layers }: HalfSpace, wave: "tm" | "te", k: number, rate: number): number {
  let field = wave === "tm" ? 1 : 0;
  let slope = 1 - field;
  for (const { thickness, permittivity } of layers) {
    const kzSquared = (permittivity - 1) * k * k - rate * rate;
    const kz = Math.sqrt(Math.abs(kzSquared));
    // An evanescent layer's terms are divided by its cosh, which could overflow.
    const cos = kzSquared > 0 ? Math.cos(kz * thickness) : 1;
    const sinOverKz = kz === 0 ? thickness : (kzSquared > 0 ? Math.sin : Math.tanh)(kz * thickness) / kz;
    const weight = wave === "tm" ? permittivity : 1;
    [field, slope] = [field * cos + weight * slope * sinOverKz, slope * cos - (field * kzSquared * sinOverKz) / weight];
  }
  return slope + rate * field;
}

/** The surface waves' rates of decay in the air, √(β² − k²). */
function decayRates(halfSpace: HalfSpace, wave: "tm" | "te", k: number): number[] {
  const fastest = k * Math.sqrt(Math.max(...halfSpace.layers.map(({ permittivity }) => permittivity)) - 1);
  if (fastest === 0) return [];
  const rateAt = (step: number): number => fastest * ((step + 0.5) / SEARCH_STEPS) ** 2;
  return range(SEARCH_STEPS - 1).flatMap(
    (step) => bisect((rate) => mismatchAt(halfSpace, wave, k, rate), rateAt(step), rateAt(step + 1)) ?? [],
  );
}

/** In W, on one side of the ground plane. */
export function surfaceWavePower(
  grid: Grid,
  levels: readonly GridLevel[],
  strata: Strata,
  side: Side,
  frequency: number,
): number {
  const onSide = levels.filter(({ level }) => hasSourcesOn(level, side));
  if (onSide.length === 0 || strata[side].layers.length === 0) return 0;
  const k = wavenumber(frequency);
  const ideal = { front: lossless(strata.front), back: lossless(strata.back) };
  const face = Math.max(1, ...onSide.map(({ level }) => (level.kind === "copper" ? Math.abs(level.face) : 0)));

  const powerOf = (wave: "tm" | "te", rate: number): number => {
    const beta = Math.hypot(k, rate);
    const offset = (POLE_OFFSET * rate * rate) / beta;
    const spectrum = spectrumOf(ideal, frequency, [beta + offset, 0]);
    const count = 16 + Math.ceil(beta * grid.step * Math.hypot(grid.columns, grid.rows));
    const azimuths = range(count).map((index) => (2 * Math.PI * index) / count);
    const inX = fourierKernel(
      grid,
      "x",
      azimuths.map((phi) => beta * Math.cos(phi)),
    );
    const inY = fourierKernel(
      grid,
      "y",
      azimuths.map((phi) => beta * Math.sin(phi)),
    );
    const byLevel = onSide.map(({ level, along }) => {
      const green = greenToFace(level, side, face, spectrum)[WAVES.indexOf(wave)] ?? [0, 0];
      const [jx = [], jy = []] = along.map((moments) => {
        const transformed = productWithTranspose(inX, moments);
        return azimuths.map((_, index) =>
          total(range(grid.rows).map((row) => times(entryOf(transformed, index, row), entryOf(inY, index, row)))),
        );
      });
      return azimuths.map((phi, index): Complex => {
        const [x, y] = [item(jx, index), item(jy, index)];
        const radial = level.kind === "via" ? x : add(scaled(x, Math.cos(phi)), scaled(y, Math.sin(phi)));
        return times(green, wave === "tm" ? radial : minus(scaled(y, Math.cos(phi)), scaled(x, Math.sin(phi))));
      });
    });
    const squares = azimuths.map((_, index) => magnitude(total(byLevel.map((values) => item(values, index)))) ** 2);
    return (beta * offset * sum(squares)) / (2 * count * magnitude(spectrum[side][wave].impedance(face, face)));
  };
  return sum(WAVES.flatMap((wave) => decayRates(ideal[side], wave, k).map((rate) => powerOf(wave, rate))));
}
