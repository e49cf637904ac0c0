import { feedLine } from "../design/derived.ts";
import { along, around, boundsOf, centreOf, distance, grown, mm, nm, type Point } from "../geometry/point.ts";
import { intersect, type Ring } from "../geometry/region.ts";
import { bridge, lengthOf, type Segment } from "../geometry/segment.ts";
import { sidesOf } from "../geometry/shape.ts";
import { SpatialIndex } from "../geometry/spatial-index.ts";
import { slotsOf } from "../layout/elements.ts";
import { excitationsOf } from "../layout/excitation.ts";
import type { JoinedPart } from "../layout/feed.ts";
import { signalLayerOf, viasOf } from "../layout/model.ts";
import { pitchNeeded } from "../layout/room.ts";
import { item, leastBy, range, sum } from "../lists.ts";
import { decimal } from "../numbers.ts";
import { wavelength } from "../rf/constants.ts";
import { edgeIndexOf } from "./copper.ts";
import { atLeast, atMost, type Check, gravest, ORIGIN, type Violation } from "./finding.ts";

const board = "feed-board";

export const checkPhaseBalance: Check = ({ layout }) => {
  const elements = excitationsOf(layout);
  if (elements.length === 0) return [];
  const [first, last] = [leastBy(elements, ({ phase }) => phase), leastBy(elements, ({ phase }) => -phase)];
  const backwards = first.reversed !== last.reversed;
  return atMost(last.phase - first.phase, layout.design.rules.max_phase_spread, {
    rule: "phase-balance",
    board,
    at: leastBy(elements, ({ phase }) => -Math.abs(phase)).centre,
    unit: "°",
    subject: `The spread of the elements' phases${backwards ? ", with some slots driven backwards," : ""}`,
    remedy:
      "Reduce network.input_offset, or in series set the array's pitch to auto; or raise rules.max_phase_spread if the beam is meant to squint.",
  });
};

export const checkFence: Check = ({ layout }) => {
  const { design, fence, feedBoard } = layout;
  const { ground } = design;
  const vias = new SpatialIndex(viasOf(feedBoard), ({ centre }) => around(centre, 0));
  const inLaminate = wavelength(design.frequency, design.feed_board.permittivity);
  // An opening is as wide as the largest circle, centred on the fence's line, that holds no via.
  const openingAt = (at: Point, reach: number): number => {
    const near = vias.search(around(at, 2 * reach)).map(({ centre }) => distance(centre, at));
    return Math.min(...near) <= reach ? 2 * mm(Math.min(...near)) - ground.via_diameter : openingAt(at, 2 * reach);
  };
  const samples = fence.flatMap((line) =>
    line.slice(1).flatMap((to, index) => {
      const steps = Math.ceil(distance(item(line, index), to) / nm(ground.via_pitch / 6));
      return range(steps).map((step) => along(item(line, index), to, (step + 0.5) / steps));
    }),
  );
  const onPour = edgeIndexOf(signalLayerOf(layout));
  const openings =
    vias.members.length === 0
      ? []
      : samples.map((at) => ({ at, width: openingAt(at, nm(ground.via_pitch)) })).sort((a, b) => b.width - a.width);
  const widest = openings.find(({ at }) => onPour.contains(at));
  if (!widest) return [];
  const { at, width } = widest;
  const claim = {
    rule: "fence-gap",
    board,
    at,
    subject: "The widest opening in the via fence, wall to wall,",
    remedy: "Reduce ground.via_pitch.",
  } as const;
  return gravest(
    // Half a wave passes freely.
    atMost(ground.via_pitch - ground.via_diameter, inLaminate / 2, {
      ...claim,
      subject: "The opening between fence vias, wall to wall,",
    }),
    atMost(width, inLaminate / 2, { ...claim, severity: "warning" }),
    atMost(ground.via_pitch - ground.via_diameter, inLaminate / 4, {
      ...claim,
      severity: "warning",
      subject: "The opening between fence vias, wall to wall,",
    }),
    atMost(width, feedLine(design).guidedWavelength / 20, {
      ...claim,
      severity: "note",
      remedy: "That limit, λg/20, is an ideal that drilled vias seldom reach; a smaller ground.via_pitch comes nearer.",
    }),
  );
};

export function gapBetween(first: Ring, second: Ring): Segment {
  const sides = (ring: Ring): Segment[] => sidesOf(ring).map(([from, to]) => ({ from, to }));
  return leastBy(
    sides(first).flatMap((a) => sides(second).map((b) => bridge(a, b))),
    lengthOf,
  );
}

/** The length of line between two parts of the tree. */
function wayBetween(first: JoinedPart, second: JoinedPart): number {
  const lineage = (part: JoinedPart | undefined): JoinedPart[] => (part ? [part, ...lineage(part.parent)] : []);
  const [mine, theirs] = [lineage(first), lineage(second)];
  const fork = mine.findIndex((part) => theirs.includes(part));
  const passed = [...mine.slice(0, fork + 1), ...theirs.slice(0, theirs.indexOf(item(mine, fork)))].filter(
    (part) => part !== first && part !== second,
  );
  return sum(passed.flatMap(({ exits }) => exits[0]?.runs.map(({ length }) => length) ?? []));
}

export const checkLineSpacing: Check = ({ layout: { design, feed, elements } }) => {
  const limit = design.rules.min_line_spacing;
  const parts = new SpatialIndex(feed.parts, ({ outline }) => boundsOf(outline));
  const remedy = "Increase array.pitch_x or array.pitch_y, or shorten element.stub_length.";
  const judge = (first: Ring, second: Ring, gap: Segment, subject: string, touching: string): Violation[] => {
    const place = { board, at: along(gap.from, gap.to, 0.5), remedy } as const;
    if (lengthOf(gap) === 0 || intersect([first], [second]).length > 0)
      return [{ ...place, rule: "short", severity: "error", subject: touching }];
    return atLeast(mm(lengthOf(gap)), limit, { ...place, rule: "line-spacing", severity: "warning", subject });
  };

  const lines = [...parts.pairsWithin(nm(limit))].flatMap(([first, second]) => {
    if (first.parent === second || second.parent === first) return [];
    const gap = gapBetween(first.outline, second.outline);
    // Parts on either side of one bend or divider are close by nature.
    const isDetour = wayBetween(first, second) > 3 * lengthOf(gap) + 4 * first.entry.width;
    return isDetour
      ? judge(
          first.outline,
          second.outline,
          gap,
          "The space between two lines",
          "Two lines of the feed network overlap",
        )
      : [];
  });
  const slots = elements.flatMap(({ slot }, index) => {
    if (!slot) return [];
    const stub = item(feed.elements, index).part;
    const own = [stub, stub?.parent, ...(stub?.parent?.kind === "line" ? [stub.parent.parent] : [])];
    const others = parts.search(grown(boundsOf(slot), nm(limit))).filter((part) => !own.includes(part));
    return others.flatMap(({ outline }) =>
      judge(
        outline,
        slot,
        gapBetween(outline, slot),
        "The space from a slot to a line that does not feed it",
        "A line lies over a slot that it does not feed",
      ),
    );
  });
  const merged = [...new SpatialIndex(slotsOf(elements), boundsOf).pairsWithin(0)].map(
    ([slot]): Violation => ({
      rule: "short",
      severity: "error",
      board,
      at: centreOf(boundsOf(slot)),
      subject: "Two slots run into each other",
      remedy: "Increase the array's pitch, or shorten element.slot_length.",
    }),
  );
  return [...lines, ...slots, ...merged];
};

export const checkRoom: Check = ({ layout: { design } }) => {
  const [least, roomy] = [
    pitchNeeded(design, design.rules.min_gap),
    pitchNeeded(design, Math.max(design.rules.min_gap, design.rules.min_line_spacing)),
  ];
  return (["x", "y"] as const).flatMap((axis) =>
    atLeast(design.array[`pitch_${axis}`], least[axis], {
      rule: "routing",
      board,
      at: ORIGIN,
      subject: `array.pitch_${axis}, for the elements and the lines between them,`,
      remedy: `A pitch of ${decimal(roomy[axis])} mm would fit with room to spare${axis === design.array.polarization ? "; or set element.stub_length to auto, or use a thinner feed_board" : ""}.`,
    }),
  );
};
