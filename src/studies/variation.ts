// A delivered antenna against its design: other laminates, a gap, and copper that is etched or displaced.
import type { AsMade } from "../analysis/predict/as-made.ts";
import type { Drawn } from "../analysis/predict/model.ts";
import { compile } from "../antenna/compile/antenna.ts";
import type { Design } from "../schema/schema.ts";

/** A drawn antenna with its design, whose values a study varies. */
export interface Specimen extends Drawn {
  readonly design: Design;
}

export interface Variation extends Omit<AsMade, "antenna"> {
  /** With the laminates and the gap as they came. */
  readonly design: Design;
}

export function asDrawn(design: Design): Variation {
  return { design, etch: new Map(), offsets: new Map() };
}

export function asMade({ design, etch, offsets }: Variation): AsMade {
  return { antenna: compile(design), etch, offsets };
}
