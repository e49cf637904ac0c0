import { InputError } from "../base/errors.ts";
import { range } from "../base/lists.ts";
import { radians, round } from "../base/numbers.ts";
import { type Complex, polar } from "../base/rf/complex.ts";
import { chebyshevWeights, taylorWeights } from "../base/rf/taper.ts";
import type { Design } from "./schema.ts";

export const AXES = ["x", "y"] as const;
export type Axis = (typeof AXES)[number];

export const UNTAPERED: Partial<Design["array"]> = {
  taper_x: "uniform",
  taper_y: "uniform",
  weights_x: [],
  weights_y: [],
};

export const UNTRIMMED: Trims = { level_trims_x: [], level_trims_y: [], phase_trims_x: [], phase_trims_y: [] };

export type Trims = Pick<Design["network"], `${"level" | "phase"}_trims_${Axis}`>;

export function countAlong(array: Design["array"], axis: Axis): number {
  return axis === "x" ? array.columns : array.rows;
}

/** Whether the elements along the polarization hang on one line. */
export function isSeries({ topology }: Partial<Pick<Design["network"], "topology">>): boolean {
  return (topology ?? "corporate") !== "corporate";
}

/** The field amplitude wanted of each column (x) or row (y), from the lowest coordinate up. */
export function weightsAlong(array: Design["array"], axis: Axis): readonly number[] {
  const [count, taper, given] = [countAlong(array, axis), array[`taper_${axis}`], array[`weights_${axis}`]];
  const key = `array.weights_${axis}`;
  if (taper === "given" && given.length !== count)
    throw new InputError({
      key,
      message: `has ${given.length} values; give ${count}, one for each ${axis === "x" ? "column" : "row"}`,
    });
  if (taper === "given") return given;
  if (given.length > 0)
    throw new InputError({
      key,
      message: `would be ignored, since array.taper_${axis} is ${taper}; remove one of the two`,
    });
  if (taper === "uniform") return range(count).map(() => 1);
  return (taper === "chebyshev" ? chebyshevWeights : taylorWeights)(count, array[`sidelobe_${axis}`]).map((weight) =>
    round(weight, 6),
  );
}

/** The beam's direction cosine along the axis. One element has no tilt. */
export function tiltSine(array: Design["array"], axis: Axis): number {
  return countAlong(array, axis) > 1 ? Math.sin(radians(array[`tilt_${axis}`])) : 0;
}

export function otherAxis(axis: Axis): Axis {
  return axis === "x" ? "y" : "x";
}

export function isTapered(array: Design["array"], axis: Axis): boolean {
  return new Set(weightsAlong(array, axis)).size > 1;
}

/** Whether the weights come from the axis's `sidelobe`. */
export function hasSidelobeLevel(array: Design["array"], axis: Axis): boolean {
  return array[`taper_${axis}`] !== "given" && isTapered(array, axis);
}

/** What each column's (x) or row's (y) weight is multiplied by in the feed. */
export function trimsAlong(
  { array, network }: Pick<Design, "array"> & { readonly network: Trims & Pick<Design["network"], "topology"> },
  axis: Axis,
): Complex[] {
  const count = countAlong(array, axis);
  const hasDividers = count > 1 && !(isSeries(network) && axis === feedAxis(array));
  const listed = (key: keyof Trims): readonly number[] => {
    const { length } = network[key];
    if (!hasDividers || length === 0 || length === count) return hasDividers ? network[key] : [];
    throw new InputError({
      key: `network.${key}`,
      message: `has ${length} values; give ${count}, one for each ${axis === "x" ? "column" : "row"}, or set it to auto`,
    });
  };
  const [levels, phases] = [listed(`level_trims_${axis}`), listed(`phase_trims_${axis}`)];
  return range(count).map((index) => polar(10 ** ((levels[index] ?? 0) / 20), radians(phases[index] ?? 0)));
}

/** The axis along which the lines enter the elements. It is that of a linear polarization. */
export function feedAxis({ polarization }: Partial<Design["array"]>): Axis {
  return polarization === "y" ? "y" : "x";
}

export function axesOf(array: Design["array"]): { along: Axis; across: Axis } {
  return { along: feedAxis(array), across: otherAxis(feedAxis(array)) };
}
