import { InputError } from "../errors.ts";
import { range } from "../lists.ts";
import { round } from "../numbers.ts";
import { chebyshevWeights, taylorWeights } from "../rf/taper.ts";
import type { Design } from "./schema.ts";

export type Axis = "x" | "y";

export const UNTAPERED: Partial<Design["array"]> = {
  taper_x: "uniform",
  taper_y: "uniform",
  weights_x: [],
  weights_y: [],
};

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

/** The polarization's axis, and the other. */
export function axesOf({ polarization }: Design["array"]): { along: Axis; across: Axis } {
  return polarization === "x" ? { along: "x", across: "y" } : { along: "y", across: "x" };
}
