// A design whose `board.outline` names a DXF file gets what that file shows, so that it resolves without the file.

import { basename } from "node:path";
import { InputError } from "../../base/errors.ts";
import { sha256 } from "../../base/hash.ts";
import { isSame } from "../../base/lists.ts";
import { memoized } from "../../base/memo.ts";
import type { BoardSizes } from "../../schema/schema.ts";
import type { GivenHole } from "../../schema/schema-outline.ts";
import { RECTANGLE } from "../../schema/schema-outline.ts";
import { dxfFault } from "../dxf/entities.ts";
import type { DxfOptions } from "../dxf/outline.ts";
import { boardInDxf } from "../dxf/outline.ts";
import type { Entry } from "./entries.ts";
import type { Files } from "./library.ts";
import { pathFrom } from "./library.ts";

/** In mm. A hole that the design gives this near to one of the file's takes its place, as to have it plated. */
const SAME_PLACE = 0.1;
const CACHED_FILES = 4;

/** A design is evaluated again for each trial of a remedy. */
const read = memoized(
  (text: string, options: DxfOptions) => JSON.stringify(options) + sha256(text),
  boardInDxf,
  CACHED_FILES,
);

function withGivenHoles(drawn: readonly GivenHole[], given: BoardSizes["holes"] = "none"): GivenHole[] {
  if (given === "corners" || given === "ring")
    throw dxfFault(`has holes of its own, and board.holes asks for others; set that to auto`);
  const listed = given === "none" ? [] : given;
  const isGiven = ({ at: [x, y] }: GivenHole): boolean =>
    listed.some(({ at }) => Math.hypot(at[0] - x, at[1] - y) < SAME_PLACE);
  return [...drawn.filter((hole) => !isGiven(hole)), ...listed];
}

function keysFrom(text: string, name: string, given: Partial<BoardSizes>): Partial<BoardSizes> {
  const { dxf_units = "file", dxf_layers = [], cut_outs = [] } = given;
  const unit = dxf_units === "file" ? undefined : dxf_units;
  const { outline, holes, cutouts, remarks } = read(text, { unit, layers: dxf_layers });
  return {
    outline,
    cut_outs: [...cutouts.filter((cutout) => !cut_outs.some((other) => isSame(other, cutout))), ...cut_outs],
    ...(holes.length > 0 && { holes: withGivenHoles(holes, given.holes) }),
    source: `${name.slice(-100)}, ${remarks.join("; ")}`,
  };
}

/** The keys of `board` that the file gives; none if `entry` names no file. */
export function drawnBoard(files: Files, given: Partial<BoardSizes>, entry: Entry | undefined): Partial<BoardSizes> {
  const reference = given.outline;
  if (!entry || typeof reference !== "string" || reference === RECTANGLE) return {};
  const { place, key, file } = entry;
  const text = files.read(pathFrom(file, reference));
  if (text === undefined)
    throw new InputError({
      place,
      key,
      message: `there is no file "${reference}"; a path counts from the file that holds it`,
    });
  try {
    return keysFrom(text, basename(reference), given);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError({ place, key, message: `${reference} ${error.message}` });
  }
}
