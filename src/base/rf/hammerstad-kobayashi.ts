// A microstrip by Hammerstad's static formulas and Kobayashi's dispersion:
//
//   εeff(f) = εr − (εr − εeff(0)) / (1 + (f / fa)^m),   Z(f) = Z_air / √εeff(f)
//
// It follows Appendix A of Akgün (2006), with its misprints corrected after the program in its Appendix B.

import type { Mm } from "../lengths.ts";
import type { DispersiveLine, Substrate } from "./constants.ts";

const { exp, log, sqrt, PI } = Math;

/** Eq. A.1: the width of a flat strip that acts like the thick one. */
export function effectiveWidth(width: Mm, { thickness, copper }: Substrate): Mm {
  if (copper === 0) return width;
  const reach = width / thickness <= 1 / (2 * PI) ? 4 * PI * width : 2 * thickness;
  return width + 0.398 * copper * (1 + log(reach / copper));
}

/** Eq. A.4, after Kobayashi. It takes the drawn width, not the effective one. */
function dispersedPermittivity(width: Mm, substrate: Substrate, e0: number, frequency: number): number {
  const { permittivity: er, thickness } = substrate;
  if (er <= e0 || e0 <= 1) return e0;
  const u = width / thickness;
  const fb = (47.746 * Math.atan(er * sqrt((e0 - 1) / (er - e0)))) / (thickness * sqrt(er - e0));
  const fa = fb / (0.75 + (0.75 - 0.332 * er ** -1.73) * u);
  const m0 = 1 + 1 / (1 + sqrt(u)) + 0.32 * (1 + sqrt(u)) ** -3;
  const mc = u <= 0.7 ? 1 + (1.4 * (0.15 - 0.235 * exp((-0.45 * frequency) / fa))) / (1 + u) : 1;
  return er - (er - e0) / (1 + (frequency / fa) ** Math.min(m0 * mc, 2.32));
}

export function hammerstadKobayashi(width: Mm, substrate: Substrate, frequency: number): DispersiveLine {
  const { permittivity: er, thickness, copper } = substrate;
  const we = effectiveWidth(width, substrate);
  const u = we / thickness;
  // Eq. A.2, in units of ε0, and eq. A.3.
  const airCapacitance = u <= 1 ? (2 * PI) / log(8 / u + u / 4) : u + 1.393 + 0.667 * log(u + 1.444);
  const narrowStrip = u < 1 ? 0.02 * (er - 1) * (1 - u) ** 2 : 0;
  const e0 =
    (er + 1) / 2 + (er - 1) / 2 / sqrt(1 + 12 / u) + narrowStrip - (0.217 * (er - 1) * copper) / sqrt(we * thickness);
  const ef = dispersedPermittivity(width, substrate, e0, frequency);
  // The thesis rounds the impedance of free space to 120π.
  const airImpedance = (120 * PI) / airCapacitance;
  return {
    impedance: airImpedance / sqrt(ef),
    effectivePermittivity: ef,
    static: { impedance: airImpedance / sqrt(e0), effectivePermittivity: e0 },
  };
}
