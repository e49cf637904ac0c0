// Whether the parts go together.

import { dowelOf, standardDowelNear } from "../../antenna/fixture/hardware.ts";
import { housingOf } from "../../antenna/fixture/housing.ts";
import { type Bore, boresFor } from "../../antenna/fixture/model.ts";
import { flatReach } from "../../antenna/fixture/ties.ts";
import { boardName, frontBoardOf, hasLayer, outlineRegion, signalOf } from "../../antenna/layout/model.ts";
import { patchesOf } from "../../antenna/network/feed.ts";
import { clampedThickness } from "../../antenna/stack/stack.ts";
import { boundsOf, distance, grown, mm, nm, point } from "../../base/geometry/point.ts";
import { bridge, lengthOf } from "../../base/geometry/segment.ts";
import { flattened } from "../../base/geometry/shape.ts";
import { EdgeIndex } from "../../base/geometry/spatial-index.ts";
import { THREADS } from "../../base/hardware/threads.ts";
import { item, pairs } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { increase, type Remedy, reduce, setTo, withRider } from "../../schema/remedy.ts";
import { atLeast, atMost, type Check, gravest, type Violation, when } from "./finding.ts";
import { placeOf } from "./machining.ts";

const board = "fixture";

export const checkThreads: Check = ({ layout, boxed }) => {
  const { parts, screws } = housingOf(layout);
  return screws.flatMap(({ use, thread, engagement }) => {
    const bore = item(boresFor(item(parts, 0), use), 0);
    const ofBox = increase(use === "board screw" ? "fixture.floor" : "fixture.thread_depth");
    const claim = {
      rule: "thread-engagement",
      board,
      at: placeOf(bore),
      remedy: boxed ? [ofBox] : [increase("fixture.thread_depth", "fixture.tray_thickness"), reduce("radome.distance")],
    } as const;
    return gravest(
      atMost(engagement, bore.thread?.depth ?? 0, {
        ...claim,
        subject: `The reach of the shortest ${use} into its thread`,
        limitIs: "the thread's depth is only",
      }),
      atLeast(engagement, thread.diameter, {
        ...claim,
        subject: `The thread that a ${use} engages`,
        limitIs: "it needs at least its own diameter,",
      }),
    );
  });
};

export const checkSeating: Check = ({ layout, boxed }) => {
  if (!boxed) return [];
  const { antenna, stack, frame, launches } = layout;
  const tolerance = antenna.rules.outline_tolerance;
  const inPockets = layout.boards.flatMap((seated) => {
    const pocket = new EdgeIndex([
      flattened(item(boxed.box.pockets, hasLayer(seated, stack.lines.layer) ? 1 : 0).outline),
    ]);
    // The tongue's end is judged by itself, against the compensation gap.
    const sides = new EdgeIndex(outlineRegion(seated)).members.filter(({ from, to }) =>
      launches.every(
        ({ port }) => Math.min(Math.abs(from.y - port.at.y), Math.abs(to.y - port.at.y)) >= frame.cornerRadius,
      ),
    );
    const claim = {
      rule: "board-seating",
      board,
      subject: `The room round the ${boardName(seated)} in its pocket`,
      limitIs: "the tolerance of its outline needs",
      remedy: [increase("fixture.board_clearance", "fixture.board_corner_radius")],
    } as const;
    return sides.flatMap((side) => {
      if (!pocket.contains(side.from))
        return atLeast(-mm(pocket.clearance(side.from, nm(10))), tolerance, { ...claim, at: side.from });
      return pocket
        .search(grown(boundsOf([side.from, side.to]), nm(tolerance)))
        .map((wall) => bridge(side, wall))
        .flatMap((way) => atLeast(mm(lengthOf(way)), tolerance, { ...claim, at: way.from }));
    });
  });
  if (!boxed.bead) return inPockets;
  const atLauncher = atLeast(boxed.bead.compensation_gap, tolerance, {
    rule: "board-seating",
    severity: "warning",
    board,
    at: item(launches, 0).port.at,
    subject: "The gap between the board and the launcher's wall",
    limitIs: "the board's outline may be off by",
    remedy: ["The tongue may need filing.", withRider(reduce("rules.outline_tolerance"), "Agree that with the fab.")],
  });
  return [...inPockets, ...atLauncher];
};

export const checkScrewHeads: Check = ({ layout }) => {
  const { antenna, frame } = layout;
  const head = nm(THREADS[antenna.fixture.screw].headDiameter / 2);
  const lines = new EdgeIndex(signalOf(layout));
  return frame.holes
    .filter(({ use }) => use === "screw")
    .flatMap(({ centre }) =>
      atLeast(mm(lines.clearance(centre, head + nm(antenna.ground.gap)) - head), antenna.ground.gap, {
        rule: "screw-head",
        board,
        at: centre,
        subject: "The distance from a screw's head to the feed network",
        remedy: [increase("fixture.feed_clearance", "fixture.window_margin", "coupon.width")],
      }),
    );
};

export const checkWindow: Check = ({ layout: { antenna, elements }, boxed }) => {
  const throat = boxed?.box.window?.throat;
  if (!throat) return [];
  const patches = boundsOf(patchesOf(elements).flat());
  const room = mm(
    Math.min(
      patches.left - throat.left,
      throat.right - patches.right,
      patches.bottom - throat.bottom,
      throat.top - patches.top,
    ),
  );
  const claim = {
    rule: "window-clearance",
    board,
    at: point(patches.left, patches.top),
    subject: "The distance from the patches to the window's edge",
    remedy: [increase("fixture.window_margin")],
  } as const;
  // A patch's fringing field reaches about one laminate thickness.
  return gravest(
    atLeast(room, antenna.element.basis.patchLaminate.thickness, claim),
    atLeast(room, wavelength(antenna.frequency) / 4, { ...claim, severity: "warning" }),
  );
};

export const checkCollisions: Check = ({ layout: { antenna, stack, frame }, boxed }) => {
  if (!boxed) return [];
  const { box, cover } = boxed;
  const { screw, mount_screw, cavity_height, floor, dowel_diameter, dowel_hole, screw_margin, board_clearance } =
    antenna.fixture;
  const { headDiameter, headHeight } = THREADS[screw];
  const roof = cover.absorber ? "absorber" : "cover";
  const height = cavity_height - antenna.fixture.absorber_thickness;
  const claim = { rule: "collision", board } as const;
  const clash = (bore: Bore, room: number, subject: string, ...remedy: Remedy): Violation[] =>
    atLeast(room, 0, { ...claim, at: placeOf(bore), subject: `The room between ${subject}`, remedy });
  const width = ({ use }: Bore): number =>
    use === "dowel" ? dowel_diameter : use === "mounting" ? THREADS[mount_screw].headDiameter : headDiameter;
  const { top, bottom } = frame.body;
  const isShortSide = mm(top - bottom) - 2 * screw_margin < 3 * dowel_diameter + headDiameter;
  const neighbours = (...uses: Bore["use"][]): Violation[] =>
    pairs(uses.flatMap((use) => boresFor(box, use))).flatMap(([a, b]) =>
      clash(
        a,
        mm(distance(placeOf(a), placeOf(b))) - (width(a) + width(b)) / 2,
        `a ${a.use} and a ${b.use}`,
        increase("fixture.screw_pitch"),
        setTo("auto", isShortSide && "fixture.min_screw_span"),
      ),
    );
  const first = (use: Bore["use"]): Bore => item(boresFor(box, use), 0);
  const boardScrew = first("board screw");
  const dowel = first("dowel");
  const headroom = increase("fixture.cavity_height");
  const besideHeads = screw_margin + board_clearance - headDiameter / 2;
  const overDowels = floor + clampedThickness(stack) + cavity_height - dowelOf(antenna).length;
  const play = antenna.fixture.ream_dowel_holes ? 0 : dowel_hole - dowel_diameter;
  return [
    ...clash(boardScrew, height - headHeight, `the screw heads and the ${roof}`, headroom),
    ...clash(boardScrew, besideHeads, "the screw heads and the wall", increase("fixture.screw_margin")),
    ...clash(dowel, overDowels, "the dowels and the cover", headroom),
    ...clash(dowel, play, "the dowels and their holes in the boards", increase("fixture.dowel_hole")),
    ...boresFor(box, "bead seat").flatMap((seat) =>
      clash(seat, cavity_height - antenna.launcher.sizes.pin_diameter, "the pin and the cover", headroom),
    ),
    ...neighbours("board screw", "dowel"),
    ...neighbours("cover screw", "mounting"),
  ];
};

export const checkFlatness: Check = ({ layout }) => {
  const { antenna, elements, boards } = layout;
  const front = frontBoardOf(layout);
  if (boards.length < 2) return [];
  const screws = front.holes.filter(({ use }) => use === "screw" || use === "tie");
  return elements.flatMap(({ centre }) =>
    atMost(mm(Math.min(...screws.map((screw) => distance(screw.centre, centre)))), mm(flatReach(antenna)), {
      rule: "flatness",
      severity: "warning",
      board: front.id,
      at: centre,
      subject: "The distance from a patch to the nearest screw",
      limitIs: "a screw holds the boards flat only out to",
      remedy: [
        antenna.stack.airGap > 0
          ? `No screw fits between these elements, and a board that sags detunes them. Glue ${decimal(antenna.stack.airGap)} mm spacers of foam or plastic between the boards, midway between the patches.`
          : "No screw fits between these elements, and a gap between the boards detunes them. Bond the boards.",
      ],
    }),
  );
};

export const checkDowels: Check = ({ layout: { antenna, frame } }) => {
  const hole = frame.holes.find(({ use }) => use === "dowel");
  return when(hole !== undefined && !dowelOf(antenna).isStandard, {
    rule: "stock-part",
    severity: "warning",
    board,
    at: hole?.centre,
    subject: `ISO 8734 has no dowel of Ø${decimal(antenna.fixture.dowel_diameter)} that is long enough, so it must be ground to size`,
    remedy: [setTo(standardDowelNear(antenna), "fixture.dowel_diameter")],
  });
};
