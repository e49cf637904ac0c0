import type { LoadedDesign } from "../../resolve/load/load.ts";
import { filesWith } from "../disk/overlay.ts";
import type { DesignSource } from "../library/loading.ts";
import { designSource, loadUnsized } from "../library/loading.ts";
import { edited } from "./document.ts";
import type { Edits } from "./protocol.ts";

/** A design file as a page first saw it, and what has been typed over it since. */
export interface Draft {
  readonly path: string;
  readonly base: string;
  readonly edits: Edits;
}

export function textOf({ base, path, edits }: Draft): string {
  return edited(base, path, edits);
}

/** The design as it would be if it were saved now. */
export function draftSource(draft: Draft): DesignSource {
  return designSource(draft.path, { set: [] }, filesWith(draft.path, textOf(draft)));
}

/** Nothing is solved. */
export function loadDraft(draft: Draft): LoadedDesign {
  return loadUnsized(draftSource(draft));
}
