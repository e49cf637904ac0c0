import { InputError } from "../../base/errors.ts";
import { AXES, type Axis } from "../../base/geometry/axis.ts";
import type { Mm } from "../../base/lengths.ts";
import { decimal } from "../../base/numbers.ts";
import type { PatchArray } from "./array.ts";
import { portsAlong } from "./lattice.ts";

/** Gerber's 32-bit coordinates reach twice this far; no fab's panel does. */
const MAX_BOARD_SIZE: Mm = 1000;

/** The key that makes a board too large, and what to do about it. */
export interface Oversize {
  readonly key: string;
  readonly remedy: string;
}

export function refuseHuge(width: Mm, height: Mm, { key, remedy }: Oversize): void {
  if (Math.max(width, height) <= MAX_BOARD_SIZE) return;
  throw new InputError({
    key,
    message: `makes a board of ${decimal(width, 1)} × ${decimal(height, 1)} mm, larger than any fab's panel: the limit is ${MAX_BOARD_SIZE}; ${remedy}`,
  });
}

/** For a board whose size the design gives. */
export function givenOversize(key: string): Oversize {
  return { key, remedy: `write ${MAX_BOARD_SIZE} or less` };
}

/** For a board that is no larger than its copper, connectors and margins need. */
export function neededOversize({ lattice, network }: PatchArray, width: Mm, height: Mm): Oversize {
  const longer: Axis = width > height ? "x" : "y";
  const ports = portsAlong(lattice.x) * portsAlong(lattice.y);
  const { positions } = lattice.x;
  const span = positions.length > 0 ? Math.max(...positions) - Math.min(...positions) : 0;
  const arraySize = Math.max(span, (lattice[longer].count - 1) * lattice[longer].pitch);
  if ((ports - 1) * network.port_spacing > Math.max(arraySize, MAX_BOARD_SIZE / 2))
    return { key: "network.port_spacing", remedy: "reduce it, or the number of ports" };
  if (longer === "x" && span > 0) return { key: "array.positions_x", remedy: "bring the columns closer together" };
  const axis = [longer, ...AXES].find((candidate) => lattice[candidate].count > 1);
  if (!axis) return { key: "frequency", remedy: "check its unit, or reduce the margins round the patch" };
  return { key: axis === "x" ? "array.columns" : "array.rows", remedy: `reduce it, or array.pitch_${axis}` };
}
