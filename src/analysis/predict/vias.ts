// An element's vias as the moment method sees them. Squares stand for the discs, since they need far fewer cells.

import type { Element } from "../../antenna/network/feed.ts";
import type { LayerName } from "../../antenna/stack/arrangements.ts";
import { around, boundsOf, corners, grown, type Nm, within } from "../../base/geometry/point.ts";
import type { Ring } from "../../base/geometry/region.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import { item, range } from "../../base/lists.ts";
import { type Shapes, viaSquare } from "../moment/discretization.ts";
import type { Face } from "../moment/layers.ts";

function squareOfArea({ centre, diameter }: Circle): Ring {
  return corners(around(centre, (diameter * Math.sqrt(Math.PI)) / 2));
}

/** The antipad round a via, as four slots. */
function antipadSlots(via: Circle, antipad: Nm): Ring[] {
  const inner = boundsOf(viaSquare(via));
  // The via's square is wider than its hole, so a tight opening keeps its width instead of its area.
  const leastOpening = grown(inner, Math.round((antipad - via.diameter) / 4));
  const outer = boundsOf([...squareOfArea({ ...via, diameter: antipad }), ...corners(leastOpening)]);
  return [
    { ...outer, top: inner.bottom },
    { ...outer, bottom: inner.top },
    { ...inner, left: outer.left, right: inner.left },
    { ...inner, left: inner.right, right: outer.right },
  ].map(corners);
}

/**
 * A via's current changes at each island that it meets, and at the ground plane, where its antipad is a slot. That
 * of a connector's pin, which starts at the plane, changes at every face.
 */
export function viaShapes(
  { vias, islands }: Pick<Element, "vias" | "islands">,
  faceOf: (layer: LayerName) => Face,
): Omit<Shapes, "leads">[] {
  return vias.map(({ centre, diameter, pad, antipad, from, to }) => {
    const ends = [faceOf(from), faceOf(to)];
    const passesPlane = Math.min(...ends) < 0 && Math.max(...ends) > 0;
    const islandFaces = islands.filter(({ ring }) => within(centre, boundsOf(ring))).map(({ layer }) => faceOf(layer));
    const crossed = ends.includes(0) ? range(Math.max(...ends)) : passesPlane ? [0] : [];
    const faces = [...new Set([...ends, ...islandFaces, ...crossed])].sort((a, b) => a - b);
    const pads = ends
      .filter((face) => face !== 0)
      .map((face) => ({ face, ring: squareOfArea({ centre, diameter: pad }) }));
    return {
      outlines: [
        ...pads,
        ...(passesPlane ? antipadSlots({ centre, diameter }, antipad).map((ring) => ({ face: 0, ring })) : []),
      ],
      vias: faces.slice(1).map((face, index) => ({ centre, diameter, faces: [item(faces, index), face] as const })),
    };
  });
}
