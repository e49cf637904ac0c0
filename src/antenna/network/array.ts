// The elements on their lattice, and the network that joins them: all that routing and drawing a feed read.

import type { Axis } from "../../base/geometry/axis.ts";
import { otherAxis } from "../../base/geometry/axis.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import type { Complex } from "../../base/rf/complex.ts";
import type { Polarization } from "../../base/rf/polarization.ts";
import type { FabRules, NetworkSizes } from "../../schema/schema.ts";
import type { BoardEdge } from "../../schema/schema-outline.ts";
import type { ElementPort, PatchElement } from "../elements/element.ts";
import type { ElementKind } from "../elements/kind.ts";
import type { StackUp } from "../stack/stack.ts";
import type { Lattice, LatticeAxis } from "./lattice.ts";
import { groupLattice, hasGroups } from "./lattice.ts";
import type { FeedLine } from "./line.ts";
import type { Branch } from "./route.ts";
import type { GridLines } from "./sites.ts";

export interface PatchArray {
  /** The centre of the band, in GHz. */
  readonly frequency: number;
  readonly polarization: Polarization;
  readonly stack: StackUp;
  readonly element: PatchElement;
  /** The port of the elements that this network drives. */
  readonly port: ElementPort;
  readonly lattice: Lattice;
  readonly topology: Topology;
  readonly network: NetworkSizes;
  /** The network's plain line. */
  readonly line: FeedLine;
  /** The line at the connector: the plain one, or a 50 Ω lead that a transformer joins to it. */
  readonly lead: FeedLine;
  /** Where the line enters the board. */
  readonly feedEdge: BoardEdge;
  readonly rules: FabRules;
  /** Set where each element has its own port behind the board. */
  readonly portRoom?: PortRoom;
  readonly secondGroup?: SecondGroup;
}

/** Columns that have other patches than the first, or another number of them. */
export interface SecondGroup extends Pick<PatchArray, "element" | "port"> {
  /** Their indices, from -x on. */
  readonly columns: readonly number[];
  readonly y: LatticeAxis;
}

/** The array as if all its columns were like this one. */
export function likeColumn<Array extends PatchArray>(array: Array, column: number): Array {
  if (!array.secondGroup?.columns.includes(column)) return array;
  const { element, port, y } = array.secondGroup;
  return { ...array, element, port, lattice: { ...array.lattice, y } };
}

/** What an element's own port takes. */
export interface PortRoom {
  /** From the port to where the line enters the element. */
  readonly run: Nm;
  /** How far its copper on the lines' layer reaches back from the port, and to each side. */
  readonly back: Nm;
  readonly aside: Nm;
  /** Its ground on the last layer, along the line and across it. */
  readonly length: Nm;
  readonly width: Nm;
}

/** The columns or rows of a subarray, as the router sees them. */
export interface GridLine extends GridLines {
  readonly drives: readonly Complex[];
  /** Of the drives, in radians, without a jump of a whole turn from one to the next. */
  readonly phases: readonly number[];
  /** That of the pitch. */
  readonly key: string;
  readonly pitch: Nm;
}

/** A subarray, turned so that its lines enter the elements along +x. */
export interface Grid {
  readonly array: PatchArray;
  readonly net: string;
  readonly along: GridLine;
  readonly across: GridLine;
  /** How far to the left of an element's centre its line runs. */
  readonly aside: Nm;
}

/** South is toward the grid's -y, and west toward its -x. */
export type BusSide = "south" | "west";

/** Levels of dividers outside the array. */
export interface Bus {
  /** The key that parts the branches. */
  readonly key: string;
  readonly side: BusSide;
  /** The coordinate of the level that is nearest the branches. */
  readonly innermost: Nm;
}

/** What one port drives, for the choice of a topology. */
export interface GroupShape {
  /** The numbers of elements along the lines that enter them, and across those. */
  readonly along: number;
  readonly across: number;
  readonly polarization: Polarization;
  readonly kind: ElementKind;
}

/** A way to join the elements of one port. docs/architecture.md walks through adding one. */
export interface Topology {
  readonly name: string;
  /** For the help of `network.routing`. */
  readonly summary: string;
  /** The key that asks for it, and with which values. Where two do, the earlier of these keys holds. */
  readonly chosenBy: {
    readonly key: "network.topology" | "array.rotation" | "network.routing";
    readonly values: readonly string[];
  };
  /** The only value of `network.routing` that it goes with, if it has one. */
  readonly routing?: string;
  /** How it feeds neighbours along their lines. */
  readonly joinsAlong: LatticeAxis["joinedBy"];
  /** In degrees: how far its elements' phases may differ, unless the design says otherwise. */
  readonly phaseSpread: number;
  /** Whether its elements' reflections cancel at the input, so that the array's match cannot tell their sizes. */
  readonly cancelsReflections?: boolean;
  /** Why it cannot feed such a group, with the remedy. */
  misfit(group: GroupShape): string | undefined;
  /** The branches that a bus joins into the whole network, and that bus. */
  route(grid: Grid): { branches: Branch[]; bus: Bus };
  busSide(along: number, across: number): BusSide;
  /** The most elements, along and across, of the cell that is drawn to measure the room that it needs. */
  readonly cell: { readonly along: number; readonly across: number };
  /** Its offsets that depend on the pitch, as small as they can be with `space` beside the lines. */
  closestOffsets?(array: PatchArray, space: Mm): Partial<NetworkSizes>;
  /** The same for its route, if that puts a part midway where there is room to spare. */
  routeClosest?(grid: Grid): { branches: Branch[]; bus: Bus };
  /** By how many pitches' worth of a tilt's shift a stem between the elements can move. Left out, by one. */
  shiftedPitches?(array: PatchArray, axis: Axis): number;
  /** The pitch along the lines, if it sets the elements' phases. */
  pitchInPhase?(array: PatchArray): Mm | undefined;
  /** The least pitch along the lines with offsets that were given. */
  pitchPastOffsets?(array: PatchArray, given: Partial<NetworkSizes>, pitch: Mm): Mm;
  /** Other sizes with which it may fit a smaller pitch than `needed`, along the lines. */
  detours?(array: PatchArray, needed: Mm): Partial<NetworkSizes>[];
  /** From the lowest row's centre down to the end of a turned element's copper, if it turns any. */
  reachBelow?(array: PatchArray): Mm;
  /** From an element's centre to what the line that turns toward it must keep clear of. Left out, all of the element. */
  armClearance?(array: PatchArray): Mm;
}

/** The axis along which the lines enter the elements, and the other. */
export function axesOf({ port }: Pick<PatchArray, "port">): { along: Axis; across: Axis } {
  return { along: port.axis, across: otherAxis(port.axis) };
}

/** The array as the network of each of its elements' ports sees it. */
export function throughEachPort<Array extends PatchArray>(array: Array): Array[] {
  return array.element.ports.map((port) => (port === array.port ? array : { ...array, port }));
}

/** What one of several ports drives. */
export function portGroup<Array extends PatchArray>(array: Array): Array {
  return hasGroups(array.lattice) ? { ...withoutPads(array), lattice: groupLattice(array.lattice) } : array;
}

export function groupShapeOf(array: PatchArray): GroupShape {
  const { along, across } = axesOf(array);
  const lattice = groupLattice(array.lattice);
  const { polarization, element } = array;
  return { along: lattice[along].count, across: lattice[across].count, polarization, kind: element.kind };
}

/** Between a line and another, or an element that it does not feed. */
export function usualSpace({ min_line_spacing, min_gap }: FabRules): Mm {
  return Math.max(min_line_spacing, min_gap);
}

/** Whether the lines end at given places, and not at the feed edge. */
export function endsOnPads({
  network,
}: {
  readonly network: { readonly port_positions?: readonly unknown[] };
}): boolean {
  return (network.port_positions ?? []).length > 0;
}

/** With its lines led to the feed edge. */
export function withoutPads<Array extends PatchArray>(array: Array): Array {
  return endsOnPads(array) ? { ...array, network: { ...array.network, port_positions: [] } } : array;
}
