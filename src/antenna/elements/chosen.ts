// What follows from a design's choice of element: its stack-up, and the line that runs on it.

import { nm, type Point } from "../../base/geometry/point.ts";
import type { Mm } from "../../base/lengths.ts";
import { memoized, oncePer } from "../../base/memo.ts";
import { analyseLine, type Medium, type Microstrip } from "../../base/rf/microstrip.ts";
import { smallestVia } from "../../schema/offers.ts";
import { handOf } from "../../schema/polarization.ts";
import type { BoardSection, Design, Given, Laminate } from "../../schema/schema.ts";
import { feedAxis, isSeries, tiltSine, weightsAlong } from "../../schema/weights.ts";
import type { Port } from "../parts/part.ts";
import {
  type AntennaArrangement,
  type Arrangement,
  hasCoveredLines,
  LINES_ALONE,
  linesFaceBeam,
} from "../stack/arrangements.ts";
import { bondedArrangement, isBonded, type StackNeeds, USUAL_LIMITS } from "../stack/bonded.ts";
import { laminateUnder, lineBoard, type StackUp, stackUp, thicknessOf, withAirGap } from "../stack/stack.ts";
import type { BondedBasis, Dimension, ElementBasis, ElementKind, KeyTraits } from "./kind.ts";
import * as KINDS from "./kinds.ts";
import { cutShift } from "./patch.ts";

export const ELEMENT_KINDS: readonly ElementKind[] = Object.values(KINDS);

type Choice = Pick<Given, "element" | "coupon" | "stackup">;

export function elementKindOf({ element }: Pick<Given, "element">): ElementKind {
  return ELEMENT_KINDS.find(({ name }) => name === element.feed) ?? KINDS.aperture;
}

function isCoupon({ coupon }: Choice): boolean {
  return (coupon.kind ?? "none") !== "none";
}

export function stackNeeds(design: Pick<Given, "element">): StackNeeds {
  const { stackNeeds: own, arrangement } = elementKindOf(design);
  return own ?? { hasLinesBehind: !linesFaceBeam(arrangement) };
}

/** Nearly every size asks for it. */
const bondedArrangementsOf = oncePer((stackup: Choice["stackup"]) =>
  memoized(
    (needs: StackNeeds) => `${needs.hasLinesBehind} ${needs.hasCoupler}`,
    (needs) => bondedArrangement(stackup, needs),
  ),
);

function elementArrangement(design: Choice): AntennaArrangement {
  return isBonded(design.stackup)
    ? bondedArrangementsOf(design.stackup)(stackNeeds(design))
    : elementKindOf(design).arrangement;
}

export function arrangementOf(design: Choice): Arrangement {
  return isCoupon(design) ? LINES_ALONE : elementArrangement(design);
}

/** Whether the element has no line, and stands on its connector. */
export function isUpright(design: Choice): boolean {
  return elementKindOf(design).standsOnConnector === true && !isBonded(design.stackup) && !isCoupon(design);
}

export function stackOf(design: Choice & Pick<Design, BoardSection>): StackUp {
  return stackUp(arrangementOf(design), design, design.element.air_gap ?? 0);
}

/** The section that describes the laminate under the lines. */
export function lineSection(design: Choice): BoardSection {
  return arrangementOf(design).lines.section;
}

export function lineLaminate(design: Choice & Pick<Design, BoardSection>): Laminate {
  const arrangement = arrangementOf(design);
  const { layer, section } = arrangement.lines;
  return arrangement.viaSpans ? laminateUnder(stackUp(arrangement, design, 0), layer) : design[section];
}

/** All that lies between the patches and the ground plane, but for an air gap. */
function patchLaminateOf(arrangement: AntennaArrangement, laminates: Pick<Design, BoardSection>): Laminate {
  const { layer, section } = arrangement.patches;
  const isLayered = arrangement.viaSpans !== undefined || hasCoveredLines(arrangement);
  return isLayered ? laminateUnder(stackUp(arrangement, laminates, 0), layer) : laminates[section];
}

/** The thinnest via that the fab drills, and plates through the whole of a bonded stack. */
export function finestVia(design: Choice & Pick<Design, BoardSection | "rules">): Mm {
  const [stack, { max_aspect_ratio = USUAL_LIMITS.max_aspect_ratio }] = [stackOf(design), design.stackup];
  const plated = stack.viaSpans ? thicknessOf(lineBoard(stack)) / max_aspect_ratio : 0;
  return Math.max(smallestVia(design.rules, lineLaminate(design)), plated);
}

/** What the lines depend on, which is known before the network is routed. */
export type LineBasis = Choice &
  Pick<Design, "frequency" | BoardSection> & { readonly network: Pick<Design["network"], "line_model" | "line_width"> };

export function mediumOf(
  design: Omit<LineBasis, "network"> & { readonly network: Pick<Design["network"], "line_model"> },
): Medium {
  const medium = { substrate: lineLaminate(design), frequency: design.frequency, model: design.network.line_model };
  if (!hasCoveredLines(arrangementOf(design))) return medium;
  // The lines' own copper holds the boards apart.
  return { ...medium, cover: withAirGap(design.patch_board, medium.substrate.copper + (design.element.air_gap ?? 0)) };
}

/** The plain line where no other board covers it, as at the connector. */
export function bareLine(design: LineBasis, width: Mm = design.network.line_width): Microstrip {
  return analyseLine(width, { ...mediumOf(design), cover: undefined });
}

/** The feed network's plain line. */
export function feedLine(design: LineBasis): Microstrip {
  return analyseLine(design.network.line_width, mediumOf(design));
}

/** The design as its connector sees it: the lead, where there is one, stands for the plain line. */
export function atConnector<
  Own extends Choice & { readonly network: Pick<Design["network"], "line_width" | "lead_width"> },
>(design: Own): Own {
  const { network } = design;
  const hasLead = network.lead_width > 0 && arrangementOf(design).patches;
  return hasLead ? { ...design, network: { ...network, line_width: network.lead_width } } : design;
}

/** The start of a plain line. */
export function linePort(design: LineBasis, at: Point, heading: Point): Port {
  const { lines, ground } = arrangementOf(design);
  return { at, heading, width: nm(design.network.line_width), layer: lines.layer, reference: ground };
}

export type ArrayBasis = LineBasis &
  Pick<Design, "array" | "rules"> & { readonly network: Pick<Design["network"], "topology"> };

function bondedBasis(design: ArrayBasis, arrangement: AntennaArrangement): BondedBasis {
  const stack = stackUp(arrangement, design, 0);
  return {
    finestVia: finestVia(design),
    innerClearance: design.stackup.min_inner_clearance ?? USUAL_LIMITS.min_inner_clearance,
    laminateUnder: (layer) => laminateUnder(stack, layer),
  };
}

/** `amplitudes` are those of one line's elements, by default as the design has them. */
export function elementBasis(design: ArrayBasis, amplitudes?: readonly number[]): ElementBasis {
  const { frequency, array, network, rules } = design;
  const arrangement = elementArrangement(design);
  return {
    frequency,
    arrangement,
    medium: mediumOf(design),
    lineWidth: network.line_width,
    patchLaminate: patchLaminateOf(arrangement, design),
    ...(arrangement.viaSpans && { bonded: bondedBasis(design, arrangement) }),
    rules,
    amplitudes: amplitudes ?? (isSeries(network) ? weightsAlong(array, feedAxis(array)) : [1]),
    pitch: array[`pitch_${feedAxis(array)}`],
    polarization: feedAxis(array),
    hand: handOf(array.polarization),
    tilt: tiltSine(array, feedAxis(array)),
  };
}

/** The chosen kind's keys that have a trait, with their section. */
export function keysWith(design: Pick<Given, "element">, trait: keyof KeyTraits): string[] {
  return Object.entries(elementKindOf(design).traits).flatMap(([key, traits]) =>
    traits[trait] ? `element.${key}` : [],
  );
}

/** The patch's sizes, and then the kind's own. */
export function dimensionsOf(design: Design, basis: ElementBasis): Dimension[] {
  const [x, y] = [design.element.patch_length / 2, design.element.patch_width / 2];
  const [{ layer }, cut] = [basis.arrangement.patches, design.element.corner_cut];
  const start = basis.hand > 0 ? x - cut : -x;
  const corner: Dimension = { key: "corner_cut", layer, from: [start, -y], to: [start + cut, -y] };
  return [
    { key: "patch_length", layer, from: [-x, y], to: [x, y] },
    { key: "patch_width", layer, from: [x, -y], to: [x, y] },
    ...(basis.hand !== 0 && cut > 0 ? [corner] : []),
    ...elementKindOf(design).dimensions(design.element, basis),
  ];
}

/** The key of the thickness under the lines, for a remedy. */
export function lineThicknessKey(design: Choice): string {
  return `${lineSection(design)}.thickness`;
}

/** Whether several elements hang on each line. */
export function isChain(design: ArrayBasis): boolean {
  return elementBasis(design).amplitudes.length > 1;
}

/** By this factor a circular polarization's cut corners raise the patch's frequency. */
export function cutShiftOf(design: Design): number {
  return cutShift(design.element, elementBasis(design));
}
