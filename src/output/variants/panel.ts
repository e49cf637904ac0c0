// The variants of one board in a frame. Each is routed free except for tabs, which a knife cuts.

import { copperLayer } from "../../antenna/layout/copper.ts";
import { artworkOf } from "../../antenna/layout/etch.ts";
import type { Board, Feature, Layout } from "../../antenna/layout/model.ts";
import { fromPort, stripAhead } from "../../antenna/parts/part.ts";
import { InputError } from "../../base/errors.ts";
import {
  around,
  between,
  centreOf,
  corners,
  distance,
  grown,
  heading,
  leftOf,
  moved,
  nm,
  type Point,
  point,
  within,
} from "../../base/geometry/point.ts";
import type { Ring } from "../../base/geometry/region.ts";
import { offset, piecesOf, subtract } from "../../base/geometry/region.ts";
import { nearestOn } from "../../base/geometry/segment.ts";
import {
  arcCircles,
  type Contour,
  circle,
  extentOfContour,
  flattened,
  outlined,
  type Shape,
  withArcs,
} from "../../base/geometry/shape.ts";
import { edgesOf } from "../../base/geometry/spatial-index.ts";
import { item, leastBy } from "../../base/lists.ts";
import { labelled } from "./label.ts";

/** In mm. */
export const PANEL = { rail: 8, slot: 2, web: 4, tab: 3, fiducial: 1, largest: 600 } as const;

export interface Member {
  readonly number: number;
  readonly layout: Layout;
  readonly board: Board;
}

function shiftedContour(contour: Contour, by: Point): Contour {
  return contour.map(({ arc, ...at }) => ({
    ...moved(at, by),
    ...(arc && { arc: { ...arc, centre: moved(arc.centre, by) } }),
  }));
}

function shifted(shape: Shape, by: Point): Shape {
  return shape.kind === "circle"
    ? circle(moved(shape.centre, by), shape.diameter)
    : outlined(shiftedContour(shape.contour, by));
}

/** The routed slots round a board. Tabs stand near the corners, and never where a connector meets the edge. */
function slotsRound({ layout, board }: Member): Contour[] {
  const { body, cornerRadius } = layout.frame;
  const inset = cornerRadius + nm(PANEL.tab / 2 + 0.5);
  const outline = [flattened(board.outline)];
  const contacts = layout.launches.map(({ contact }) => grown(contact, nm(PANEL.tab)));
  const tabNear = (wanted: Point): Ring => {
    const feet = edgesOf(outline).flatMap((side) =>
      [nearestOn(side, wanted), side.from].map((at) => ({
        at: point(at.x, at.y),
        heading: leftOf(heading(side.from, side.to)),
      })),
    );
    const isAtConnector = (at: Point): boolean => contacts.some((contact) => within(at, contact));
    const foot = leastBy(feet, ({ at }) => distance(at, wanted) + (isAtConnector(at) ? nm(PANEL.largest) : 0));
    return stripAhead({ ...foot, at: fromPort(foot, -nm(2 * PANEL.slot), 0) }, nm(PANEL.tab), nm(3 * PANEL.slot));
  };
  const tabs = [body.left, body.right].flatMap((x) =>
    [body.bottom + inset, body.top - inset].map((y) => tabNear(point(x, y))),
  );
  const slots = subtract(offset(outline, nm(PANEL.slot)), [...outline, ...tabs]);
  return piecesOf(slots).map(({ outer }) => withArcs(outer, arcCircles(board.outline)));
}

export function panelOf(members: readonly Member[]): Board {
  const { board: first } = item(members, 0);
  const boxes = members.map(({ board }) => extentOfContour(board.outline));
  const spacing = nm(2 * PANEL.slot + PANEL.web);
  const cell = point(
    Math.max(...boxes.map(({ left, right }) => right - left)) + spacing,
    Math.max(...boxes.map(({ bottom, top }) => top - bottom)) + spacing,
  );
  const columns = Math.min(members.length, Math.max(1, Math.round(Math.sqrt((members.length * cell.y) / cell.x))));
  const rows = Math.ceil(members.length / columns);
  const frame = around(point(0, 0), columns * cell.x + nm(2 * PANEL.rail), rows * cell.y + nm(2 * PANEL.rail));
  if (2 * Math.max(frame.right, frame.top) > nm(PANEL.largest))
    throw new InputError({
      place: "--panel",
      message: `the panel would be over ${PANEL.largest} mm long; sweep fewer variants at a time`,
    });

  const placed = members.map((member, index) => {
    const centre = point(
      ((index % columns) - (columns - 1) / 2) * cell.x,
      ((rows - 1) / 2 - Math.floor(index / columns)) * cell.y,
    );
    const board = labelled(member.layout, artworkOf(member.layout.antenna.rules, member.board), member.number);
    return { member, board, by: between(centreOf(item(boxes, index)), centre) };
  });
  // Three fiducials, so that the panel cannot be taken the wrong way round.
  const marks = corners(frame)
    .slice(0, 3)
    .map(({ x, y }) => point(x - Math.sign(x) * nm(PANEL.rail * 0.6), y - Math.sign(y) * nm(PANEL.rail * 0.6)));
  return {
    ...first,
    copperArea: [corners(frame)],
    outline: corners(frame),
    cutouts: placed.flatMap(({ board, by }) => board.cutouts.map((cutout) => shiftedContour(cutout, by))),
    panelSlots: placed.flatMap(({ member, by }) => slotsRound(member).map((slot) => shiftedContour(slot, by))),
    holes: placed.flatMap(({ board, by }) => board.holes.map((hole) => ({ ...hole, centre: moved(hole.centre, by) }))),
    bonds: placed.flatMap(({ board, by }) => board.bonds.map((bond) => moved(bond, by))),
    layers: first.layers.map((layer, index) =>
      copperLayer(layer, [
        ...placed.flatMap(({ member, board, by }) =>
          item(board.layers, index).features.map((feature) => ({
            ...feature,
            shape: shifted(feature.shape, by),
            net: feature.net && `V${member.number}_${feature.net}`,
          })),
        ),
        ...(layer.side === "inner" ? [] : marks).map(
          (at, mark): Feature => ({
            shape: circle(at, nm(PANEL.fiducial)),
            polarity: "dark",
            role: "fiducial",
            net: `FIDUCIAL_${layer.side.toUpperCase()}${mark + 1}`,
          }),
        ),
      ]),
    ),
    masks: first.masks.map(({ side }, mask) => ({
      side,
      openings: [
        ...placed.flatMap(({ board, by }) => item(board.masks, mask).openings.map((shape) => shifted(shape, by))),
        ...marks.map((at) => circle(at, nm(3 * PANEL.fiducial))),
      ],
    })),
  };
}
