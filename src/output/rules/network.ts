import { predictionIn } from "../../analysis/predict/prediction.ts";
import { keysInRole, keysWith, narrowPlacesOf } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { excitationsOf } from "../../antenna/layout/excitation.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { drawnElements } from "../../antenna/layout/model.ts";
import { usualSpace } from "../../antenna/network/array.ts";
import { type Element, type JoinedPart, obstaclesOf, partsOf, patchesOf, slotsOf } from "../../antenna/network/feed.ts";
import { thicknessKey } from "../../antenna/network/line.ts";
import { wholePitchNeeded } from "../../antenna/network/port-groups.ts";
import { throughLength } from "../../antenna/parts/part.ts";
import { AXES } from "../../base/geometry/axis.ts";
import { along, boundsOf, centreOf, grown, mm, type Nm, nm } from "../../base/geometry/point.ts";
import { intersect, type Ring } from "../../base/geometry/region.ts";
import { bridge, lengthOf, type Segment } from "../../base/geometry/segment.ts";
import { edgesOf, SpatialIndex } from "../../base/geometry/spatial-index.ts";
import type { Mm } from "../../base/lengths.ts";
import { gapsBetween, item, leastBy, range, sum } from "../../base/lists.ts";
import { decimal, roundUpTo } from "../../base/numbers.ts";
import { among, concession, increase, movesOf, reduce, setTo, stepTo, withRider } from "../../schema/remedy.ts";
import { needsElements } from "../needs-elements.ts";
import { moreRoom } from "./blame.ts";
import { feedingAlong } from "./feeding.ts";
import { atLeast, atMost, type Check, SLACK, type Violation } from "./finding.ts";

function spreadOf(errors: readonly number[]): number {
  return Math.max(...errors) - Math.min(...errors);
}

export const checkPhaseBalance: Check = needsElements(({ layout, outcome }) => {
  const elements = excitationsOf(layout);
  const { lattice, port, network, rules } = layout.antenna;
  const feeding = feedingAlong(lattice[port.axis]);
  const drawn = elements.map(({ phaseError }) => phaseError);
  const solved = predictionIn(outcome)?.antenna?.patches.map(({ phaseError }) => phaseError);
  const errors = solved ?? drawn;
  const isDrawnEven = spreadOf(drawn) <= rules.max_phase_spread + SLACK;
  const backwards =
    leastBy(elements, ({ phaseError }) => phaseError).reversed !==
    leastBy(elements, ({ phaseError }) => -phaseError).reversed;
  if (solved && isDrawnEven && spreadOf(solved) <= rules.max_phase_spread + feeding.phaseAllowance) return [];
  return atMost(spreadOf(errors), rules.max_phase_spread, {
    rule: "phase-balance",
    cause: "phase spread",
    // Only lengths that are drawn unequal refuse a design.
    severity: !isDrawnEven && (feeding.lengthsGivePhases || backwards) ? "error" : "warning",
    at: item(
      elements,
      leastBy(range(errors.length), (index) => -Math.abs(item(errors, index))),
    ).centre,
    unit: "°",
    subject: `The spread of the elements' ${solved ? "predicted " : ""}phases${backwards && !isDrawnEven ? ", with some elements driven backwards," : ""}`,
    remedy: [
      ...(solved ? [] : feeding.phaseCaveats),
      setTo(0, network.input_offset !== 0 && "network.input_offset"),
      setTo("auto", ...feeding.phaseKeys(port.axis)),
      withRider(
        concession(stepTo("rules.max_phase_spread", rules.max_phase_spread, Math.ceil(spreadOf(errors)))),
        "Raise the limit only if the beam is as you want it.",
      ),
    ],
  });
});

function gapBetween(first: Ring, second: Ring): Segment {
  const ways = edgesOf([first]).flatMap((a) => edgesOf([second]).map((b) => bridge(a, b)));
  return leastBy(ways, lengthOf);
}

/** The length of line between two parts; infinite if they are of different feeds. */
function lineLengthBetween(first: JoinedPart, second: JoinedPart): Nm {
  const lineage = (part: JoinedPart | undefined): JoinedPart[] => (part ? [part, ...lineage(part.parent)] : []);
  const firstPath = lineage(first);
  const secondPath = lineage(second);
  const fork = firstPath.findIndex((part) => secondPath.includes(part));
  if (fork < 0) return Infinity;
  const passed = [
    ...firstPath.slice(0, fork + 1),
    ...secondPath.slice(0, secondPath.indexOf(item(firstPath, fork))),
  ].filter((part) => part !== first && part !== second);
  return sum(passed.map(throughLength));
}

/** Between two parts that pass each other. Those on either side of one bend or divider are close by nature, and have none. */
function passingGap(first: JoinedPart, second: JoinedPart): Segment | undefined {
  if (first.parent === second || second.parent === first) return undefined;
  const gap = gapBetween(first.outline, second.outline);
  return lineLengthBetween(first, second) > 3 * lengthOf(gap) + 4 * first.entry.width ? gap : undefined;
}

export function hasPassingLines(layout: Layout): boolean {
  const parts = partsOf(layout);
  return parts.some((first, index) => parts.slice(0, index).some((second) => passingGap(first, second)));
}

function slotKeys(antenna: Antenna): string[] {
  const { remedy = [] } = narrowPlacesOf(antenna.element).slot ?? {};
  return movesOf(remedy).flatMap(({ keys }) => keys);
}

/** The parts that lead right into an element are near it by nature. */
export function isOwnLine({ part }: Element, other: JoinedPart): boolean {
  return [part, part.parent, ...(part.parent?.kind === "line" ? [part.parent.parent] : [])].includes(other);
}

/** Where a line comes within `limit` of another, or of an element that it does not feed. */
function spacingViolations(layout: Pick<Layout, "antenna" | "feeds" | "elements">, limit: Mm): Violation[] {
  const { antenna, elements } = layout;
  const parts = new SpatialIndex(partsOf(layout), ({ outline }) => boundsOf(outline));
  const judge = (first: Ring, second: Ring, gap: Segment, subject: string, touching: string): Violation[] => {
    const place = { at: along(gap.from, gap.to, 0.5), remedy: moreRoom(antenna) } as const;
    if (lengthOf(gap) === 0 || intersect([first], [second]).length > 0)
      return [{ ...place, rule: "short", severity: "error", subject: touching }];
    return atLeast(mm(lengthOf(gap)), limit, { ...place, rule: "line-spacing", severity: "warning", subject });
  };

  const lines = [...parts.pairsWithin(nm(limit))].flatMap(([first, second]) => {
    const gap = passingGap(first, second);
    const touching = "Two lines of the feed network overlap";
    return gap ? judge(first.outline, second.outline, gap, "The space between two lines", touching) : [];
  });
  const passing = elements.flatMap((element) => {
    const { part, slots } = element;
    return obstaclesOf(element, part.entry.layer).flatMap((obstacle) => {
      const name = slots.some(({ ring }) => ring === obstacle) ? "a slot" : "an element";
      const others = parts.search(grown(boundsOf(obstacle), nm(limit))).filter((other) => !isOwnLine(element, other));
      const subject = `The space from ${name} to a line that does not feed it`;
      const touching = `A line lies over ${name} that it does not feed`;
      return others.flatMap(({ outline }) =>
        judge(outline, obstacle, gapBetween(outline, obstacle), subject, touching),
      );
    });
  });
  const merged = [...new SpatialIndex(slotsOf(elements), boundsOf).pairsWithin(0)].map(
    ([slot]): Violation => ({
      rule: "short",
      severity: "error",
      at: centreOf(boundsOf(slot)),
      subject: "Two slots run into each other",
      remedy: [increase("array.pitch_x", "array.pitch_y"), reduce(...slotKeys(antenna))],
    }),
  );
  return [...lines, ...passing, ...merged];
}

export const checkLineSpacing: Check = ({ layout }) => spacingViolations(layout, layout.antenna.rules.min_line_spacing);

/** Whether the drawn lines or patches leave less than the fab can etch between them. */
function isCrowded(layout: Layout): boolean {
  const { antenna, feeds, dummies = [] } = layout;
  const { min_gap } = antenna.rules;
  const elements = drawnElements(layout);
  const patches = new SpatialIndex(patchesOf(elements.filter(({ port }) => port === antenna.port.name)), boundsOf);
  return (
    !patches.pairsWithin(nm(min_gap) - 1).next().done ||
    spacingViolations({ antenna, feeds: [...feeds, ...dummies], elements }, min_gap + SLACK / 2).length > 0
  );
}

/** The measured cell takes a part for its box, and a taper at its worst, so a pitch under its need is an error only if the drawn feed is crowded. */
export const checkRoom: Check = needsElements(({ layout }) => {
  const { antenna } = layout;
  const least = wholePitchNeeded(antenna, antenna.rules.min_gap);
  const spacious = wholePitchNeeded(antenna, usualSpace(antenna.rules));
  return AXES.flatMap((axis) => {
    const key = `array.pitch_${axis}`;
    const gaps = gapsBetween(antenna.lattice[axis].positions);
    const isListed = gaps.length > 0;
    const pitch = isListed ? Math.min(...gaps) : antenna.lattice[axis].pitch;
    return atLeast(pitch, least[axis], {
      rule: "routing",
      severity: pitch < least[axis] && isCrowded(layout) ? "error" : "warning",
      subject: isListed ? "The least step in array.positions_x" : key,
      limitIs: "the elements and the lines between them need",
      remedy: [
        isListed
          ? `A step of ${decimal(spacious[axis])} mm leaves room to spare.`
          : among(
              [1, 1.1, 1.3].map((factor) => roundUpTo(factor * spacious[axis], 0.01)),
              increase(key),
            ),
        reduce(
          ...keysWith(antenna.element, "takesRoom"),
          ...keysInRole(antenna.element, "width"),
          thicknessKey(antenna.line),
        ),
      ],
    });
  });
});
