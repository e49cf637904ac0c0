// Names the feature at a narrow place, and the keys that widen it.

import { keysInRole, keysWith, narrowPlacesOf } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { type CopperLayer, circuitOn, type Layout } from "../../antenna/layout/model.ts";
import { partsOf, ringsOn } from "../../antenna/network/feed.ts";
import { thicknessKey } from "../../antenna/network/line.ts";
import type { Part } from "../../antenna/parts/part.ts";
import type { LayerName } from "../../antenna/stack/arrangements.ts";
import type { Narrow } from "../../base/geometry/narrows.ts";
import { around, boundsOf, mm, nm } from "../../base/geometry/point.ts";
import { EdgeIndex, SpatialIndex } from "../../base/geometry/spatial-index.ts";
import { keysOf } from "../../schema/fields.ts";
import { increase, type Remedy, reduce, setTo } from "../../schema/remedy.ts";
import type { Violation } from "./finding.ts";

type Blame = Pick<Violation, "subject" | "remedy">;

const PITCHES = ["array.pitch_x", "array.pitch_y"];

/** All that can bring two lines, or a line and an element, together. Trials pick from it. */
export function moreRoom(antenna: Antenna): Remedy {
  const offsets = keysOf("network", "arm_offset riser_offset bus_offset level_spacing");
  return [
    increase(...PITCHES, "coupon.port_spacing", ...offsets),
    reduce(...keysWith(antenna.element, "takesRoom"), ...keysInRole(antenna.element, "width"), "network.riser_offset"),
  ];
}

const POUR_SIZES = setTo("auto", "ground.gap", "ground.slot_clearance", "ground.via_pad", "fixture.screw_margin");

function blame(subject: string, ...remedy: Remedy): Blame {
  return { subject, remedy };
}

function gapToPour({ ground, launcher }: Antenna, { width }: Narrow): Blame {
  const isAtTip =
    launcher.sizes.tip_gap > 0 && Math.abs(launcher.sizes.tip_gap - mm(width)) < Math.abs(ground.gap - mm(width));
  return blame("The gap from the line to the pour", increase(isAtTip ? "launcher.tip_gap" : "ground.gap"));
}

function elementBlame(antenna: Antenna, place: "gap" | "neck" | "slot"): Blame | undefined {
  return narrowPlacesOf(antenna.element)[place];
}

function neckBlame(antenna: Antenna, { width }: Narrow, near: readonly Part["kind"][]): Blame {
  if (Math.abs(mm(width) - antenna.network.line_width) < 0.001)
    return blame("The line's width", increase("network.line_width", thicknessKey(antenna.line)));
  if (near.includes("section") || near.includes("patch"))
    return (
      elementBlame(antenna, "neck") ??
      blame("The width of the section in a divider's arm", increase(thicknessKey(antenna.line)))
    );
  if (near.includes("bend")) return blame("The neck of a mitred bend", reduce("network.mitre"));
  if (!near.includes("divider"))
    return blame(
      "The line's width at the connector",
      increase("launcher.tip_width", "launcher.pad_width"),
      reduce("coupon.notch_depth"),
    );
  return blame(
    "The neck of a divider",
    reduce("network.notch_depth", "network.last_notch_depth"),
    increase("network.transformer_width", "network.junction_width", "network.junction_length"),
  );
}

function lineBlame(layout: Layout, layer: LayerName): (narrow: Narrow) => Blame {
  const { antenna, elements } = layout;
  const circuit = new EdgeIndex(circuitOn(layout, layer));
  const parts = new SpatialIndex(partsOf(layout), ({ outline }) => boundsOf(outline));
  const elementIndex = new SpatialIndex(elements, ({ part, islands }) =>
    boundsOf([part.outline, ...ringsOn(layer, islands)].flat()),
  );
  return (narrow) => {
    const { kind, across, at } = narrow;
    const circuitSides = [across.from, across.to].filter(
      (end) => circuit.clearance(end, nm(1)) <= nm(1.5 * antenna.rules.etch_compensation) + 10,
    ).length;
    if (circuitSides === 0) return blame(kind === "space" ? "A gap in the pour" : "A neck of the pour", POUR_SIZES);
    const near = parts.search(around(at, 2)).map((part) => part.kind);
    if (kind === "copper") return neckBlame(antenna, narrow, near);
    if (circuitSides === 1) return gapToPour(antenna, narrow);
    const inElement = elementIndex.search(around(at, 2)).length > 0 ? elementBlame(antenna, "gap") : undefined;
    return inElement ?? blame("The gap between two parts of the feed network", ...moreRoom(antenna));
  };
}

export function blameNarrow(layout: Layout, { name }: CopperLayer): (narrow: Narrow) => Blame {
  const { antenna, stack } = layout;
  if (circuitOn(layout, name, "lines").length > 0) return lineBlame(layout, name);
  const patch = keysInRole(layout.antenna.element, "length", "width");
  if (name !== stack.ground)
    return ({ kind }) =>
      kind === "copper"
        ? blame("A patch's size", increase(...patch))
        : blame("The gap between patches", increase(...PITCHES), reduce(...patch));
  const remedy = [
    increase(...keysOf("fixture", "screw_margin screw_pitch ledge_width"), "launcher.hole_setback", ...PITCHES),
    reduce(...keysWith(antenna.element, "takesRoom")),
  ];
  return ({ kind }) =>
    kind === "space"
      ? (elementBlame(antenna, "slot") ?? blame("A gap in the ground plane", ...remedy))
      : blame("A neck of the ground plane", ...remedy);
}
