// What follows from a design's choice of element: its stack-up, and the line that runs on it.

import { handOf } from "../design/polarization.ts";
import type { BoardSection, Design, Given, Laminate } from "../design/schema.ts";
import { feedAxis, isSeries, tiltSine, weightsAlong } from "../design/weights.ts";
import { nm, type Point } from "../geometry/point.ts";
import type { Port } from "../parts/part.ts";
import { analyseLine, type Medium, type Microstrip } from "../rf/microstrip.ts";
import { type Arrangement, LINES_ALONE } from "../stack/arrangements.ts";
import { type StackUp, stackUp } from "../stack/stack.ts";
import type { Dimension, ElementBasis, ElementKind, KeyTraits } from "./kind.ts";
import * as KINDS from "./kinds.ts";

export const ELEMENT_KINDS: readonly ElementKind[] = Object.values(KINDS);

type Choice = Pick<Given, "element" | "coupon">;

export function elementKindOf({ element }: Pick<Given, "element">): ElementKind {
  return ELEMENT_KINDS.find(({ name }) => name === element.feed) ?? KINDS.aperture;
}

export function arrangementOf(design: Choice): Arrangement {
  return (design.coupon.kind ?? "none") === "none" ? elementKindOf(design).arrangement : LINES_ALONE;
}

export function stackOf(design: Choice & Pick<Design, BoardSection>): StackUp {
  return stackUp(arrangementOf(design), design, design.element.air_gap ?? 0);
}

/** The section that describes the laminate under the lines. */
export function lineSection(design: Choice): BoardSection {
  return arrangementOf(design).lines.section;
}

export function lineLaminate(design: Choice & Pick<Design, BoardSection>): Laminate {
  return design[lineSection(design)];
}

/** What the lines depend on, which is known before the network is routed. */
export type LineBasis = Choice &
  Pick<Design, "frequency" | BoardSection> & { readonly network: Pick<Design["network"], "line_model" | "line_width"> };

export function mediumOf(design: LineBasis): Medium {
  return { substrate: lineLaminate(design), frequency: design.frequency, model: design.network.line_model };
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

/** `amplitudes` are those of one line's elements, by default as the design has them. */
export function elementBasis(design: ArrayBasis, amplitudes?: readonly number[]): ElementBasis {
  const { frequency, array, network, rules } = design;
  const { arrangement } = elementKindOf(design);
  return {
    frequency,
    arrangement,
    medium: mediumOf(design),
    lineWidth: network.line_width,
    patchLaminate: design[arrangement.patches.section],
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
