import { distance, type Nm, nm, type Point, RULE_SLACK } from "../../base/geometry/point.ts";
import { counterClockwise, intersect, offset, piecesOf, ringArea } from "../../base/geometry/region.ts";
import { arcCircles, circle, flattened, outlined, withArcs } from "../../base/geometry/shape.ts";
import { EdgeIndex } from "../../base/geometry/spatial-index.ts";
import type { FabRules } from "../../schema/schema.ts";
import { antipadDiameter, copperLayer } from "./copper.ts";
import { type Board, type Feature, unplatedHolesOf } from "./model.ts";

/** The board as its Gerbers show it: with `rules.etch_compensation` added to every edge of the circuit. */
export function artworkOf(rules: FabRules, board: Board): Board {
  const allowance = nm(rules.etch_compensation);
  if (allowance === 0) return board;
  // Clearances from the outline and from unplated holes stay as they are.
  const outline = board.copperArea;
  const edges = new EdgeIndex(outline);
  const holes = unplatedHolesOf(board);
  const hasRoom = (centre: Point, radius: Nm): boolean =>
    edges.holdsDisc(centre, radius - RULE_SLACK) &&
    holes.every((hole) => distance(hole.centre, centre) >= antipadDiameter(rules, hole) / 2 + radius - RULE_SLACK);
  const widened = (feature: Feature): Feature[] => {
    const { shape, polarity } = feature;
    if (feature.role === "antipad") return [feature];
    const by = polarity === "dark" ? allowance : -allowance;
    if (shape.kind === "circle")
      return hasRoom(shape.centre, shape.diameter / 2 + by)
        ? [{ ...feature, shape: circle(shape.centre, shape.diameter + 2 * by) }]
        : [feature];
    const limit = polarity === "dark" ? outline : outline.filter((ring) => ringArea(ring) > 0);
    const moved = intersect(offset([counterClockwise(flattened(shape.contour))], by), limit);
    const circles =
      feature.role === "conductor"
        ? arcCircles(shape.contour).map((arc) => ({ ...arc, diameter: arc.diameter + 2 * by }))
        : [];
    // A gap that closes at its mouth becomes a hole of the opposite polarity.
    const inverse: Pick<Feature, "polarity" | "role" | "net"> =
      polarity === "dark" ? { polarity: "clear", role: "opening" } : { polarity: "dark", role: "conductor" };
    return piecesOf(moved).flatMap(({ outer, holes }) => [
      { ...feature, shape: outlined(withArcs(outer, circles)) },
      ...holes.map((hole) => ({ ...inverse, shape: outlined(hole) })),
    ]);
  };
  return {
    ...board,
    layers: board.layers.map((layer) => copperLayer(layer, layer.features.flatMap(widened))),
  };
}
