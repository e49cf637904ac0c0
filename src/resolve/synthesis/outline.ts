// The board as a part: the edge at which its line enters, and its holes.

import { standsOnConnector } from "../../antenna/compile/antenna.ts";
import { arrangementOf } from "../../antenna/compile/stack.ts";
import { LAUNCH_KINDS } from "../../antenna/launches/launcher.ts";
import type { PatchArray } from "../../antenna/network/array.ts";
import { portEdge } from "../../antenna/network/port-groups.ts";
import { nearestEdge } from "../../antenna/network/router.ts";
import { linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import { InputError } from "../../base/errors.ts";
import { dot, nm, point } from "../../base/geometry/point.ts";
import type { Mm } from "../../base/lengths.ts";
import { leastBy } from "../../base/lists.ts";
import { isInBox } from "../../schema/derived.ts";
import type { BoardSizes, Design, FixtureSizes, Given } from "../../schema/schema.ts";
import type { BoardEdge } from "../../schema/schema-outline.ts";
import { EDGES, INWARD, isOwnBoard } from "../../schema/schema-outline.ts";
import { complete } from "./complete.ts";

function isSingleBoard({ stack }: PatchArray): boolean {
  return stack.boards.length === 1;
}

/** A lone pad's side of the array, unless the feed's input faces away from that. */
function edgeToward([x, y]: readonly [Mm, Mm], array: PatchArray): BoardEdge {
  const entered = INWARD[nearestEdge(array)];
  return leastBy(
    EDGES.filter((edge) => dot(INWARD[edge], entered) >= 0),
    (edge) => dot(INWARD[edge], point(nm(x), nm(y))),
  );
}

function usualEdge(array: PatchArray): BoardEdge {
  const [pad, ...others] = array.network.port_positions;
  if (pad && others.length === 0) return edgeToward(pad, array);
  return portEdge(array);
}

/** Whether the port stands behind the board. One with a tab is solved with its line run to the edge. */
function needsNoEdge(launcher: Given["launcher"] & { readonly tab_offset?: Mm }): boolean {
  return LAUNCH_KINDS.some(({ name, isUpright }) => name === launcher.style && isUpright) && !launcher.tab_offset;
}

/** It shapes the feed, so it follows from the copper alone. */
export function feedEdgeOf({ board, launcher }: Given, array: PatchArray): BoardEdge {
  const isFree = (isSingleBoard(array) || isOwnBoard(board) || needsNoEdge(launcher)) && !board.tongue;
  return board.feed_edge ?? (isFree ? usualEdge(array) : "bottom");
}

function usualHoles(given: Given, array: PatchArray, fixture: FixtureSizes): BoardSizes["holes"] {
  const { enabled, window_margin, screw_margin } = fixture;
  if (enabled || !isSingleBoard(array) || given.fixture.screw_pitch !== undefined) return "ring";
  if (isOwnBoard(given.board)) return "none";
  const namesScrews = given.fixture.screw !== undefined || given.fixture.screw_margin !== undefined;
  const isSized = Boolean(given.board.width || given.board.height);
  // Holes that nobody asked for must not make a board larger, or a given size too small.
  return namesScrews || (!isSized && window_margin >= 4 * screw_margin) ? "corners" : "none";
}

export function refuseOutlineMisfit(design: Design): void {
  const { board, fixture } = design;
  const isStacked = arrangementOf(design).boards.length > 1;
  const isHeld = fixture.enabled || isStacked;
  const coversLines = fixture.enabled && !linesFaceBeam(arrangementOf(design));
  const isOwn = isOwnBoard(board);
  if (isOwn && board.tongue)
    throw new InputError({
      key: "board.tongue",
      message:
        "is made for a plain rectangle, with no outline, holes, keep-outs or offset of your own; set it to false",
    });
  if (
    board.tuning_pads !== "none" &&
    (isStacked || coversLines || board.tongue || !design.ground.vias || standsOnConnector(design))
  )
    throw new InputError({
      key: "board.tuning_pads",
      message:
        "needs a line on a single board, bonded or not, with no housing over it and no tongue, and vias to its ground plane; write none, or choose such an antenna",
    });
  if (isInBox(fixture) && !board.tongue)
    throw new InputError({
      key: "board.tongue",
      message: "a board in a box reaches its connector on a tongue; remove this, or set fixture.kind to tray",
    });
  if (isHeld && board.holes === "none")
    throw new InputError({
      key: "board.holes",
      message: "screws hold these boards together or in their housing; write corners or auto",
    });
  if (!isOwn && !needsNoEdge(design.launcher) && (isStacked || board.tongue) && board.feed_edge !== "bottom")
    throw new InputError({
      key: "board.feed_edge",
      message:
        "two boards, and a board with a tongue, are fed from the bottom; remove this, and turn the antenna with array.polarization",
    });
}

export function resolveOutline(given: Given, array: PatchArray, fixture: FixtureSizes): BoardSizes {
  return complete("board", {
    holes: usualHoles(given, array, fixture),
    feed_edge: array.feedEdge,
    tongue: isInBox(fixture),
    ...given.board,
  });
}
