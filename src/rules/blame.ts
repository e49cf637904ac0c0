// Names the feature at a narrow place, and the key that widens it.

import type { Narrow } from "../geometry/narrows.ts";
import { around, boundsOf, mm } from "../geometry/point.ts";
import { EdgeIndex, SpatialIndex } from "../geometry/spatial-index.ts";
import { type CopperLayer, type Layout, SIGNAL_NET } from "../layout/model.ts";

interface Blame {
  readonly subject: string;
  readonly remedy: string;
}

function blame(subject: string, remedy: string): Blame {
  return { subject, remedy };
}

function feedBlame({ design, feed, signal }: Layout): (narrow: Narrow) => Blame {
  const signalEdges = new EdgeIndex(signal);
  const parts = new SpatialIndex(feed.parts, ({ outline }) => boundsOf(outline));
  return ({ kind, across, at, width }) => {
    const signalSides = [across.from, across.to].filter(
      (end) => signalEdges.clearance(end, 1e6) <= design.rules.etch_compensation * 1.5e6 + 10,
    ).length;
    const near = parts.search(around(at, 2)).map((part) => part.kind);
    if (kind === "space") {
      if (signalSides === 1)
        return blame("The gap from the line to the pour", "Increase ground.gap or ground.stub_clearance.");
      if (signalSides === 0)
        return blame("A gap in the pour", "Change ground.gap, ground.slot_clearance or ground.via_pad.");
      return blame(
        "The gap between two parts of the feed network",
        "Increase array.pitch_x, array.pitch_y or network.level_spacing, or shorten element.stub_length; at an inset, increase element.inset_gap.",
      );
    }
    if (signalSides === 0)
      return blame("A neck of the pour", "Increase ground.via_pad or fixture.screw_margin, or change ground.gap.");
    if (Math.abs(mm(width) - design.network.line_width) < 0.001)
      return blame("The line's width", "Increase network.line_width, or use a thicker feed_board.");
    if (near.includes("section") || near.includes("patch"))
      return blame(
        "The width of a transformer, a link or a patch's corner",
        "Increase element.match_width or element.link_width, or reduce element.inset_gap or the taper.",
      );
    if (near.includes("bend")) return blame("The neck of a mitred bend", "Reduce network.mitre.");
    return blame(
      "The neck of a divider",
      "Reduce network.notch_depth or network.last_notch_depth, or increase network.transformer_width or network.junction_width.",
    );
  };
}

export function blameNarrow(layout: Layout, layer: CopperLayer): (narrow: Narrow) => Blame {
  if (layer.features.some(({ net }) => net?.endsWith(SIGNAL_NET))) return feedBlame(layout);
  if (layer.name === "patches") {
    return ({ kind }) =>
      kind === "copper"
        ? blame("A patch's size", "Increase element.patch_length or element.patch_width.")
        : blame("The gap between patches", "Increase array.pitch_x or array.pitch_y.");
  }
  return ({ kind }) =>
    kind === "space"
      ? blame("A slot's width", "Increase element.slot_width.")
      : blame(
          "A neck of the ground plane",
          "Increase fixture.screw_margin or the array's pitch, or shorten element.slot_length.",
        );
}
