// Analysis and synthesis of a microstrip, with its open end, mitre and loss. Each function names its source.
//
//   λg = λ₀ / √εeff,   α = αc + αd

import type { Mm } from "../lengths.ts";
import { memoized } from "../memo.ts";
import { bisect } from "../numbers.ts";
import {
  DB_PER_NEPER,
  type DispersiveLine,
  FREE_SPACE_IMPEDANCE,
  type Substrate,
  skinDepth,
  wavelength,
} from "./constants.ts";
import { coveredLine } from "./covered-line.ts";
import { hammerstadKobayashi } from "./hammerstad-kobayashi.ts";
import { kirschningJansen } from "./kirschning-jansen.ts";
import { finishResistance, type Surface, sheetResistance } from "./surfaces.ts";

export const LINE_MODELS = ["kirschning-jansen", "hammerstad-kobayashi"] as const;
export type LineModel = (typeof LINE_MODELS)[number];

/** Everything but its width that fixes a microstrip's behaviour. */
export interface Medium {
  readonly substrate: Substrate;
  readonly frequency: number;
  readonly model: LineModel;
  /** A second laminate that lies on the line. */
  readonly cover?: Substrate;
}

export interface Microstrip extends DispersiveLine {
  readonly guidedWavelength: Mm;
}

export function analyseLine(width: Mm, { substrate, frequency, model, cover }: Medium): Microstrip {
  const bare = (model === "kirschning-jansen" ? kirschningJansen : hammerstadKobayashi)(width, substrate, frequency);
  const line = cover ? coveredLine(bare, width, substrate, cover) : bare;
  return { ...line, guidedWavelength: wavelength(frequency, line.effectivePermittivity) };
}

/** Undefined when no strip of 0.01 to 100 substrate thicknesses, the models' range, has that impedance. */
export const widthFor: (impedance: number, medium: Medium) => Mm | undefined = memoized(
  (impedance, { substrate, frequency, model, cover }) =>
    [
      impedance,
      substrate.permittivity,
      substrate.thickness,
      substrate.copper,
      frequency,
      model,
      cover?.permittivity,
      cover?.thickness,
    ].join(),
  (impedance, medium) => {
    const { thickness } = medium.substrate;
    return bisect((width) => analyseLine(width, medium).impedance - impedance, thickness / 100, thickness * 100);
  },
);

/** How much longer an open end acts than it is drawn: Kirschning, Jansen and Koster (1981). */
export function openEndExtension(width: Mm, medium: Medium): Mm {
  const { permittivity: er, thickness } = medium.substrate;
  const e = analyseLine(width, medium).static.effectivePermittivity;
  const u = width / thickness;
  const x1 = 0.434907 * ((e ** 0.81 + 0.26) / (e ** 0.81 - 0.189)) * ((u ** 0.8544 + 0.236) / (u ** 0.8544 + 0.87));
  const x2 = 1 + u ** 0.371 / (2.358 * er + 1);
  const x3 = 1 + (0.5274 * Math.atan(0.084 * u ** (1.9413 / x2))) / e ** 0.9236;
  const x4 = 1 + 0.0377 * Math.atan(0.067 * u ** 1.456) * (6 - 5 * Math.exp(0.036 * (1 - er)));
  const x5 = 1 - 0.218 * Math.exp(-7.5 * u);
  return (thickness * x1 * x3 * x5) / x4;
}

/** The fraction of a right-angle bend's diagonal to cut away: Douville and James (1978). */
export function optimalMitre(width: Mm, thickness: Mm): number {
  return 0.52 + 0.65 * Math.exp((-1.35 * width) / thickness);
}

/** In dB per mm. */
export interface LineLoss {
  readonly conductor: number;
  readonly dielectric: number;
}

/** In skin depths. The incremental-inductance rule needs copper this thick, so thinner copper is taken for it. */
const MIN_COPPER_THICKNESS = 3;

/**
 * The series resistance of a strip and its ground plane, in Ω/mm, by the incremental-inductance rule: Wheeler (1942).
 *
 *   R = Σ Rs/η0 · dZair/dn, as each face recedes by n
 */
export function seriesResistance(width: Mm, substrate: Substrate, surface: Surface, frequency: number): number {
  const copper = Math.max(substrate.copper, MIN_COPPER_THICKNESS * skinDepth(frequency));
  const receded = (inner: Mm, outer: Mm): number => {
    const inAir = { permittivity: 1, thickness: substrate.thickness + 2 * inner, copper: copper - inner - outer };
    return kirschningJansen(width - 2 * outer, inAir, frequency).static.impedance;
  };
  const step = Math.min(copper, width, substrate.thickness) / 100;
  const onLaminate = sheetResistance(surface.roughness, frequency) * (receded(step, 0) - receded(-step, 0));
  const exposed = finishResistance(surface, frequency) * (receded(0, step) - receded(0, -step));
  return (onLaminate + exposed) / (2 * step * FREE_SPACE_IMPEDANCE);
}

export function lineLoss(
  width: Mm,
  medium: Medium,
  lossTangent: number,
  surface: Surface = { roughness: 0 },
): LineLoss {
  const { impedance, effectivePermittivity: e } = analyseLine(width, medium).static;
  const er = medium.substrate.permittivity;
  const resistance = seriesResistance(width, medium.substrate, surface, medium.frequency);
  const filling = er > 1 ? (e - 1) / (er - 1) : 1;
  return {
    conductor: (DB_PER_NEPER * resistance) / (2 * impedance),
    dielectric: (DB_PER_NEPER * Math.PI * er * filling * lossTangent) / (Math.sqrt(e) * wavelength(medium.frequency)),
  };
}
