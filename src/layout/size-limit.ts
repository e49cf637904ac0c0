import { InputError } from "../errors.ts";
import type { Mm } from "../lengths.ts";

/** Gerber's 32-bit coordinates reach twice this far; no fab's panel does. */
const MAX_BOARD_SIZE: Mm = 1000;

/** The refusal names the array's longer side, unless `key` is given. */
export function refuseHuge(width: Mm, height: Mm, key = width > height ? "array.columns" : "array.rows"): void {
  if (Math.max(width, height) <= MAX_BOARD_SIZE) return;
  throw new InputError({
    key,
    message: `makes a board of ${Math.round(width)} × ${Math.round(height)} mm, larger than any fab's panel: the limit is ${MAX_BOARD_SIZE}; reduce it, or the pitch`,
  });
}
