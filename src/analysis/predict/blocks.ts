// Cuts a feed into plain lines, and the pieces between them: discontinuities and elements, which need a field solution.
//
//   ──── line ────┤ divider ├──── line ────┤ bend ├── line ──┤ slot, patch and stub │

import type { Launch } from "../../antenna/layout/plan.ts";
import type { Element, Feed, JoinedPart } from "../../antenna/network/feed.ts";
import type { Port, Pose } from "../../antenna/parts/part.ts";
import type { LayerName } from "../../antenna/stack/arrangements.ts";
import { between, cross, distance, dot, type Mm, type Nm, nm, reversed } from "../../base/geometry/point.ts";
import { type Ring, ringArea } from "../../base/geometry/region.ts";
import { groupBy, item, leastBy } from "../../base/lists.ts";
import type { Shapes } from "../moment/discretization.ts";
import { type Face, heightAboveGround } from "../moment/layers.ts";
import type { Layering } from "./strata.ts";
import { viaShapes } from "./vias.ts";

/** Its first port is at `at`, and its second at its far end. */
export interface LineBlock extends Pose {
  readonly kind: "line";
  readonly face: Face;
  readonly width: Nm;
  readonly length: Nm;
}

/** The two-port between a cable and a line. */
export interface LaunchBlock {
  readonly kind: "launch";
  /** Among the layout's launches. */
  readonly index: number;
  /** At an input the cable is on its first port, and at an output on its second. */
  readonly isOutput: boolean;
}

/** What one feed draws of a piece, in the board's coordinates. It has a port for each of its leads. */
export interface Fragment {
  readonly kind: "fragment";
  readonly shapes: Shapes;
  readonly elements: readonly Element[];
}

/** Two ports that have the same node are connected. */
export type Node = symbol;

export interface Wired<Block> {
  readonly block: Block;
  /** One for each port. The first faces the feed's input. */
  readonly nodes: readonly Node[];
}

export type FeedBlock = LaunchBlock | LineBlock | Fragment;

/** A line, with the port at which it ends and the part that leads there. */
interface LineRun {
  readonly line: LineBlock;
  readonly end: Port;
  readonly part: JoinedPart | undefined;
}

/** In substrate thicknesses. Over a shorter line, the discontinuities at its ends couple by their near fields. */
const SHORTEST_LINE = 1.5;
/** In guided wavelengths: the shortest line into an element in front of the ground plane, since a patch's near field reaches farther. */
const SHORTEST_BEFORE_PATCH = 0.3;

/** The width and length of a part that is a rectangle from its entry to its one exit. */
function rectangleOf({ outline, entry, exits, kind, via }: JoinedPart): { width: Nm; length: Nm } | undefined {
  const [exit] = exits;
  if (!exit || exits.length > 1 || kind === "patch" || via || outline.length !== 4) return undefined;
  const across = outline.map((corner) => cross(entry.heading, between(entry.at, corner)));
  const width = Math.max(...across) - Math.min(...across);
  const length = dot(entry.heading, between(entry.at, exit.port.at));
  const isCentred = Math.abs(Math.max(...across) + Math.min(...across)) <= 1;
  return isCentred && Math.abs(ringArea(outline) - width * length) <= length ? { width, length } : undefined;
}

/**
 * The blocks of the feed that starts at the launch `inputLaunch`, each before those that it feeds.
 * A launch's tip belongs to the connector, so plain line takes its place.
 */
export function blocksOf(
  feed: Feed,
  inputLaunch: number,
  launches: readonly Launch[],
  { strata, faces }: Layering,
  guidedWavelength: Mm,
): Wired<FeedBlock>[] {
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

  const lineAt = ({ at, heading, layer }: Port, width: Nm, length: Nm): LineBlock => ({
    kind: "line",
    at,
    heading,
    face: faceOf(layer),
    width,
    length,
  });
  const runAlong = (part: JoinedPart, { width, length }: { width: Nm; length: Nm }): LineRun => ({
    line: lineAt(part.entry, width, length),
    end: { ...item(part.exits, 0).port, width },
    part,
  });
  /** A launch always meets a line, if only one of no length: the far field continues that line beyond the board. */
  const runAtLaunch = (port: Port, part: JoinedPart | undefined): LineRun => ({
    line: lineAt(port, port.width, 0),
    end: port,
    part,
  });

  /** All from the port up to the next plain lines, and those lines. */
  const fragmentAt = (port: Port, parent: JoinedPart | undefined): { fragment: Fragment; onward: LineRun[] } => {
    const parts: JoinedPart[] = [];
    const elements: Element[] = [];
    const onward: LineRun[] = [];
    const collect = (from: Port, previous: JoinedPart | undefined): void => {
      const part = startingAt(from, previous);
      if (!part) {
        if (launchAt(from) >= 0) onward.push(runAtLaunch(from, previous));
        return;
      }
      elements.push(...(driven.get(part) ?? []));
      const rectangle = asLine(part);
      if (rectangle) {
        onward.push(runAlong(part, rectangle));
        return;
      }
      parts.push(part);
      for (const exit of part.exits) collect(exit.port, part);
    };
    collect(port, parent);
    const outlines = [
      ...parts.map(({ entry, outline }) => ({ layer: entry.layer, ring: outline })),
      ...elements.flatMap(({ islands, slots }) => [...islands, ...slots]),
    ];
    // Behind the ground plane, a port's via is the coaxial line that the piece opens into.
    const ofPorts = parts.flatMap(({ via, entry }) => (via ? { ...via, from: entry.layer, to: entry.reference } : []));
    const vias = [...elements, { vias: ofPorts, islands: [] }].flatMap((holder) => viaShapes(holder, faceOf));
    const shapes: Shapes = {
      outlines: [
        ...outlines.map(({ layer, ring }) => ({ face: faceOf(layer), ring })),
        ...vias.flatMap((via) => via.outlines),
      ],
      vias: vias.flatMap((via) => via.vias),
      leads: [
        {
          face: faceOf(port.opening ? port.reference : port.layer),
          at: port.at,
          heading: reversed(port.heading),
          width: port.width,
          ...(port.opening && { opening: port.opening }),
        },
        ...onward.map(({ line: { face, at, heading, width } }) => ({ face, at, heading, width })),
      ],
    };
    return { fragment: { kind: "fragment", shapes, elements }, onward };
  };

  const inputNode = Symbol();
  const blocks: Wired<FeedBlock>[] = [
    { block: { kind: "launch", index: inputLaunch, isOutput: false }, nodes: [Symbol(), inputNode] },
  ];

  function addLine(start: Node, { line, end, part }: LineRun): void {
    const endNode = Symbol();
    blocks.push({ block: line, nodes: [start, endNode] });
    addBlocksAfter(endNode, end, part);
  }

  /** Adds what a line of the port's width runs into there, and all that follows. */
  function addBlocksAfter(node: Node, port: Port, parent: JoinedPart | undefined): void {
    const first = startingAt(port, parent);
    const plain = first && !driven.has(first) ? asLine(first) : undefined;
    if (!first && launchAt(port) >= 0) {
      blocks.push({ block: { kind: "launch", index: launchAt(port), isOutput: true }, nodes: [node, Symbol()] });
    } else if (first && plain && Math.abs(plain.width - port.width) < 3) {
      addLine(node, runAlong(first, plain));
    } else {
      const { fragment, onward } = fragmentAt(port, parent);
      const onwardNodes = onward.map(() => Symbol());
      blocks.push({ block: fragment, nodes: [node, ...onwardNodes] });
      for (const [index, run] of onward.entries()) addLine(item(onwardNodes, index), run);
    }
  }

  if (feed.input.opening) addBlocksAfter(inputNode, feed.input, undefined);
  else addLine(inputNode, runAtLaunch(feed.input, undefined));
  return blocks;
}
