// Cuts a feed into plain lines, and the pieces between them: discontinuities and elements, which need a field solution.
//
//   ──── line ────┤ divider ├──── line ────┤ bend ├── line ──┤ slot, patch and stub │

import type { Launch } from "../../antenna/layout/plan.ts";
import type { Element, Feed, JoinedPart } from "../../antenna/network/feed.ts";
import type { Port, Pose } from "../../antenna/parts/part.ts";
import type { LayerName } from "../../antenna/stack/arrangements.ts";
import { between, cross, distance, dot, type Mm, type Nm, nm, reversed } from "../../base/geometry/point.ts";
import { counterClockwise, type Ring, ringArea } from "../../base/geometry/region.ts";
import { groupBy, item, leastBy } from "../../base/lists.ts";
import type { Lead, Shapes } from "../moment/discretization.ts";
import { type Face, heightAboveGround } from "../moment/layers.ts";
import { directionInPiece, type Placement, pointInPiece } from "../moment/placement.ts";
import type { Layering } from "./strata.ts";
import { viaShapes } from "./vias.ts";

export interface LineBlock extends Pose {
  readonly kind: "line";
  readonly face: Face;
  readonly width: Nm;
  readonly length: Nm;
  /** What it feeds, or the index of the launch at which it ends. */
  readonly next: readonly [Block | number];
}

export interface PieceBlock {
  readonly kind: "piece";
  /** In local coordinates, so that congruent pieces are solved once. */
  readonly shapes: Shapes;
  readonly placement: Placement;
  readonly elements: readonly Element[];
  /** For each of its leads but the first. */
  readonly next: readonly Block[];
}

export type Block = LineBlock | PieceBlock;

/** In substrate thicknesses. Over a shorter line, the discontinuities at its ends couple by their near fields. */
const SHORTEST_LINE = 1.5;
/** In guided wavelengths: the shortest line into an element in front of the ground plane, since a patch's near field reaches farther. */
const SHORTEST_BEFORE_PATCH = 0.3;

/** The width and length of a part that is a rectangle from its entry to its one exit. */
function rectangleOf({ outline, entry, exits, kind }: JoinedPart): { width: Nm; length: Nm } | undefined {
  const [exit] = exits;
  if (!exit || exits.length > 1 || kind === "patch" || outline.length !== 4) return undefined;
  const across = outline.map((corner) => cross(entry.heading, between(entry.at, corner)));
  const width = Math.max(...across) - Math.min(...across);
  const length = dot(entry.heading, between(entry.at, exit.port.at));
  const isCentred = Math.abs(Math.max(...across) + Math.min(...across)) <= 1;
  return isCentred && Math.abs(ringArea(outline) - width * length) <= length ? { width, length } : undefined;
}

function byPosition(a: { x: Nm; y: Nm }, b: { x: Nm; y: Nm }): number {
  return a.x - b.x || a.y - b.y;
}

function canonical(ring: Ring): Ring {
  const ordered = counterClockwise(ring);
  const first = ordered.indexOf(item(ordered.toSorted(byPosition), 0));
  return [...ordered.slice(first), ...ordered.slice(0, first)];
}

/** The piece in the frame of its first lead, mirrored if need be so that mirror images share one solution. */
function inLocalFrame(shapes: Shapes, elements: readonly Element[], next: readonly Block[]): PieceBlock {
  const first = item(shapes.leads, 0);
  const withHandedness = (handedness: number): PieceBlock => {
    const placement = { origin: first.at, heading: reversed(first.heading), handedness };
    const localLead = (lead: Lead): Lead => ({
      ...lead,
      at: pointInPiece(placement, lead.at),
      heading: directionInPiece(placement, lead.heading),
    });
    const onward = next
      .map((block, index) => ({ block, lead: localLead(item(shapes.leads, index + 1)) }))
      .sort((a, b) => byPosition(a.lead.at, b.lead.at));
    const outlines = shapes.outlines
      .map(({ face, ring }) => ({ face, ring: canonical(ring.map((corner) => pointInPiece(placement, corner))) }))
      .sort((a, b) => a.face - b.face || byPosition(item(a.ring, 0), item(b.ring, 0)));
    const vias = shapes.vias.map((via) => ({ ...via, centre: pointInPiece(placement, via.centre) }));
    const leads = [localLead(first), ...onward.map(({ lead }) => lead)];
    return {
      kind: "piece",
      shapes: { outlines, vias, leads },
      placement,
      elements,
      next: onward.map(({ block }) => block),
    };
  };
  const direct = withHandedness(1);
  const mirrored = withHandedness(-1);
  return JSON.stringify(direct.shapes) <= JSON.stringify(mirrored.shapes) ? direct : mirrored;
}

/** The feed from its input on. A launch's tip belongs to the connector, so plain line takes its place. */
export function blocksOf(
  feed: Feed,
  launches: readonly Launch[],
  { strata, faces }: Layering,
  guidedWavelength: Mm,
): Block {
  const children = groupBy(feed.parts, ({ parent }) => parent);
  const driven = groupBy(feed.elements, ({ part }) => part);
  const faceOf = (layer: LayerName): Face => faces.get(layer) ?? 0;
  const isTip = ({ outline }: JoinedPart): boolean =>
    launches.some(({ port, tip }) => {
      const tipLength = tip ? nm(tip.length) + nm(tip.taper) : 0;
      const isWithin = (corner: Ring[number]): boolean =>
        dot(port.heading, between(port.at, corner)) <= tipLength &&
        distance(port.at, corner) <= tipLength + port.width + nm(tip?.width ?? 0);
      return outline.every(isWithin);
    });
  // A piece's leads are taken as semi-infinite, and this line's would run through the patch beside it.
  const turnsBackToPatch = (part: JoinedPart): boolean => {
    let onward = children.get(part)?.[0];
    while (onward && onward.kind !== "divider" && !driven.has(onward)) onward = children.get(onward)?.[0];
    if (!onward || !driven.has(onward)) return false;
    return (
      dot(onward.entry.heading, part.entry.heading) < 0 &&
      distance(onward.entry.at, part.entry.at) < nm(guidedWavelength)
    );
  };
  const asLine = (part: JoinedPart): { width: Nm; length: Nm } | undefined => {
    if (isTip(part)) return { width: feed.input.width, length: distance(part.entry.at, item(part.exits, 0).port.at) };
    if (turnsBackToPatch(part)) return undefined;
    const rectangle = rectangleOf(part);
    const face = faceOf(part.entry.layer);
    const meetsPatch =
      face > 0 && part.parent?.kind !== "patch" && children.get(part)?.some((child) => driven.has(child));
    const shortest = Math.max(
      SHORTEST_LINE * heightAboveGround(strata, face),
      meetsPatch ? SHORTEST_BEFORE_PATCH * guidedWavelength : 0,
    );
    return rectangle && rectangle.length >= nm(shortest) ? rectangle : undefined;
  };
  const startingAt = (port: Port, parent: JoinedPart | undefined): JoinedPart | undefined =>
    children.get(parent)?.find(({ entry }) => distance(entry.at, port.at) < 2);
  const launchAt = (port: Port): number =>
    feed.outputs.some((output) => distance(output.port.at, port.at) < 2)
      ? launches.indexOf(leastBy(launches, (launch) => distance(launch.port.at, port.at)))
      : -1;

  const line = (port: Port, width: Nm, length: Nm, next: Block | number): LineBlock => ({
    kind: "line",
    at: port.at,
    heading: port.heading,
    face: faceOf(port.layer),
    width,
    length,
    next: [next],
  });
  const lineOf = (part: JoinedPart, { width, length }: { width: Nm; length: Nm }): LineBlock =>
    line(part.entry, width, length, after({ ...item(part.exits, 0).port, width }, part));

  /** What a line of the port's width runs into there. */
  function after(port: Port, parent: JoinedPart | undefined): Block | number {
    const first = startingAt(port, parent);
    if (!first && launchAt(port) >= 0) return launchAt(port);
    const plain = first && !driven.has(first) ? asLine(first) : undefined;
    if (first && plain && Math.abs(plain.width - port.width) < 3) return lineOf(first, plain);

    const parts: JoinedPart[] = [];
    const elements: Element[] = [];
    const next: LineBlock[] = [];
    const addToPiece = (from: Port, owner: JoinedPart | undefined): void => {
      const part = startingAt(from, owner);
      if (!part) {
        if (launchAt(from) >= 0) next.push(line(from, from.width, 0, launchAt(from)));
        return;
      }
      elements.push(...(driven.get(part) ?? []));
      const rectangle = asLine(part);
      if (rectangle) {
        next.push(lineOf(part, rectangle));
        return;
      }
      parts.push(part);
      for (const exit of part.exits) addToPiece(exit.port, part);
    };
    addToPiece(port, parent);
    const outlines = [
      ...parts.map(({ entry, outline }) => ({ layer: entry.layer, ring: outline })),
      ...elements.flatMap(({ islands, slots }) => [...islands, ...slots]),
    ];
    const vias = elements.flatMap((element) => viaShapes(element, faceOf));
    const shapes: Shapes = {
      outlines: [
        ...outlines.map(({ layer, ring }) => ({ face: faceOf(layer), ring })),
        ...vias.flatMap((via) => via.outlines),
      ],
      vias: vias.flatMap((via) => via.vias),
      leads: [
        {
          face: faceOf(port.isCoaxial ? port.reference : port.layer),
          at: port.at,
          heading: reversed(port.heading),
          width: port.width,
        },
        ...next.map(({ face, at, heading, width }) => ({ face, at, heading, width })),
      ],
    };
    return inLocalFrame(shapes, elements, next);
  }
  const first = after(feed.input, undefined);
  return feed.input.isCoaxial && typeof first !== "number" ? first : line(feed.input, feed.input.width, 0, first);
}

/** Each block before those that it feeds. */
export function blocksFrom(root: Block): Block[] {
  return [root, ...root.next.flatMap((next) => (typeof next === "number" ? [] : blocksFrom(next)))];
}
