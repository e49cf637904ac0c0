// A feed as it was drawn: a tree of parts from one input.

import { around, corners, type Nm, type Point, reversed } from "../../base/geometry/point.ts";
import { type Ring, ringOf } from "../../base/geometry/region.ts";
import { circle } from "../../base/geometry/shape.ts";
import { item } from "../../base/lists.ts";
import type { DrawnElement, LayerShape } from "../elements/kind.ts";
import type { Part, Port, Run, SignalVia } from "../parts/part.ts";
import type { LayerName } from "../stack/arrangements.ts";
import type { Site } from "./sites.ts";

export interface JoinedPart extends Part {
  readonly entry: Port;
  /** The part that feeds it. */
  readonly parent?: JoinedPart;
}

/** Where the wave has come to, and how. */
export interface Arrival {
  readonly port: Port;
  readonly part?: JoinedPart;
  readonly runs: readonly Run[];
  /** Its share of the input's power, losses aside. */
  readonly power: number;
}

export interface Element extends Required<Omit<DrawnElement, "part" | "share">>, Pick<Arrival, "runs" | "power"> {
  readonly site: Site;
  /** The name of the element's port that this feed drives. */
  readonly port: string;
  /** The part that drives it. `runs` lead to this part's entry. */
  readonly part: JoinedPart;
}

/** The quarter-wave section in an arm of an unequal divider. */
export interface ArmSection {
  readonly at: Point;
  /** From the divider's axis to the section. */
  readonly setback: Nm;
}

export interface Feed {
  readonly net: string;
  readonly input: Port;
  readonly parts: readonly JoinedPart[];
  readonly elements: readonly Element[];
  /** Lines that end in another port. */
  readonly outputs: readonly Arrival[];
  readonly armSections: readonly ArmSection[];
}

export function partsOf({ feeds }: { readonly feeds: readonly Feed[] }): JoinedPart[] {
  return feeds.flatMap(({ parts }) => parts);
}

/** The input and then the outputs, each heading inward. */
export function portsOf({ input, outputs }: Feed): Port[] {
  return [input, ...outputs.map(({ port }) => ({ ...port, heading: reversed(port.heading) }))];
}

export function hasPart(plan: { readonly feeds: readonly Feed[] }, wanted: Part["kind"]): boolean {
  return partsOf(plan).some(({ kind }) => kind === wanted);
}

/** On one layer, or on all. */
export function slotsOf(elements: readonly Element[], layer?: LayerName): Ring[] {
  return elements.flatMap(({ slots }) => (layer ? ringsOn(layer, slots) : slots.map(({ ring }) => ring)));
}

/** Those of the ports behind the board, and those of the elements. */
export function signalViasOf(feeds: readonly Feed[]): (SignalVia & { readonly net: string })[] {
  return feeds.flatMap(({ net, parts, elements }) =>
    [...parts.flatMap(({ via }) => via ?? []), ...elements.flatMap(({ vias }) => vias)].map((via) => ({ ...via, net })),
  );
}

/** What those vias clear of the ground plane. */
export function antipadsOf(feeds: readonly Feed[]): Ring[] {
  return signalViasOf(feeds).map(({ centre, antipad }) => ringOf(circle(centre, antipad)));
}

/** A part's outline, and its pad. */
export function ringsOfPart({ outline, pad }: Part): Ring[] {
  return pad ? [outline, ringOf(circle(pad.centre, pad.diameter))] : [outline];
}

/** The rectangle round each radiator. */
export function patchesOf(elements: readonly Pick<Element, "radiators">[]): Ring[] {
  return elements.flatMap(({ radiators }) => radiators.map(({ envelope }) => envelope));
}

/** The rectangle round the driven patch. */
export function drivenEnvelope({ radiators }: Pick<Element, "radiators">): Ring {
  return item(radiators, 0).envelope;
}

export function ringsOn(layer: LayerName, shapes: readonly LayerShape[]): Ring[] {
  return shapes.filter((shape) => shape.layer === layer).map(({ ring }) => ring);
}

/** What another line must keep clear of besides the parts: slots, copper on the lines' own layer or near it, and vias. */
export function obstaclesOf(
  { islands = [], slots = [], vias = [], keepOuts = [] }: Omit<DrawnElement, "share">,
  layer: LayerName,
): Ring[] {
  const holes = vias.map(({ centre, antipad }) => corners(around(centre, antipad)));
  return [...slots.map(({ ring }) => ring), ...ringsOn(layer, islands), ...keepOuts, ...holes];
}

/** All that another line must keep clear of. */
export function copperOf(feeds: readonly Feed[]): Ring[] {
  return feeds.flatMap(({ parts, elements }) => [
    ...parts.flatMap(ringsOfPart),
    ...elements.flatMap((element) => obstaclesOf(element, element.part.entry.layer)),
  ]);
}

/** Whether any copper carries a wave along the board, and is not just a patch. */
export function hasLines(plan: { readonly feeds: readonly Feed[] }): boolean {
  return partsOf(plan).some(({ kind }) => kind !== "patch");
}
