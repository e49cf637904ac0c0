import { type LoadedDesign, loadDesign, type Sizer } from "../../resolve/load/load.ts";
import type { Brief } from "../../resolve/synthesis/resolve.ts";
import type { Sizing } from "../../schema/sizing-outcome.ts";
import { edited } from "./document.ts";
import { filesWith } from "./overlay.ts";
import type { Edits } from "./protocol.ts";

/** A design file as a page first saw it, and what has been typed over it since. */
export interface Draft {
  readonly path: string;
  readonly base: string;
  readonly edits: Edits;
}

export interface SolvedSizes {
  readonly brief: Brief;
  readonly sizing: Sizing;
}

export function textOf({ base, path, edits }: Draft): string {
  return edited(base, path, edits);
}

/** The design as it would be if it were saved now. */
export function loadDraft(draft: Draft, sizer?: Sizer): LoadedDesign {
  return loadDesign(filesWith(draft.path, textOf(draft)), draft.path, [], sizer);
}
