// A microstrip by the static formulas of Hammerstad and Jensen (1980) and the dispersion of Kirschning and Jansen (1982):
//
//   εeff(f) = εr − (εr − εeff(0)) / (1 + P(f))
//
// Throughout, u is the strip's width over the substrate's thickness.

import type { Mm } from "../lengths.ts";
import { type DispersiveLine, FREE_SPACE_IMPEDANCE, type LineProperties, type Substrate } from "./constants.ts";

const { exp, log, sqrt, PI } = Math;

function airImpedance(u: number): number {
  const f = 6 + (2 * PI - 6) * exp(-((30.666 / u) ** 0.7528));
  return (FREE_SPACE_IMPEDANCE / (2 * PI)) * log(f / u + sqrt(1 + 4 / u ** 2));
}

/** Hammerstad and Jensen (1980), with their correction for copper thickness. */
function staticLine(u: number, { permittivity: er, thickness, copper }: Substrate): LineProperties {
  const t = copper / thickness;
  const widening = t > 0 ? (t / PI) * log(1 + (4 * Math.E * Math.tanh(sqrt(6.517 * u)) ** 2) / t) : 0;
  const ur = u + (widening * (1 + 1 / Math.cosh(sqrt(er - 1)))) / 2;
  const a = 1 + log((ur ** 4 + (ur / 52) ** 2) / (ur ** 4 + 0.432)) / 49 + log(1 + (ur / 18.1) ** 3) / 18.7;
  const b = 0.564 * ((er - 0.9) / (er + 3)) ** 0.053;
  const filled = (er + 1) / 2 + ((er - 1) / 2) * (1 + 10 / ur) ** (-a * b);
  return {
    impedance: airImpedance(ur) / sqrt(filled),
    effectivePermittivity: filled * (airImpedance(u + widening) / airImpedance(ur)) ** 2,
  };
}

/** Kirschning and Jansen (1982); `fn` is frequency × thickness in GHz·mm. */
function dispersedPermittivity(u: number, er: number, e0: number, fn: number): number {
  const p1 = 0.27488 + (0.6315 + 0.525 / (1 + 0.0157 * fn) ** 20) * u - 0.065683 * exp(-8.7513 * u);
  const p2 = 0.33622 * (1 - exp(-0.03442 * er));
  const p3 = 0.0363 * exp(-4.6 * u) * (1 - exp(-((fn / 38.7) ** 4.97)));
  const p4 = 1 + 2.751 * (1 - exp(-((er / 15.916) ** 8)));
  return er - (er - e0) / (1 + p1 * p2 * ((0.1844 + p3 * p4) * fn) ** 1.5763);
}

/** Jansen and Kirschning (1983); the terms keep the paper's numbers. */
function impedanceDispersion(u: number, er: number, e0: number, ef: number, fn: number): number {
  const r1 = 0.03891 * er ** 1.4;
  const r2 = 0.267 * u ** 7;
  const r3 = 4.766 * exp(-3.228 * u ** 0.641);
  const r4 = 0.016 + (0.0514 * er) ** 4.524;
  const r5 = (fn / 28.843) ** 12;
  const r6 = 22.2 * u ** 1.92;
  const r7 = 1.206 - 0.3144 * exp(-r1) * (1 - exp(-r2));
  const r8 = 1 + 1.275 * (1 - exp(-0.004625 * r3 * er ** 1.674 * (fn / 18.365) ** 2.745));
  const contrast = (er - 1) ** 6 / (1 + 10 * (er - 1) ** 6);
  const r9 = ((5.086 * r4 * r5) / (0.3838 + 0.386 * r4)) * (exp(-r6) / (1 + 1.2992 * r5)) * contrast;
  const r10 = 0.00044 * er ** 2.136 + 0.0184;
  const r11 = (fn / 19.47) ** 6 / (1 + 0.0962 * (fn / 19.47) ** 6);
  const r12 = 1 / (1 + 0.00245 * u ** 2);
  const r13 = 0.9408 * ef ** r8 - 0.9603;
  const r14 = (0.9408 - r9) * e0 ** r8 - 0.9603;
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: a fitted coefficient, as published
  const r15 = 0.707 * r10 * (fn / 12.3) ** 1.097;
  const r16 = 1 + 0.0503 * er ** 2 * r11 * (1 - exp(-((u / 15) ** 6)));
  const r17 = r7 * (1 - 1.1241 * (r12 / r16) * exp(-0.026 * fn ** 1.15656 - r15));
  // The fit has a pole near an effective permittivity of 1.02, where a line hardly disperses.
  return r13 * r14 > 0 ? (r13 / r14) ** r17 : 1;
}

export function kirschningJansen(width: Mm, substrate: Substrate, frequency: number): DispersiveLine {
  const u = width / substrate.thickness;
  const fn = frequency * substrate.thickness;
  const line = staticLine(u, substrate);
  const ef = dispersedPermittivity(u, substrate.permittivity, line.effectivePermittivity, fn);
  return {
    impedance: line.impedance * impedanceDispersion(u, substrate.permittivity, line.effectivePermittivity, ef, fn),
    effectivePermittivity: ef,
    static: line,
  };
}
