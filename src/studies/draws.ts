// Monte Carlo samples of the tolerances, from a truncated normal distribution. By Box and Muller (1958),
//
//   z = √(−2·ln u₁)·cos(2π·u₂)
//
// is normal for uniform u₁ and u₂. Those come from a hash, so a seed gives the same samples on any machine.
import { sha256 } from "../base/hash.ts";
import type { Tolerance } from "./tolerances.ts";

/** A tolerance is this many standard deviations. What lies beyond it, the maker rejects. */
export const SIGMAS_PER_TOLERANCE = 3;

/** Keyed by a label, so that one tolerance's samples do not depend on which other tolerances there are. */
function truncatedNormal(label: string): number {
  const hash = sha256(label);
  const uniform = (start: number): number => (Number.parseInt(hash.slice(start, start + 8), 16) + 0.5) / 2 ** 32;
  const z = Math.sqrt(-2 * Math.log(uniform(0))) * Math.cos(2 * Math.PI * uniform(8));
  return Math.abs(z) <= SIGMAS_PER_TOLERANCE ? z : truncatedNormal(hash);
}

/** Each tolerance's deviation in one antenna, as a fraction of its size. */
export function drawOf(tolerances: readonly Tolerance[], seed: number, draw: number): number[] {
  return tolerances.map(({ name, isOneSided }) => {
    const deviation = truncatedNormal(`${seed} ${draw} ${name}`) / SIGMAS_PER_TOLERANCE;
    return isOneSided ? Math.abs(deviation) : deviation;
  });
}
