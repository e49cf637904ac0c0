import { reachesEdge } from "../../antenna/layout/launch.ts";
import { type Board, type CopperLayer, type Layout, outlineRegion } from "../../antenna/layout/model.ts";
import { type Narrow, narrowsOf, SHARPEST_WEDGE, wedgeAngle } from "../../base/geometry/narrows.ts";
import { between, boundsOf, dot, grown, mm, nm, type Point, within } from "../../base/geometry/point.ts";
import type { Ring } from "../../base/geometry/region.ts";
import { bridge, lengthOf } from "../../base/geometry/segment.ts";
import { EdgeIndex, edgeIndexFor, edgesOf } from "../../base/geometry/spatial-index.ts";
import { item } from "../../base/lists.ts";
import { keysOf } from "../../schema/fields.ts";
import { increase } from "../../schema/remedy.ts";
import { blameNarrow } from "./blame.ts";
import { atLeast, type Check, type Violation } from "./finding.ts";

export function edgeIndexOf(layer: CopperLayer): EdgeIndex {
  return edgeIndexFor(layer.copper);
}

function narrowViolations(layout: Layout, board: Board, kinds: readonly Narrow["kind"][]): Violation[] {
  const { min_trace, min_gap } = layout.antenna.rules;
  return board.layers.flatMap((layer) => {
    const narrows = narrowsOf(edgeIndexOf(layer), nm(Math.max(min_trace, min_gap))).filter(({ kind }) =>
      kinds.includes(kind),
    );
    if (narrows.length === 0) return [];
    const blame = blameNarrow(layout, layer);
    return narrows.flatMap((narrow) => {
      const [rule, limit] = narrow.kind === "copper" ? ["min-trace", min_trace] : ["min-gap", min_gap];
      return atLeast(mm(narrow.width), limit, { rule, board: board.id, at: narrow.at, ...blame(narrow) });
    });
  });
}

/** Etch compensation narrows the gaps in the artwork, while the traces end up as they were drawn. */
export const checkWidths: Check = ({ layout, artwork }) =>
  layout.boards.flatMap((board, index) =>
    board === artwork[index]
      ? narrowViolations(layout, board, ["copper", "space"])
      : [...narrowViolations(layout, board, ["copper"]), ...narrowViolations(layout, item(artwork, index), ["space"])],
  );

export const checkSlivers: Check = ({ artwork }) =>
  artwork.flatMap((board) =>
    board.layers.flatMap((layer) =>
      edgeIndexOf(layer)
        .members.filter((edge) => wedgeAngle(edge) < SHARPEST_WEDGE)
        .flatMap((edge) =>
          atLeast(wedgeAngle(edge), SHARPEST_WEDGE, {
            rule: "sliver",
            board: board.id,
            at: edge.to,
            unit: "°",
            subject: `The tip of a sliver on the ${layer.name} layer`,
            remedy: [
              "Two shapes nearly coincide here.",
              increase("fixture.screw_margin", "fixture.ledge_width", "launcher.hole_setback"),
            ],
          }),
        ),
    ),
  );

export const checkEdgeClearance: Check = ({ layout: { antenna, frame, launches }, artwork }) => {
  const limit = antenna.rules.min_copper_to_edge;
  // The line and its grounds must reach the edge that meets the connector.
  const nose = frame.cornerRadius + nm(limit);
  const isLaunch = (at: Point): boolean =>
    launches
      .filter(reachesEdge)
      .some(
        ({ port, contact, recess = 0 }) =>
          within(at, grown(contact, nm(limit) + 1)) && dot(between(port.at, at), port.heading) <= nose + 2 * recess,
      );
  return artwork.flatMap((board) => {
    const outline = new EdgeIndex(outlineRegion(board));
    const isWellInside = (ring: Ring): boolean =>
      outline.search(boundsOf(ring)).length === 0 && outline.contains(item(ring, 0));
    return board.layers.flatMap((layer) => {
      const claim = {
        rule: "copper-to-edge",
        board: board.id,
        subject: `The distance from the ${layer.name} copper to the board's edge`,
        remedy: [
          increase(
            ...keysOf("fixture", "window_margin feed_clearance ledge_width"),
            ...keysOf("coupon", "width length"),
          ),
        ],
      };
      const outside = layer.copper
        .filter((ring) => !isWellInside(ring))
        .flat()
        .filter((at) => !isLaunch(at) && !outline.contains(at));
      const near = edgesOf(outlineRegion(board)).flatMap((side) =>
        edgeIndexOf(layer)
          .search(grown(boundsOf([side.from, side.to]), nm(limit)))
          .map((edge) => bridge(side, edge))
          .filter(({ from }) => !isLaunch(from)),
      );
      return [
        ...outside.flatMap((at) => atLeast(-mm(outline.clearance(at, nm(100))), limit, { ...claim, at })),
        ...near.flatMap((way) => atLeast(mm(lengthOf(way)), limit, { ...claim, at: way.to })),
      ];
    });
  });
};
