// The likely error of a full-wave result's mesh, from the same solve on a coarser one. Each quality's cells are 1/√2 of the
// last's. This is Roache's grid convergence index (J. Fluids Eng. 116, 1994), for a scheme of second order:
//
//   e = Fs·|X_fine − X_coarse| / (r² − 1),   r = √2

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { linspace, range } from "../../base/lists.ts";
import { clamp, decimal, round } from "../../base/numbers.ts";
import { decibels, magnitude } from "../../base/rf/complex.ts";
import { bandEdges } from "../../schema/derived.ts";
import { performanceOf } from "../result/figures.ts";
import { traceOf, valueAt } from "../result/s-parameters.ts";
import { isMultiport, type Solution } from "../result/solution.ts";
import type { Result } from "../result/stored-result.ts";
import { matchLimit, worstMatch } from "./match.ts";

/** A result, with that of the same model on the next coarser mesh that was solved. */
export type RefinedResult = Result & { readonly coarser?: Result };

export interface LikelyRange {
  /** Between which the worst S11 in the band is likely to lie, in dB. */
  readonly s11_db: readonly [best: number, worst: number];
  /** Of the realized gain, either way. */
  readonly gain_db: number | null;
}

export interface MeshError extends LikelyRange {
  /** The quality that it was compared with. */
  readonly against: Result["quality"];
}

/** Under this level, in dB, a reflection is as good as none. */
const FLOOR = -40;
/** Fs, as Roache gives it for two meshes, which cannot show the order. Copper edges and staircases lower that. */
const SAFETY_FACTOR = 3;
/** In dB. A run ends when its far field is this steady. */
const LEAST_GAIN_ERROR = 0.1;

/** In dB. */
export function levelOf(reflection: number): number {
  return round(Math.max(FLOOR, decibels([clamp(reflection, 0, 1), 0])), 2);
}

export function meshErrorOf(antenna: Antenna, result: RefinedResult): MeshError | undefined {
  const { coarser } = result;
  if (!coarser) return undefined;
  // Magnitudes alone: a feed's phase moves with the mesh, and harms nothing.
  const changes = range(isMultiport(antenna, result) ? result.s.length : 1).flatMap((port) =>
    linspace(...bandEdges(antenna), 21).map((frequency) => {
      const [fine = 0, coarse = 0] = [result, coarser].map((one) =>
        magnitude(valueAt(traceOf(one, port, port), frequency)),
      );
      return Math.abs(fine - coarse);
    }),
  );
  const worst = 10 ** (worstMatch(antenna, result) / 20);
  const levelAt = (sign: number): number => levelOf(worst + sign * SAFETY_FACTOR * Math.max(...changes));
  const [gain, coarseGain] = [result, coarser].map((one) => performanceOf(antenna, one).radiation?.realizedGain);
  return {
    against: coarser.quality,
    s11_db: [levelAt(-1), levelAt(1)],
    gain_db:
      typeof gain === "number" && typeof coarseGain === "number"
        ? round(Math.max(SAFETY_FACTOR * Math.abs(gain - coarseGain), LEAST_GAIN_ERROR), 2)
        : null,
  };
}

/** The limits that lie within a solution's likely range, each as a phrase. With none, a better solve would not change the verdict. */
export function limitsInDoubt(
  antenna: Antenna,
  result: Solution,
  { s11_db: [best, worst], gain_db }: LikelyRange,
): string[] {
  const match = antenna.form.radiating ? matchLimit(antenna) : antenna.targets.s11;
  const wanted = antenna.targets.gain;
  const gain = result.farField?.gain;
  return [
    ...(match !== undefined && best <= match && match < worst ? [`the limit of ${decimal(match, 1)} dB on S11`] : []),
    ...(wanted !== undefined && gain !== undefined && Math.abs(gain - wanted) < (gain_db ?? 0)
      ? [`the target of ${decimal(wanted, 1)} dBi`]
      : []),
  ];
}
