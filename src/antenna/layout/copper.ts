import { paint } from "../../base/geometry/paint.ts";
import { type Nm, nm } from "../../base/geometry/point.ts";
import { counterClockwise, piecesOf, type Region, type Ring } from "../../base/geometry/region.ts";
import type { Shape } from "../../base/geometry/shape.ts";
import { type Circle, circle, outlined, withArcs } from "../../base/geometry/shape.ts";
import { oncePer } from "../../base/memo.ts";
import type { FabRules } from "../../schema/schema.ts";
import type { Via } from "../parts/part.ts";
import type { CopperLayer, Feature } from "./model.ts";
import type { UnplatedHole } from "./plan.ts";

function shapeOf(ring: Ring, circles: readonly Circle[]): Shape {
  return outlined(circles.length > 0 ? withArcs(ring, circles) : ring);
}

export function opening(ring: Ring, circles: readonly Circle[] = []): Feature {
  return { shape: shapeOf(counterClockwise(ring), circles), polarity: "clear", role: "opening" };
}

/** Where its edge lies on one of the `circles`, it is an arc. */
export function conductor(region: Region, net: string, circles: readonly Circle[] = []): Feature[] {
  return piecesOf(region).flatMap(({ outer, holes }): Feature[] => [
    {
      shape: shapeOf(outer, circles),
      polarity: "dark",
      role: "conductor",
      net,
    },
    ...holes.map((hole) => opening(hole, circles)),
  ]);
}

export function antipadDiameter(rules: FabRules, hole: UnplatedHole): Nm {
  return hole.diameter + 2 * nm(rules.min_hole_to_copper);
}

export function antipad({ centre, diameter }: Circle): Feature {
  return { shape: circle(centre, diameter), polarity: "clear", role: "antipad" };
}

export function antipads(rules: FabRules, holes: readonly UnplatedHole[]): Feature[] {
  return holes.map((hole) => antipad({ centre: hole.centre, diameter: antipadDiameter(rules, hole) }));
}

export function viaPad({ centre, pad, net }: Via): Feature {
  return { shape: circle(centre, pad), polarity: "dark", role: "via-pad", net };
}

const painted = oncePer(paint);

/** Its `copper` is worked out when it is first asked for: the Gerbers need the features alone. */
export function copperLayer(
  { name, side, number }: Pick<CopperLayer, "name" | "side" | "number">,
  features: readonly Feature[],
): CopperLayer {
  return {
    name,
    side,
    number,
    features,
    get copper(): Region {
      return painted(features);
    },
  };
}
