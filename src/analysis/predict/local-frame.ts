// A piece in coordinates that depend on its shape alone, so that congruent pieces share one field solution.

import type { Element } from "../../antenna/network/feed.ts";
import { reversed } from "../../base/geometry/point.ts";
import type { Ring } from "../../base/geometry/region.ts";
import { counterClockwise } from "../../base/geometry/region.ts";
import type { Nm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import type { Shapes } from "../moment/discretization.ts";
import type { Placement } from "../moment/placement.ts";
import { directionInPiece, pointInPiece } from "../moment/placement.ts";
import type { Fragment, Wired } from "./blocks.ts";

export interface PieceBlock {
  readonly kind: "piece";
  /** In local coordinates. It has a port for each of the leads. */
  readonly shapes: Shapes;
  readonly placement: Placement;
  /** An element is listed once for each of its ports. */
  readonly elements: readonly Element[];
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
export function inLocalFrame({ block: { shapes, elements }, nodes }: Wired<Fragment>): Wired<PieceBlock> {
  const first = item(shapes.leads, 0);
  const withHandedness = (handedness: number): Wired<PieceBlock> => {
    const placement = { origin: first.at, heading: reversed(first.heading), handedness };
    const given = shapes.leads.map((lead, index) => ({
      node: item(nodes, index),
      lead: { ...lead, at: pointInPiece(placement, lead.at), heading: directionInPiece(placement, lead.heading) },
    }));
    const ports = [item(given, 0), ...given.slice(1).sort((a, b) => byPosition(a.lead.at, b.lead.at))];
    const outlines = shapes.outlines
      .map(({ face, ring }) => ({ face, ring: canonical(ring.map((corner) => pointInPiece(placement, corner))) }))
      .sort((a, b) => a.face - b.face || byPosition(item(a.ring, 0), item(b.ring, 0)));
    const vias = shapes.vias.map((via) => ({ ...via, centre: pointInPiece(placement, via.centre) }));
    const leads = ports.map(({ lead }) => lead);
    return {
      block: { kind: "piece", shapes: { outlines, vias, leads }, placement, elements },
      nodes: ports.map(({ node }) => node),
    };
  };
  const direct = withHandedness(1);
  const mirrored = withHandedness(-1);
  return JSON.stringify(direct.block.shapes) <= JSON.stringify(mirrored.block.shapes) ? direct : mirrored;
}
