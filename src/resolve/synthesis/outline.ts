import { arrangementOf, isUpright } from "../../antenna/elements/chosen.ts";
import { portEdge } from "../../antenna/layout/port-groups.ts";
import { nearestEdge } from "../../antenna/layout/router.ts";
import { InputError } from "../../base/errors.ts";
import { hasPortGroups } from "../../schema/ports.ts";
import type { Design, Given } from "../../schema/schema.ts";
import type { Edge } from "../../schema/schema-outline.ts";

type Copper = Pick<Design, "array" | "network" | "element"> & Pick<Given, "coupon" | "stackup">;

function isLoneBoard(design: Copper): boolean {
  return arrangementOf(design).boards.length === 1;
}

/** It shapes the feed, so it follows from the copper alone. */
export function feedEdgeOf(given: Given["board"], copper: Copper): Edge {
  const isFree = arrangementOf(copper).patches && isLoneBoard(copper) && !given.tongue;
  return given.feed_edge ?? (isFree ? (hasPortGroups(copper) ? portEdge : nearestEdge)(copper) : "bottom");
}

function usualHoles(given: Given, design: Copper & Pick<Design, "fixture">): Design["board"]["holes"] {
  const { enabled, window_margin, screw_margin } = design.fixture;
  if (enabled || !isLoneBoard(design) || given.fixture.screw_pitch !== undefined) return "ring";
  const namesScrews = given.fixture.screw !== undefined || given.fixture.screw_margin !== undefined;
  const isSized = Boolean(given.board.width || given.board.height);
  // Holes that nobody asked for must not make a board larger, or a given size too small.
  return namesScrews || (!isSized && window_margin >= 4 * screw_margin) ? "corners" : "none";
}

function refuseMisfit(board: Design["board"], design: Copper & Pick<Design, "fixture">): void {
  const isHeld = design.fixture.enabled || !isLoneBoard(design);
  if (design.fixture.enabled && !board.tongue)
    throw new InputError({
      key: "board.tongue",
      message: "a board in a box reaches its connector on a tongue; remove this, or set fixture.enabled to false",
    });
  if (board.tongue && isUpright(design))
    throw new InputError({
      key: "board.tongue",
      message: "leads a line to a connector, and this patch stands on its own; remove this",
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

export function resolveOutline(given: Given, design: Copper & Pick<Design, "fixture">): Design["board"] {
  const board = {
    width: 0,
    height: 0,
    holes: usualHoles(given, design),
    feed_edge: feedEdgeOf(given.board, design),
    tongue: design.fixture.enabled,
    ...given.board,
  };
  if (arrangementOf(design).patches) refuseMisfit(board, design);
  return board;
}
