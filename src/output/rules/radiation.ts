// Whether the gain and the beam are what was asked. A miss is a warning, and an error only against `targets`.

import { bestRadiator, gainsInBand, patternAlong, soundResult } from "../../analysis/predict/evidence.ts";
import { THICK_LAMINATE } from "../../analysis/predict/limits.ts";
import { predictionIn } from "../../analysis/predict/prediction.ts";
import { efficiencyOf } from "../../analysis/result/far-field.ts";
import { traceOf, valueAt } from "../../analysis/result/s-parameters.ts";
import { hasSeat } from "../../antenna/fixture/seat.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { boardWith, frontBoardOf, type Layout, outlineRegion } from "../../antenna/layout/model.ts";
import { patchesOf } from "../../antenna/network/feed.ts";
import { groupLattice, hasGroups } from "../../antenna/network/lattice.ts";
import { thicknessKey } from "../../antenna/network/line.ts";
import { AXES, type Axis, otherAxis } from "../../base/geometry/axis.ts";
import { boundsOf, corners, mm } from "../../base/geometry/point.ts";
import { bridge, lengthOf } from "../../base/geometry/segment.ts";
import { extentOfContour } from "../../base/geometry/shape.ts";
import { edgesOf } from "../../base/geometry/spatial-index.ts";
import { groupBy, item, leastBy, range } from "../../base/lists.ts";
import { decimal, round, roundUpTo } from "../../base/numbers.ts";
import { rowBeam } from "../../base/rf/array.ts";
import type { Beam } from "../../base/rf/beam.ts";
import { decibels } from "../../base/rf/complex.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { among, increase, type Move, type Remedy, reduce, setAll, setTo, stepTo } from "../../schema/remedy.ts";
import { isOwnBoard } from "../../schema/schema-outline.ts";
import { needsElements } from "../needs-elements.ts";
import { feedingAlong } from "./feeding.ts";
import { atLeast, atMost, type Check, type Claim, gravest, type Subject, type Violation } from "./finding.ts";
import { patchThicknessKey } from "./match.ts";

/** In per cent of the accepted power. A patch on 1.6 mm of FR-4, the lossiest that is usual, radiates about 40. */
export const LEAST_EFFICIENCY = 33;
/** In per cent. Under it the antenna is more of a load than a radiator. */
export const DEAD_EFFICIENCY = 10;
/** How far a beam may be from what was asked: a share of its width, and dB over its highest sidelobe. */
export const BEAM_SLACK = { squint: 0.2, sidelobe: 5 };

export function atPatches(layout: Layout, rule: string): Pick<Claim, "rule" | "board" | "at"> {
  return { rule, board: frontBoardOf(layout).id, at: item(layout.elements, 0).centre };
}

/** A thin laminate loses more in its copper, and a thick one to the surface wave. */
function lossRemedy({ layout: { antenna }, outcome }: Subject): Remedy {
  const { antenna: solved, farField } = predictionIn(outcome) ?? {};
  if (!solved || !farField) return [];
  const { patchLaminate, arrangement } = antenna.element.basis;
  const inElements = Math.max(0, farField.directivity - farField.gain - solved.feedLoss);
  const isThick = patchLaminate.thickness > THICK_LAMINATE * wavelength(antenna.frequency);
  const inFeed = [increase(thicknessKey(antenna.line)), setTo("auto", `${antenna.line.section}.material`)];
  const underPatches = [
    (isThick ? reduce : increase)(patchThicknessKey(antenna)),
    setTo("auto", `${arrangement.patches.section}.material`),
  ];
  return [
    `As predicted, the feed loses ${decimal(solved.feedLoss, 1)} dB and the elements ${decimal(inElements, 1)} dB.`,
    ...(solved.feedLoss > inElements && !isThick ? [...inFeed, ...underPatches] : [...underPatches, ...inFeed]),
  ];
}

/** The gain grows as the count of elements does. */
function moreElements({ lattice }: Antenna, shortfall: number): Move[] {
  const factor = 10 ** (shortfall / 10);
  const counts = { "array.columns": lattice.x.count, "array.rows": lattice.y.count };
  return Object.entries(counts)
    .sort(([, a], [, b]) => a - b)
    .map(([key, count]) => stepTo(key, count, Math.min(roundUpTo(1.2 * factor * count, 1), 4 * count)));
}

export const checkEfficiency: Check = (subject) => {
  const { layout, outcome } = subject;
  const { antenna } = layout;
  const radiator = outcome && bestRadiator(subject);
  const gains = gainsInBand(subject);
  const farField = radiator?.value.farField;
  if (!radiator || !gains || !farField) return [];
  const place = atPatches(layout, "efficiency");
  const losses = lossRemedy(subject);
  // Where most of the power comes back, the standing wave's loss is the match's fault.
  const isReflected = decibels(valueAt(traceOf(radiator.value), antenna.frequency)) > -3;
  const wanted = antenna.targets.gain ?? -Infinity;
  const gain = Math.min(...gains.value);
  const larger = wanted > gain ? moreElements(antenna, wanted - gain) : [];
  return gravest(
    atLeast(gain, wanted, {
      ...place,
      cause: "gain",
      unit: "dBi",
      subject: `The ${gains.source} gain, at its lowest in the band,`,
      // No laminate wins back more than is lost.
      remedy:
        wanted < farField.directivity - 1
          ? [...losses, ...larger]
          : [`Even without loss it would be ${decimal(farField.directivity, 1)} dBi.`, ...larger],
    }),
    atLeast(round(100 * efficiencyOf(farField), 1), isReflected ? 0 : LEAST_EFFICIENCY, {
      ...place,
      cause: "loss",
      isOnlyToCheck: 100 * efficiencyOf(farField) >= DEAD_EFFICIENCY,
      severity: "warning",
      unit: "%",
      subject: `The ${radiator.source} share of the accepted power that is radiated`,
      remedy: losses,
    }),
  );
};

/** The beam of the sites' weights, by the array factor. */
function arrayFactorBeam({ antenna, sites }: Layout, axis: Axis): Beam {
  const driven = hasGroups(antenna.lattice) ? sites.filter(({ net }) => net === item(sites, 0).net) : sites;
  const row = [...groupBy(driven, ({ centre }) => centre[axis])].map(([position, line]) => ({
    position: mm(position),
    // A tilt in the other plane turns the weights along this line, but all lines alike.
    field: leastBy(line, ({ centre }) => centre[otherAxis(axis)]).weight,
  }));
  return rowBeam(row, antenna.frequency);
}

/** In dB. One patch's pattern is so flat that its peak's angle means nothing unless broadside lies this far under it. */
const FLAT_TOP = 1;

function beamAlong(subject: Subject, axis: Axis): Violation[] {
  const { layout } = subject;
  const { antenna } = layout;
  const pattern = patternAlong(subject, axis);
  if (!pattern) return [];
  const { beams, sidelobes } = pattern.value;
  const plane = `${axis}z`;
  const count = groupLattice(antenna.lattice)[axis].count;
  const place = atPatches(layout, "beam");
  const asked = arrayFactorBeam(layout, axis);

  const squints = beams.map(({ squint, broadsideLoss }) =>
    count > 1 || broadsideLoss > FLAT_TOP ? squint - (count > 1 ? asked.squint : 0) : 0,
  );
  const port = leastBy(range(squints.length), (index) => -Math.abs(item(squints, index)));
  const squint = item(squints, port);
  const squinting = atMost(Math.abs(squint), BEAM_SLACK.squint * (count > 1 ? (asked.beamwidth ?? 180) : 180), {
    ...place,
    cause: `squint in ${plane}`,
    severity: "warning",
    unit: "°",
    subject: `The ${pattern.source} beam's squint in ${plane}, toward ${squint > 0 ? "+" : "-"}${axis},${beams.length > 1 ? ` with port ${port + 1} driven,` : ""}`,
    remedy: feedingAlong(antenna.lattice[axis]).squintRemedy(layout, axis, squint),
  });

  const lobes = {
    ...place,
    cause: `sidelobe in ${plane}`,
    unit: "dB",
    remedy: [
      `The weights alone give ${asked.highestSidelobe === null ? "none" : `${decimal(asked.highestSidelobe, 1)} dB`}.`,
      setTo("chebyshev", count > 2 && antenna.lattice[axis].taper === "uniform" && `array.taper_${axis}`),
      among([antenna.lattice[axis].sidelobe - 5], reduce(`array.sidelobe_${axis}`)),
      among(
        [0.85, 0.95].map((share) => round(share * antenna.lattice[axis].pitch, 2)),
        reduce(`array.pitch_${axis}`),
      ),
      reduce(thicknessKey(antenna.line)),
    ],
  };
  const allowed = count > 2 ? (asked.highestSidelobe ?? Infinity) + BEAM_SLACK.sidelobe : Infinity;
  return [
    ...squinting,
    ...gravest(
      atMost(Math.max(...sidelobes), antenna.targets.sidelobe ?? Infinity, {
        ...lobes,
        subject: `The ${pattern.source} sidelobe in ${plane}, at its highest in the band,`,
      }),
      atMost(item(sidelobes, 0), allowed, {
        ...lobes,
        severity: "warning",
        subject: `The ${pattern.source} highest sidelobe in ${plane}`,
      }),
    ),
  ];
}

export const checkBeam: Check = (subject) => (subject.outcome ? AXES.flatMap((axis) => beamAlong(subject, axis)) : []);

/** In wavelengths in air. Under it the ground's edges cut into the patch's fringing field, and lift the back lobe. */
const LEAST_GROUND_MARGIN = 1 / 8;

export const checkGroundSize: Check = needsElements((subject) => {
  const { layout } = subject;
  const { antenna, elements, stack } = layout;
  // A box, or a tray's rim, carries the ground on beyond the board.
  if (hasSeat(antenna.fixture)) return [];
  const board = boardWith(layout, stack.ground);
  const ground = extentOfContour(board.outline);
  const patches = boundsOf(patchesOf(elements).flat());
  const alongX = mm(Math.min(patches.left - ground.left, ground.right - patches.right));
  const alongY = mm(Math.min(patches.bottom - ground.bottom, ground.top - patches.top));
  const least = round(LEAST_GROUND_MARGIN * wavelength(antenna.frequency), 1);
  const sideFor = (side: number, margin: number): number => roundUpTo(mm(side) + 2 * Math.max(0, least - margin), 1);
  const isSolved = soundResult(subject) !== undefined;
  const toEdges = edgesOf([...outlineRegion(board), ...layout.frame.keepOuts]).flatMap((edge) =>
    edgesOf([corners(patches)]).map((side) => mm(lengthOf(bridge(edge, side)))),
  );
  const isOwn = isOwnBoard(antenna.board);
  return atLeast(isOwn ? leastBy(toEdges, (margin) => margin) : Math.min(alongX, alongY), least, {
    ...atPatches(layout, "small-ground"),
    board: board.id,
    severity: isSolved ? "note" : "warning",
    subject: "The ground plane's margin round the patches",
    limitIs: "it acts as an infinite one only from λ0/8,",
    remedy: [
      isSolved
        ? "The full-wave result has its edges."
        : "The predicted pattern has its edges, but not the match; so near, they move the resonance.",
      setTo("auto", "board.width", "board.height", "fixture.window_margin"),
      setAll({
        "board.width": sideFor(ground.right - ground.left, alongX),
        "board.height": sideFor(ground.top - ground.bottom, alongY),
      }),
      ...(isSolved ? [] : ["Or solve it as it is, with patchfab build --verify."]),
    ],
  });
});
