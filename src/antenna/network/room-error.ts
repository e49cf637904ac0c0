import { InputError } from "../../base/errors.ts";
import { AXES, type Axis } from "../../base/geometry/axis.ts";
import type { Mm } from "../../base/lengths.ts";
import { roundUpTo } from "../../base/numbers.ts";

/** A stretch of line is too short for the bends and dividers at its ends. */
export class RoomError extends InputError {
  /** Without a remedy. */
  readonly fault: string;
  readonly shortfall: Mm;
  /** The axis whose pitch is to blame, if one is. */
  readonly axis: Axis | undefined;

  constructor(key: string, fault: string, shortfall: Mm) {
    const remedy = key === "network.input_offset" ? "reduce it" : "increase it, or shorten the dividers";
    super({ key, message: `${fault}; ${remedy}` });
    this.fault = fault;
    this.shortfall = shortfall;
    this.axis = AXES.find((axis) => key === `array.pitch_${axis}`);
  }
}

/** How many wider pitches are tried. Under a steep tilt, a wider one moves the dividers as far as it frees them. */
export const PITCH_TRIALS = 16;

/** The next pitch to try. Each arm of a divider gains half of what the pitch does. */
export function widerPitch(pitch: Mm, shortfall: Mm): Mm {
  return roundUpTo(pitch + Math.max(2 * shortfall, pitch / 100), 0.01);
}
