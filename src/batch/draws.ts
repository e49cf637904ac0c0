// Random antennas of a batch. A seed gives the same ones on any machine.
import { sha256 } from "../hash.ts";
import type { Tolerance } from "./tolerances.ts";

/** A tolerance is this many standard deviations. What lies beyond it, the maker rejects. */
export const DEVIATIONS = 3;

/** By Box and Muller's method, from a hash, so that one tolerance's draws do not hang on which others there are. */
function normal(label: string): number {
  const hash = sha256(label);
  const uniform = (start: number): number => (Number.parseInt(hash.slice(start, start + 8), 16) + 0.5) / 2 ** 32;
  const value = Math.sqrt(-2 * Math.log(uniform(0))) * Math.cos(2 * Math.PI * uniform(8));
  return Math.abs(value) <= DEVIATIONS ? value : normal(hash);
}

/** Each tolerance's amount in one antenna, as a share of its size. */
export function drawOf(tolerances: readonly Tolerance[], seed: number, number: number): number[] {
  return tolerances.map(({ name, isOneSided }) => {
    const share = normal(`${seed} ${number} ${name}`) / DEVIATIONS;
    return isOneSided ? Math.abs(share) : share;
  });
}
