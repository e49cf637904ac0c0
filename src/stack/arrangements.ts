// The ways in which the design file's laminates are stacked. No other code names a board or a layer.
import type { BoardId, BoardSection } from "../design/schema.ts";

export type LayerName = string;

export interface BoardPlan {
  readonly id: BoardId;
  /** The section of the design that gives the board's copper, finish and mask. */
  readonly section: BoardSection;
  /** In 3D models. */
  readonly colour: string;
  /** From the top down. */
  readonly plies: readonly ({ readonly copper: LayerName } | { readonly dielectric: BoardSection })[];
}

/** A copper layer, and the section that describes the laminate between it and the ground plane. */
export interface LayerUse {
  readonly layer: LayerName;
  readonly section: BoardSection;
}

/** A stack-up without its sizes. */
export interface Arrangement {
  /** From the top down, with `element.air_gap` between them. */
  readonly boards: readonly BoardPlan[];
  /** The ground plane that the lines and the patches work against. */
  readonly ground: LayerName;
  readonly lines: LayerUse;
  readonly patches?: LayerUse;
}

export type AntennaArrangement = Required<Arrangement>;

const FEED_BOARD: BoardPlan = {
  id: "feed-board",
  section: "feed_board",
  colour: "#e8e2d0",
  plies: [{ copper: "ground" }, { dielectric: "feed_board" }, { copper: "feed" }],
};

const PATCH_BOARD: BoardPlan = {
  id: "patch-board",
  section: "patch_board",
  colour: "#5b5148",
  plies: [{ copper: "patches" }, { dielectric: "patch_board" }],
};

const PATCHES: LayerUse = { layer: "patches", section: "patch_board" };

export const LINES_ALONE: Arrangement = {
  boards: [FEED_BOARD],
  ground: "ground",
  lines: { layer: "feed", section: "feed_board" },
};

/** The lines lie behind the ground plane, and the patches on a board of their own in front of it. */
export const TWO_BOARDS: AntennaArrangement = { ...LINES_ALONE, boards: [PATCH_BOARD, FEED_BOARD], patches: PATCHES };

/** Lines and patches share the top of one board. */
export const ONE_BOARD: AntennaArrangement = {
  boards: [{ ...PATCH_BOARD, plies: [...PATCH_BOARD.plies, { copper: "ground" }] }],
  ground: "ground",
  lines: PATCHES,
  patches: PATCHES,
};

/** Whether the lines lie on the side that radiates, where a box would cover the patches. */
export function linesFaceBeam({ boards, lines, ground }: Arrangement): boolean {
  const layers = boards.flatMap(({ plies }) => plies.flatMap((ply) => ("copper" in ply ? ply.copper : [])));
  return layers.indexOf(lines.layer) < layers.indexOf(ground);
}

export function usesSection({ boards }: Arrangement, section: BoardSection): boolean {
  return boards.some(({ plies }) => plies.some((ply) => "dielectric" in ply && ply.dielectric === section));
}
