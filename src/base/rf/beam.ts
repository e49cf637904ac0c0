import { item, leastBy, range } from "../lists.ts";

/** A pattern cut: levels in dB at ascending angles in degrees from broadside. */
export interface Cut {
  readonly angles: readonly number[];
  readonly levels: readonly number[];
}

export interface Beam {
  /** The peak's angle from broadside. */
  readonly squint: number;
  /** Between the half-power points; null when the cut never falls that far. */
  readonly beamwidth: number | null;
  /** The first sidelobe on each side that has one, in dB relative to the peak. */
  readonly firstSidelobes: readonly number[];
  readonly highestSidelobe: number | null;
}

const HALF_POWER = 10 * Math.log10(2);

/** Measures the beam in the forward half-space. */
export function measureBeam({ angles, levels }: Cut): Beam {
  const forward = range(angles.length).filter((index) => Math.abs(item(angles, index)) <= 90);
  const peak = leastBy(forward, (index) => -item(levels, index));
  const level = (index: number): number => item(levels, index) - item(levels, peak);
  const sides = [forward.filter((index) => index <= peak).reverse(), forward.filter((index) => index >= peak)];

  const [low, high] = sides.map((side) => {
    const at = side.findIndex((index) => level(index) <= -HALF_POWER);
    if (at < 1) return undefined;
    const inside = item(side, at - 1);
    const outside = item(side, at);
    const fraction = (level(inside) + HALF_POWER) / (level(inside) - level(outside));
    return item(angles, inside) + fraction * (item(angles, outside) - item(angles, inside));
  });
  const lobes = sides.map((side) => {
    const skirt = side.map(level);
    const beyond = skirt.findIndex((value) => value <= -HALF_POWER);
    const isLobePeak = (value: number, at: number): boolean =>
      value > item(skirt, at - 1) && value >= (skirt[at + 1] ?? -Infinity);
    return skirt.filter((value, at) => beyond > 0 && at > beyond && isLobePeak(value, at));
  });
  return {
    squint: item(angles, peak),
    beamwidth: low === undefined || high === undefined ? null : high - low,
    firstSidelobes: lobes.flatMap((side) => side.slice(0, 1)),
    highestSidelobe: lobes.flat().length > 0 ? Math.max(...lobes.flat()) : null,
  };
}
