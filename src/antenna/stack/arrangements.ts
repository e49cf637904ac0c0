// The ways in which the design file's laminates are stacked. No other code names a board or a layer.

import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import type { BoardId, BoardSection, Laminate } from "../../schema/schema.ts";

export type LayerName = string;

export interface BoardPlan {
  readonly id: BoardId;
  /** The section of the design that gives the board's copper, finish and mask. */
  readonly section: BoardSection;
  /** In 3D models. */
  readonly colour: string;
  /** From the top down. */
  readonly plies: readonly PlyPlan[];
}

/** A ply has the sizes of a section of the design, but for those that a bonded stack gives it. */
export type PlyPlan =
  | { readonly copper: LayerName; readonly thickness?: Mm }
  | { readonly dielectric: BoardSection; readonly listed?: Partial<Laminate>; readonly isPrepreg?: boolean };

/** The upper and the lower layer of a via. */
export interface ViaSpan {
  readonly from: LayerName;
  readonly to: LayerName;
}

/** A copper layer, and the section that describes the laminate between it and the ground plane. */
export interface LayerUse {
  readonly layer: LayerName;
  readonly section: BoardSection;
  /** Set where other plies than that section's may lie between the two. */
  readonly isComposite?: boolean;
}

/** What the fab can do with a via. */
export interface ViaProcess {
  /** The vias that it drills, the shortest first. */
  readonly spans: readonly ViaSpan[];
  /** The deepest that it plates, in diameters. */
  readonly maxAspectRatio: number;
  /** From a via's wall to the copper of an inner layer. */
  readonly innerClearance: Mm;
}

/** What a kind of element needs of a bonded stack. */
export interface StackNeeds {
  /** Whether its lines lie on the last layer, and not among the patches. */
  readonly hasLinesBehind: boolean;
  /** Whether it draws on a layer between the patches and the ground plane. */
  readonly hasCoupler?: boolean;
}

/** A stack-up without its sizes. */
export interface Arrangement {
  /** From the top down, with `element.air_gap` between them. */
  readonly boards: readonly BoardPlan[];
  /** The copper layers of them all, from the top down. */
  readonly layers: readonly LayerName[];
  /** The ground plane that the lines and the patches work against. */
  readonly ground: LayerName;
  readonly lines: LayerUse;
  readonly patches?: LayerUse;
  readonly vias: ViaProcess;
  /** Whether the ground plane is within reach only where vias bring it to the surface. */
  readonly hasBuriedPlane: boolean;
  /** Whether a box can shield the lines and leave the patches open, with its ledge on the ground plane. */
  readonly fitsBox: boolean;
  /** An inner layer under the patches, for a feed that needs one. */
  readonly coupler?: LayerName;
}

export interface AntennaArrangement extends Arrangement {
  readonly patches: LayerUse;
}

const FEED_BOARD: BoardPlan = {
  id: "feed-board",
  section: "feed_board",
  colour: "#e8e2d0",
  plies: [{ copper: "ground" }, { dielectric: "feed_board" }, { copper: "feed" }],
};

export const PATCH_BOARD: BoardPlan = {
  id: "patch-board",
  section: "patch_board",
  colour: "#5b5148",
  plies: [{ copper: "patches" }, { dielectric: "patch_board" }],
};

const PATCHES: LayerUse = { layer: "patches", section: "patch_board" };

function throughVias(from: LayerName, to: LayerName): ViaProcess {
  return { spans: [{ from, to }], maxAspectRatio: Infinity, innerClearance: 0 };
}

export const LINES_ALONE: Arrangement = {
  boards: [FEED_BOARD],
  layers: ["ground", "feed"],
  ground: "ground",
  lines: { layer: "feed", section: "feed_board" },
  vias: throughVias("ground", "feed"),
  fitsBox: true,
  hasBuriedPlane: false,
};

/** The lines lie behind the ground plane, and the patches on a board of their own in front of it. */
export const TWO_BOARDS: AntennaArrangement = {
  ...LINES_ALONE,
  boards: [PATCH_BOARD, FEED_BOARD],
  layers: ["patches", "ground", "feed"],
  patches: PATCHES,
};

/** Lines and patches share the top of one board. */
export const ONE_BOARD: AntennaArrangement = {
  boards: [{ ...PATCH_BOARD, plies: [...PATCH_BOARD.plies, { copper: "ground" }] }],
  layers: ["patches", "ground"],
  ground: "ground",
  lines: PATCHES,
  patches: PATCHES,
  vias: throughVias("patches", "ground"),
  fitsBox: false,
  hasBuriedPlane: false,
};

/** The lines lie on top of the lower board, and the patches' board covers them. */
export const COVERED_LINES: AntennaArrangement = {
  ...TWO_BOARDS,
  boards: [PATCH_BOARD, { ...FEED_BOARD, plies: FEED_BOARD.plies.toReversed() }],
  layers: ["patches", "feed", "ground"],
  patches: { ...PATCHES, isComposite: true },
  vias: throughVias("feed", "ground"),
  fitsBox: false,
};

/** Whether the lines lie on the side that radiates, where a box would cover the patches. */
export function linesFaceBeam({ layers, lines, ground }: Pick<Arrangement, "layers" | "lines" | "ground">): boolean {
  return layers.indexOf(lines.layer) < layers.indexOf(ground);
}

export function hasCoveredLines(
  arrangement: Omit<Arrangement, "boards"> & { readonly boards: readonly unknown[] },
): boolean {
  return arrangement.boards.length > 1 && linesFaceBeam(arrangement);
}

/** The shortest via that the fab drills between two layers, which may run on past them; or else just the one that is wanted. */
export function drilledSpan(layers: readonly LayerName[], { spans }: ViaProcess, ends: readonly LayerName[]): ViaSpan {
  const places = ends.map((end) => layers.indexOf(end));
  const first = Math.min(...places);
  const last = Math.max(...places);
  const covering = spans.find(({ from, to }) => layers.indexOf(from) <= first && layers.indexOf(to) >= last);
  return covering ?? { from: item(layers, first), to: item(layers, last) };
}

export function usesSection({ boards }: Arrangement, section: BoardSection): boolean {
  return boards.some(({ plies }) =>
    plies.some((ply) => "dielectric" in ply && !ply.listed && ply.dielectric === section),
  );
}
