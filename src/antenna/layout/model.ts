import type { Stroke } from "../../base/geometry/paint.ts";
import { type Point, sizeOf } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { oriented } from "../../base/geometry/region.ts";
import { type Circle, type Contour, extentOfContour, flattened, type Shape } from "../../base/geometry/shape.ts";
import { groupBy, item, memberWhere } from "../../base/lists.ts";
import { sizeText } from "../../base/numbers.ts";
import type { Element } from "../network/feed.ts";
import type { Via } from "../parts/part.ts";
import type { LayerName } from "../stack/arrangements.ts";
import type { BoardStack, StackUp } from "../stack/stack.ts";
import type { Antenna } from "./antenna.ts";
import type { Plan, UnplatedHole } from "./plan.ts";

export type Side = "top" | "bottom";

export const SIDES: readonly Side[] = ["top", "bottom"];

export const GROUND_NET = "GND";

export interface Feature extends Stroke {
  readonly role: "conductor" | "via-pad" | "connector-pad" | "fiducial" | "marking" | "antipad" | "opening";
  /** Openings have none. */
  readonly net?: string;
}

export interface CopperLayer {
  readonly name: LayerName;
  readonly side: Side | "inner";
  /** As the fab counts, from 1 at the top. */
  readonly number: number;
  /** In the order of painting. */
  readonly features: readonly Feature[];
  /** What the features leave: the finished copper. */
  readonly copper: Region;
}

export interface MaskLayer {
  readonly side: Side;
  readonly openings: readonly Shape[];
}

/** A part that is reflowed onto a face of the board. */
export interface Placement {
  readonly kind: "connector" | "link";
  readonly reference: string;
  readonly side: Side;
  readonly centre: Point;
  /** The way that its signal contact points. */
  readonly heading: Point;
  /** Rectangles, which get solder paste. */
  readonly pads: readonly Shape[];
}

export type Hole = UnplatedHole | Via;

export interface Board extends BoardStack {
  readonly outline: Contour;
  /** Openings that are routed out of it. */
  readonly cutouts: readonly Contour[];
  /** Set on a panel: the routed slots round its boards. */
  readonly panelSlots?: readonly Contour[];
  /** Where copper may be. */
  readonly copperArea: Region;
  /** From the top down. */
  readonly layers: readonly CopperLayer[];
  readonly masks: readonly MaskLayer[];
  readonly placements: readonly Placement[];
  readonly holes: readonly Hole[];
  /** On a board without vias, where a connector's body joins the ground on its two faces. */
  readonly bonds: readonly Point[];
}

/** Copper that carries the signal: a feed's lines on one layer, or an element's island. */
export interface CircuitCopper {
  readonly kind: "lines" | "island";
  readonly layer: LayerName;
  readonly net: string;
  readonly region: Region;
  /** Those on which parts of its edge lie. */
  readonly circles: readonly Circle[];
}

/** All of the antenna's geometry. Every writer and every rule reads this. */
export interface Layout extends Plan {
  readonly antenna: Antenna;
  readonly stack: StackUp;
  readonly elements: readonly Element[];
  readonly circuit: readonly CircuitCopper[];
  /** From the back of the antenna to its front. */
  readonly boards: readonly Board[];
  /** The gaps in the lines that a 0 Ω link bridges. */
  readonly links: Region;
  /** The lines that the via fence follows. */
  readonly fence: readonly (readonly Point[])[];
}

/** What is known of a layout before its boards are painted. */
export type Planned = Pick<Layout, "antenna" | "stack" | "frame" | "launches">;

export function viasOf({ holes }: Pick<Board, "holes">): Via[] {
  return holes.filter((hole) => hole.use === "via");
}

export function isFeedVia(hole: Hole): boolean {
  return hole.use === "via" && hole.net !== GROUND_NET;
}

/** What a hole is for, as tables and findings name it. */
export function purposeOf(hole: Hole): Hole["use"] {
  return hole.use === "via" && hole.isMounting ? "mounting" : hole.use;
}

export function unplatedHolesOf({ holes }: Pick<Board, "holes">): UnplatedHole[] {
  return holes.filter((hole) => hole.use !== "via");
}

export function maskOn({ masks }: Board, side: CopperLayer["side"]): MaskLayer | undefined {
  return masks.find((mask) => mask.side === side);
}

/** The stencil of each side that has parts. */
export function pastesOf({ placements }: Board): MaskLayer[] {
  return [...groupBy(placements, ({ side }) => side)].map(([side, parts]) => ({
    side,
    openings: parts.flatMap(({ pads }) => pads),
  }));
}

export function hasLayer({ layers }: Board, layer: LayerName | undefined): boolean {
  return layers.some(({ name }) => name === layer);
}

export function hasInnerLayers({ boards }: Layout): boolean {
  return boards.some(({ layers }) => layers.some(({ side }) => side === "inner"));
}

export function boardWith({ boards }: Layout, layer: LayerName): Board {
  return memberWhere(boards, (board) => hasLayer(board, layer));
}

export function layerNamed(layout: Layout, layer: LayerName): CopperLayer {
  return memberWhere(boardWith(layout, layer).layers, ({ name }) => name === layer);
}

/** The board that carries the lines and the connectors. */
export function lineBoardOf(layout: Layout): Board {
  return boardWith(layout, layout.stack.lines.layer);
}

/** The board that faces the beam, and carries the patches if there are any. */
export function frontBoardOf({ boards }: Layout): Board {
  return item(boards, -1);
}

export function lineLayerOf(layout: Layout): CopperLayer {
  return layerNamed(layout, layout.stack.lines.layer);
}

/** The layers that a via passes, its first and last included. */
export function layersSpanned<Layer extends { readonly name: LayerName }>(
  layers: readonly Layer[],
  { from, to }: Pick<Via, "from" | "to">,
): Layer[] {
  const indexOf = (layer: LayerName): number => layers.findIndex(({ name }) => name === layer);
  return layers.slice(indexOf(from), indexOf(to) + 1);
}

export function circuitOn(
  { circuit }: Pick<Layout, "circuit">,
  layer: LayerName,
  kind?: CircuitCopper["kind"],
): Region {
  return circuit
    .filter((copper) => copper.layer === layer && (kind ?? copper.kind) === copper.kind)
    .flatMap(({ region }) => region);
}

/** The feeds' copper on the lines' layer. */
export function signalOf(layout: Pick<Layout, "circuit" | "stack">): Region {
  return circuitOn(layout, layout.stack.lines.layer, "lines");
}

/** The laminate's area. */
export function outlineRegion({ outline, cutouts }: Pick<Board, "outline" | "cutouts">): Region {
  return [outline, ...cutouts.map((cutout) => oriented(cutout, true))].map((contour) => flattened(contour));
}

/** All that the fab routs. */
export function profileOf({ outline, cutouts, panelSlots = [] }: Board): Contour[] {
  return [outline, ...cutouts, ...panelSlots];
}

/** As a sentence names it. */
export function boardName({ id }: Board): string {
  return id.replace("-", " ");
}

export function boardSize({ outline }: Board): string {
  return sizeText(sizeOf(extentOfContour(outline)));
}

/** The layout with another board in the place of the one that has its id. */
export function withBoard(layout: Layout, board: Board): Layout {
  return { ...layout, boards: layout.boards.map((old) => (old.id === board.id ? board : old)) };
}

/** With those of dummy columns. */
export function drawnElements({ elements, dummies = [] }: Pick<Layout, "elements" | "dummies">): Element[] {
  return [...elements, ...dummies.flatMap((dummy) => dummy.elements)];
}
