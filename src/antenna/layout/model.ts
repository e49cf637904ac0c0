import type { Stroke } from "../../base/geometry/paint.ts";
import { type Bounds, boundsOf, type Nm, type Point, sizeOf } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { type Circle, type Contour, flattened, type Shape } from "../../base/geometry/shape.ts";
import { groupBy, item, memberWhere } from "../../base/lists.ts";
import { sizeText } from "../../base/numbers.ts";
import type { Design } from "../../schema/schema.ts";
import type { Tip } from "../launches/chosen.ts";
import type { Port, Via } from "../parts/part.ts";
import type { LayerName } from "../stack/arrangements.ts";
import type { BoardStack, StackUp } from "../stack/stack.ts";
import type { Element, Feed } from "./feed.ts";
import type { Site } from "./sites.ts";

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
  readonly reference: string;
  readonly side: Side;
  readonly centre: Point;
  /** The way that its signal contact points. */
  readonly heading: Point;
  /** Rectangles, which get solder paste. */
  readonly pads: readonly Shape[];
}

export interface UnplatedHole extends Circle {
  /** A tie clamps the boards together between the elements. */
  readonly use: "screw" | "dowel" | "tie" | "connector";
  /** The diameter of the head that lies on the board. */
  readonly head?: Nm;
}

export type Hole = UnplatedHole | Via;

export interface Board extends BoardStack {
  readonly outline: Contour;
  /** Routed out of a panel. */
  readonly cutouts?: readonly Contour[];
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

/** The shape that all boards share, and the holes by which they are held. */
export interface Frame {
  readonly body: Bounds;
  /** Where the board with the lines reaches out to its connectors: below the body, and perhaps above it. */
  readonly tongues: readonly Bounds[];
  /** The board with the lines, where it has no tongue and is longer than the others to clear its connector. */
  readonly lineBody?: Bounds;
  /** What must lie open in front of the patches. */
  readonly window?: Bounds;
  /** Through every board. */
  readonly holes: readonly UnplatedHole[];
  readonly cornerRadius: Nm;
  /** The radius of the fillets where a tongue leaves the body. */
  readonly rootRadius: Nm;
}

/** The stretch of board that a connector needs before it: across the line, and in from the edge. */
export interface Landing {
  readonly width: Nm;
  readonly reach: Nm;
}

export interface AntennaFrame extends Frame {
  readonly landing: Landing;
}

/** What holds the boards. The layout is handed this, and knows no more of it. */
export interface Mounting {
  /** A frame round an antenna, whose lines run straight from `inputs` to the feed edge. */
  frameAround(patches: Bounds, network: Bounds, inputs: readonly Point[]): AntennaFrame;
  /** The frame of a board whose size is given. */
  frameWithin(board: Bounds): Frame;
  /** Further holes between the elements, clear of the `signal` copper. */
  tieHoles(frame: Frame, signal: Region, elements: readonly Element[]): UnplatedHole[];
  /** The key that lengthens a tongue. */
  readonly tongueKey: string;
  /** That of a connector in a wall, on a coupon. */
  readonly landing: Landing;
}

/** Where a line meets the board's edge, or ends before it. */
export interface Launch {
  readonly net: string;
  /** Heading into the board. */
  readonly port: Port;
  /** From the edge to the port, where the line ends inside the board. */
  readonly setback?: Nm;
  /** From the edge inward. Vias stand dense there; and if the line reaches the edge, so does all copper, bare of mask. */
  readonly contact: Bounds;
  /** False when the next port is too near for a connector. */
  readonly fitted: boolean;
  readonly tip?: Tip;
  /** Whether the line has notches, and so no tip. */
  readonly isNotched: boolean;
}

export interface Plan {
  readonly frame: Frame;
  /** Where elements are wanted. */
  readonly sites: readonly Site[];
  readonly feeds: readonly Feed[];
  /** Drawn like the feeds, but their inputs are open ends, and their elements are none of the array's. */
  readonly dummies?: readonly Feed[];
  /** The feeds' inputs come first. */
  readonly launches: readonly Launch[];
}

/** Copper that carries the signal: a feed's lines on one layer, or an element's island. */
export interface CircuitCopper {
  readonly kind: "lines" | "island";
  readonly layer: LayerName;
  readonly net: string;
  readonly region: Region;
}

/** All of the antenna's geometry. Every writer and every rule reads this. */
export interface Layout extends Plan {
  readonly design: Design;
  readonly stack: StackUp;
  readonly elements: readonly Element[];
  readonly circuit: readonly CircuitCopper[];
  /** From the back of the antenna to its front. */
  readonly boards: readonly Board[];
  /** The lines that the via fence follows. */
  readonly fence: readonly (readonly Point[])[];
}

export function viasOf({ holes }: Pick<Board, "holes">): Via[] {
  return holes.filter((hole) => hole.use === "via");
}

export function isFeedVia(hole: Hole): boolean {
  return hole.use === "via" && hole.net !== GROUND_NET;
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

export function outlineRegion({ outline }: Pick<Board, "outline">): Region {
  return [flattened(outline)];
}

/** As a sentence names it. */
export function boardName({ id }: Board): string {
  return id.replace("-", " ");
}

export function boardSize({ outline }: Board): string {
  return sizeText(sizeOf(boundsOf(outline)));
}

/** The layout with another board in the place of the one that has its id. */
export function withBoard(layout: Layout, board: Board): Layout {
  return { ...layout, boards: layout.boards.map((old) => (old.id === board.id ? board : old)) };
}

/** With those of dummy columns. */
export function drawnElements({ elements, dummies = [] }: Pick<Layout, "elements" | "dummies">): Element[] {
  return [...elements, ...dummies.flatMap((dummy) => dummy.elements)];
}
