import type { Design, Laminate } from "../design/schema.ts";
import type { Stroke } from "../geometry/paint.ts";
import type { Bounds, Point } from "../geometry/point.ts";
import type { Region, Ring } from "../geometry/region.ts";
import type { Circle, Contour, Shape } from "../geometry/shape.ts";
import type { Feed } from "./feed.ts";

export type BoardId = "feed-board" | "patch-board";
export type Side = "top" | "bottom";

export const SIGNAL_NET = "RF";
export const GROUND_NET = "GND";

export interface Feature extends Stroke {
  readonly role: "conductor" | "via-pad" | "connector-pad" | "antipad" | "opening";
  /** Openings have none. */
  readonly net?: string;
}

export interface CopperLayer {
  readonly name: "feed" | "ground" | "patches";
  readonly side: Side;
  /** In the order of painting. */
  readonly features: readonly Feature[];
  /** What the features leave: the finished copper. */
  readonly copper: Region;
}

export interface MaskLayer {
  readonly side: Side;
  readonly openings: readonly Shape[];
}

export interface Hole extends Circle {
  /** Only vias are plated. A tie clamps the boards inside the window, and so has no hole in the box. */
  readonly use: "via" | "screw" | "dowel" | "tie" | "connector";
}

export interface Board {
  readonly id: BoardId;
  readonly laminate: Laminate;
  readonly outline: Contour;
  /** From the top down. */
  readonly layers: readonly CopperLayer[];
  readonly masks: readonly MaskLayer[];
  readonly holes: readonly Hole[];
}

export interface Element {
  readonly centre: Point;
  readonly patch: Ring;
  readonly slot: Ring;
  readonly net: string;
}

/** The plan that boards and box share. */
export interface Frame {
  /** The patch board, and the feed board without its tongue. */
  readonly body: Bounds;
  /** The part of the feed board that reaches the connector. */
  readonly tongue: Bounds;
  readonly window: Bounds;
  /** Through both boards. */
  readonly holes: readonly Hole[];
}

/** All of the antenna's geometry, in nm. Every writer and every rule reads this. */
export interface Layout {
  readonly design: Design;
  readonly feed: Feed;
  /** The feed network's copper. */
  readonly signal: Region;
  readonly elements: readonly Element[];
  readonly frame: Frame;
  readonly feedBoard: Board;
  readonly patchBoard: Board;
  /** The lines that the via fence follows. */
  readonly fence: readonly (readonly Point[])[];
}

export function boardsOf({ feedBoard, patchBoard }: Layout): Board[] {
  return [feedBoard, patchBoard];
}

export function viasOf({ holes }: Board): Hole[] {
  return holes.filter(({ use }) => use === "via");
}

export function unplatedHolesOf({ holes }: Board): Hole[] {
  return holes.filter(({ use }) => use !== "via");
}

export function layerOf(board: Board, name: CopperLayer["name"]): CopperLayer {
  const layer = board.layers.find((candidate) => candidate.name === name);
  if (!layer) throw new Error(`${board.id} has no ${name} layer`);
  return layer;
}
