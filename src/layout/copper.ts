import type { Design, Laminate } from "../design/schema.ts";
import { paint } from "../geometry/paint.ts";
import { nm, type Point } from "../geometry/point.ts";
import { counterClockwise, piecesOf, type Region, type Ring } from "../geometry/region.ts";
import { circle, outlined, type Shape } from "../geometry/shape.ts";
import { type CopperLayer, type Feature, GROUND_NET, type Hole, type MaskLayer, type Side } from "./model.ts";

export function opening(ring: Ring): Feature {
  return { shape: outlined(counterClockwise(ring)), polarity: "clear", role: "opening" };
}

export function conductor(region: Region, net: string): Feature[] {
  return piecesOf(region).flatMap(({ outer, holes }): Feature[] => [
    { shape: outlined(outer), polarity: "dark", role: "conductor", net },
    ...holes.map(opening),
  ]);
}

export function antipadDiameter({ rules }: Design, hole: Hole): number {
  return hole.diameter + 2 * nm(rules.min_hole_to_copper);
}

export function antipads(design: Design, holes: readonly Hole[]): Feature[] {
  return holes.map((hole) => ({
    shape: circle(hole.centre, antipadDiameter(design, hole)),
    polarity: "clear",
    role: "antipad",
  }));
}

export function viaPads({ ground }: Design, vias: readonly Point[]): Feature[] {
  return vias.map((at) => ({
    shape: circle(at, nm(ground.via_pad)),
    polarity: "dark",
    role: "via-pad",
    net: GROUND_NET,
  }));
}

/** Its `copper` is worked out when it is first asked for: the Gerbers need the features alone. */
export function copperLayer(name: CopperLayer["name"], side: Side, features: readonly Feature[]): CopperLayer {
  let painted: Region | undefined;
  return {
    name,
    side,
    features,
    get copper(): Region {
      painted ??= paint(features);
      return painted;
    },
  };
}

export function maskedSides({ mask }: Laminate): Side[] {
  return (["top", "bottom"] as const).filter((side) => mask === side || mask === "both");
}

/** Mask stays out of the unplated holes and off the `contacts`. */
export function maskLayers(
  design: Design,
  laminate: Laminate,
  holes: readonly Hole[],
  contacts: readonly Shape[],
): MaskLayer[] {
  const openings = [...contacts, ...antipads(design, holes).map(({ shape }) => shape)];
  return maskedSides(laminate).map((side) => ({ side, openings }));
}
