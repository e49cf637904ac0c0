// The line ends in a bar that runs along the patch's radiating edge without touching it: section 3.2.3.1 of Akgün (2006).
//
//              ┃ ┌───────────┐
//   in ════════┫ │   patch   │
//          bar ┃ └───────────┘
//               gap
//
// Each arm of the bar is an open stub of impedance Z, and the share n of its capacitance leads to the patch.
// The line then sees n²·Z_edge − j·(Z/2)·cot(βl): the gap sets the resistance, and arms of λg/4 add no reactance.

import { InputError } from "../../base/errors.ts";
import { type Mm, nm } from "../../base/geometry/point.ts";
import { bisect, decimal, round } from "../../base/numbers.ts";
import { reflectionOf } from "../../base/rf/complex.ts";
import { FREE_SPACE_IMPEDANCE } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { analyseLine, type Medium, openEndExtension } from "../../base/rf/microstrip.ts";
import { finestGap } from "../../schema/derived.ts";
import { SOLVED, size } from "../../schema/fields.ts";
import { knobRound, noLessThan } from "../../schema/knob.ts";
import { increase, reduce } from "../../schema/remedy.ts";
import { fromPort, type Part, type Port, stripAhead } from "../parts/part.ts";
import { ONE_BOARD } from "../stack/arrangements.ts";
import type { Chain, Dimension, ElementBasis, ElementKind, Sizes } from "./kind.ts";
import { edgeLoad, plainPatch, resonanceOf, sizePatch } from "./patch.ts";

const keys = {
  coupling_gap: size(
    "Gap from the bar of a `gap` feed to the patch's edge. A narrower one raises the input resistance.",
    { otherwise: SOLVED, sizedFor: ["patch", "line"], heldBy: "min_gap", isTuned: true },
  ),
  bar_width: size("Width of the bar in which the line of a `gap` feed ends.", "`rules.min_trace`, which couples most"),
  bar_length: size(
    "Length of the bar of a `gap` feed, from tip to tip along the patch's edge.",
    { otherwise: SOLVED, sizedFor: ["line"], takesRoom: true, isTuned: true },
    1000,
  ),
};

type GapSizes = Sizes<typeof keys>;

type Bar = Pick<GapSizes, "bar_width" | "coupling_gap">;

/** K(k′)/K(k), by Hilberg (1969): the capacitance through the air between two coplanar strips, in ε0. */
function acrossAir(first: Mm, gap: Mm, second: Mm): number {
  const complement = 2 * (first * second * (first + gap) * (second + gap)) ** 0.25;
  const root = Math.sqrt(complement / (Math.sqrt(first * second) + Math.sqrt((first + gap) * (second + gap))));
  return Math.log((2 * (1 + root)) / (1 - root)) / Math.PI;
}

/** The bar's capacitance to the patch for each unit of length, in ε0, and its share of the bar's whole capacitance. */
function coupling({ bar_width, coupling_gap }: Bar, medium: Medium): { mutual: number; share: number } {
  const { permittivity: er, thickness } = medium.substrate;
  const { impedance, effectivePermittivity } = analyseLine(bar_width, medium).static;
  const u = bar_width / thickness;
  const g = coupling_gap / thickness;
  // The inner edges of two equal strips in the even and the odd mode, after Garg and Bahl (1979).
  const fringe = ((FREE_SPACE_IMPEDANCE * Math.sqrt(effectivePermittivity)) / impedance - er * u) / 2;
  const shielding = 1 + (Math.exp(-0.1 * Math.exp(2.33 - 2.53 * u)) * Math.tanh(8 * g)) / g;
  const even = (fringe / shielding) * Math.sqrt(er / effectivePermittivity);
  const inLaminate = (er / Math.PI) * Math.log(1 / Math.tanh((Math.PI * g) / 4));
  const odd = acrossAir(u, g, u) + inLaminate + 0.65 * fringe * ((0.02 * Math.sqrt(er)) / g + 1 - er ** -2);
  // The patch is wider than the bar, whose field reaches about a laminate's thickness farther over it.
  const mutual = (Math.max(0, odd - even) / 2) * (acrossAir(u, g, u + 1) / acrossAir(u, g, u));
  return { mutual, share: mutual / (er * u + fringe + (odd + even) / 2) };
}

/** How much longer the bar's capacitance makes the patch act. */
function loading(bar: Bar, { medium }: ElementBasis): Mm {
  const { mutual, share } = coupling(bar, medium);
  return (mutual * (1 - share) * medium.substrate.thickness) / medium.substrate.permittivity;
}

/** The input resistance at the patch's resonance, normalized to the line's impedance. */
function relativeLoad(sizes: Omit<GapSizes, "bar_length">, basis: ElementBasis): number {
  const { impedance } = analyseLine(basis.lineWidth, basis.medium);
  return (coupling(sizes, basis.medium).share ** 2 * edgeLoad(sizes, basis)) / impedance;
}

function sizeGapFeed(given: Partial<GapSizes>, basis: ElementBasis): GapSizes {
  const { medium, lineWidth, rules } = basis;
  const { bar_width = rules.min_trace } = given;
  const bare = { ...sizePatch({ patch_width: given.patch_width }, basis), bar_width };
  const excess = (coupling_gap: Mm): number => relativeLoad({ ...bare, coupling_gap }, basis) - 1;
  const matched = bisect(excess, finestGap(rules), finestGap(rules) + 4 * medium.substrate.thickness);
  const { coupling_gap = matched === undefined ? finestGap(rules) : round(matched, 3) } = given;
  const patch_length = round(bare.patch_length - loading({ bar_width, coupling_gap }, basis), 3);
  const arm = analyseLine(bar_width, medium).guidedWavelength / 4 - openEndExtension(bar_width, medium);
  const patch = sizePatch({ patch_length, ...given }, basis);
  return { ...bare, ...patch, coupling_gap, bar_length: round(2 * arm + lineWidth, 3), ...given };
}

/** `entry` is at the bar's near side. */
function drawBarAndPatch(sizes: GapSizes, basis: ElementBasis, entry: Port): Chain {
  const width = nm(sizes.bar_width);
  const bar: Part = { kind: "section", outline: stripAhead(entry, nm(sizes.bar_length), width), exits: [] };
  const centre = fromPort(entry, width + nm(sizes.coupling_gap) + nm(sizes.patch_length / 2), 0);
  const { radiators, ring } = plainPatch({ ...entry, at: centre }, sizes, basis);
  const testPoint = fromPort(entry, -entry.width / 2, 0);
  const islands = [{ layer: entry.layer, ring }];
  return { parts: [bar], elements: [{ centre, radiators, part: bar, share: 1, testPoint, islands }] };
}

export const gap: ElementKind<typeof keys, "gap"> = {
  name: "gap",
  summary: "across a gap, from a bar along its edge, on `patch_board` alone",
  arrangement: ONE_BOARD,
  keys,
  size: sizeGapFeed,

  refuseMisfit({ bar_length }, { lineWidth }): void {
    if (bar_length > lineWidth) return;
    const message = `leaves the bar no arms beside a line ${decimal(lineWidth)} mm wide; increase it, or set it to auto`;
    throw new InputError({ key: "element.bar_length", message });
  },
  draw: drawBarAndPatch,
  dimensions({ patch_length, coupling_gap, bar_width, bar_length }, { arrangement }): Dimension[] {
    const edge = -patch_length / 2;
    const y = -bar_length / 2;
    const { layer } = arrangement.lines;
    const near = edge - coupling_gap - bar_width;
    const far = edge - coupling_gap;
    return [
      { key: "coupling_gap", layer, from: [far, y], to: [edge, y] },
      { key: "bar_width", layer, from: [near, y], to: [far, y] },
      { key: "bar_length", layer, from: [near, y], to: [near, -y] },
    ];
  },

  resonance: (sizes, basis) => ({
    frequency: resonanceOf(sizes, basis, loading(sizes, basis)),
    error: FITTED.resonanceError.value.direct,
  }),
  narrowPlaces: () => ({
    gap: { subject: "The gap between bar and patch", remedy: [increase("element.coupling_gap")] },
    neck: { subject: "The width of the bar", remedy: [increase("element.bar_width")] },
  }),
  mismatch: (sizes, basis) => ({
    cause: { heldKey: "coupling_gap" },
    reflection: reflectionOf(relativeLoad(sizes, basis), 1),
    remedy: [increase(`${basis.arrangement.lines.section}.thickness`), reduce("element.patch_width")],
  }),
  knobs: (sizes, basis) => [
    ...basis.shape.knobs(sizes, basis),
    ...basis.shape.resistanceKnobs(sizes, basis),
    knobRound("bar_length", sizes.bar_length, 0.03, [0.6, 1.4]),
    noLessThan(finestGap(basis.rules), knobRound("coupling_gap", sizes.coupling_gap, 0.1, [0.25, 3])),
  ],
};
