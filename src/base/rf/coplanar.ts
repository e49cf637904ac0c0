// The conductor-backed coplanar line, by conformal mapping (Ghione and Naldi, 1983). For a strip w between gaps g, on a
// laminate of thickness h, and with q(k) = K(k) / K(k′),
//
//   Z = η₀ / (2·√εeff·(q(k₁) + q(k₂))),   εeff = (q(k₁) + εr·q(k₂)) / (q(k₁) + q(k₂))
//   k₁ = w / (w + 2g),   k₂ = tanh(π·w / 4h) / tanh(π·(w + 2g) / 4h)

import type { Mm } from "../lengths.ts";
import { FREE_SPACE_IMPEDANCE, type LineProperties, type Substrate } from "./constants.ts";

function arithmeticGeometricMean(first: number, second: number): number {
  let a = first;
  let b = second;
  for (let step = 0; step < 30; step++) {
    const geometricMean = Math.sqrt(a * b);
    a = (a + b) / 2;
    b = geometricMean;
  }
  return a;
}

/** K(k)/K(k′), from K(k) = π / (2·AGM(1, k′)). */
function ellipticRatio(modulus: number): number {
  return arithmeticGeometricMean(1, modulus) / arithmeticGeometricMean(1, Math.sqrt(1 - modulus ** 2));
}

/** Quasi-static, with copper of no thickness, no lid and no via walls. */
export function groundedCoplanar(width: Mm, gap: Mm, { permittivity, thickness }: Substrate): LineProperties {
  const span = width + 2 * gap;
  const air = ellipticRatio(width / span);
  const scale = Math.PI / (4 * thickness);
  const laminate = ellipticRatio(Math.tanh(scale * width) / Math.tanh(scale * span));
  const effectivePermittivity = 1 + ((permittivity - 1) * laminate) / (air + laminate);
  return {
    impedance: FREE_SPACE_IMPEDANCE / (2 * Math.sqrt(effectivePermittivity) * (air + laminate)),
    effectivePermittivity,
  };
}
