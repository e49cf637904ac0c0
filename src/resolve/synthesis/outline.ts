// The board as a part: the edge at which its line enters, and its holes.

import { arrangementOf } from "../../antenna/compile/stack.ts";
import type { PatchArray } from "../../antenna/network/array.ts";
import { hasGroups } from "../../antenna/network/lattice.ts";
import { portEdge } from "../../antenna/network/port-groups.ts";
import { nearestEdge } from "../../antenna/network/router.ts";
import { InputError } from "../../base/errors.ts";
import type { BoardSizes, Design, FixtureSizes, Given } from "../../schema/schema.ts";
import type { BoardEdge } from "../../schema/schema-outline.ts";
import { complete } from "./complete.ts";

function isSingleBoard({ stack }: PatchArray): boolean {
  return stack.boards.length === 1;
}

/** It shapes the feed, so it follows from the copper alone. */
export function feedEdgeOf(given: Given["board"], array: PatchArray): BoardEdge {
  const isFree = isSingleBoard(array) && !given.tongue;
  return given.feed_edge ?? (isFree ? (hasGroups(array.lattice) ? portEdge : nearestEdge)(array) : "bottom");
}

function usualHoles(given: Given, array: PatchArray, fixture: FixtureSizes): BoardSizes["holes"] {
  const { enabled, window_margin, screw_margin } = fixture;
  if (enabled || !isSingleBoard(array) || given.fixture.screw_pitch !== undefined) return "ring";
  const namesScrews = given.fixture.screw !== undefined || given.fixture.screw_margin !== undefined;
  const isSized = Boolean(given.board.width || given.board.height);
  // Holes that nobody asked for must not make a board larger, or a given size too small.
  return namesScrews || (!isSized && window_margin >= 4 * screw_margin) ? "corners" : "none";
}

export function refuseOutlineMisfit(design: Design): void {
  const { board, fixture } = design;
  const isHeld = fixture.enabled || arrangementOf(design).boards.length > 1;
  if (fixture.enabled && !board.tongue)
    throw new InputError({
      key: "board.tongue",
      message: "a board in a box reaches its connector on a tongue; remove this, or set fixture.enabled to false",
    });
  if (isHeld && board.holes === "none")
    throw new InputError({
      key: "board.holes",
      message: "screws hold these boards together or in their box; write corners or auto",
    });
  if ((isHeld || board.tongue) && board.feed_edge !== "bottom")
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
    tongue: fixture.enabled,
    ...given.board,
  });
}
