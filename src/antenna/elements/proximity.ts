// The line ends open under the patch, between it and the ground plane: Pozar and Kaufman (1987). On two boards it is
// the network's line itself. A bonded stack has no way from a connector to an inner layer, so there the network lies
// behind the plane, and a via leads up to a strip.
//
//              ▄▄▄▄▄▄▄▄▄▄▄  patch                     ▄▄▄▄▄▄▄▄▄▄▄
//   in ═════════════                             ┏══════════  strip
//      ▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀  ground       ▀▀▀▀▀ ┃ ▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀
//                                        in ═════┻═

import { InputError } from "../../base/errors.ts";
import { type Mm, nm } from "../../base/geometry/point.ts";
import { decimal, round, roundUpTo } from "../../base/numbers.ts";
import type { Substrate } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { analyseLine, widthFor } from "../../base/rf/microstrip.ts";
import { finestGap } from "../../schema/derived.ts";
import { SOLVED, size, space } from "../../schema/fields.ts";
import { type Knob, knobRound, noLessThan } from "../../schema/knob.ts";
import { openStub } from "../parts/lines.ts";
import { fromPort, type Port, stripAhead } from "../parts/part.ts";
import { COVERED_LINES } from "../stack/arrangements.ts";
import { drawVia, idleViaKeys, refuseViaMisfit, sizeVia, VIA_KEYS, viaKnobs } from "./feed-via.ts";
import type { Chain, Dimension, ElementBasis, ElementKind, Sizes } from "./kind.ts";
import { plainPatch, resonanceOf, sizePatch } from "./patch.ts";

const keys = {
  overlap: size(
    "How far the line of a `proximity` feed runs under the patch, from its near edge.",
    { otherwise: SOLVED, sizedFor: ["patch", "line"], isTuned: true },
    1000,
  ),
  strip_width: size("Width of the strip in which the line of a `proximity` feed ends.", {
    otherwise: `${SOLVED} if it has a lead; else the line's`,
    sizedFor: ["patch"],
    isTuned: true,
  }),
  strip_lead: space(
    "Length of a `proximity` feed's strip before the patch's edge. On a bonded stack it counts from the via's centre.",
    {
      otherwise:
        "what keeps the via's pad out of the patch's fringing field; on two boards 0, or λg/4 for circular polarization",
      sizedFor: ["patch"],
      takesRoom: true,
      isTuned: true,
    },
    500,
  ),
  ...VIA_KEYS,
};

type Proximity = Sizes<typeof keys>;

type Strip = Pick<Proximity, "strip_width" | "strip_lead">;

/** It goes on at the line's impedance. */
function innerStrip({ medium, lineWidth, patchLaminate, rules }: ElementBasis, substrate: Substrate, pad: Mm): Strip {
  const width = widthFor(analyseLine(lineWidth, medium).impedance, { ...medium, substrate }) ?? 0;
  return {
    strip_width: Math.max(round(width, 3), pad),
    strip_lead: roundUpTo(pad / 2 + Math.max(patchLaminate.thickness, finestGap(rules)), 0.01),
  };
}

/** Cut corners halve the patch's resistance, which no overlap makes up for, so the strip starts as a transformer. */
function coveredStrip({ medium, lineWidth, handedness }: ElementBasis): Strip {
  if (handedness === 0) return { strip_width: lineWidth, strip_lead: 0 };
  const width = widthFor(analyseLine(lineWidth, medium).impedance / Math.SQRT2, medium) ?? lineWidth;
  return { strip_width: round(width, 3), strip_lead: round(analyseLine(width, medium).guidedWavelength / 4, 3) };
}

function sizeProximity(given: Partial<Proximity>, basis: ElementBasis): Proximity {
  const { bonded, arrangement } = basis;
  const start = FITTED.proximityStart.value;
  const patch = sizePatch(given, basis, start.patch);
  const via = sizeVia(given, basis);
  const strip =
    bonded && arrangement.coupler
      ? innerStrip(basis, bonded.laminateUnder(arrangement.coupler), via.via_pad)
      : coveredStrip(basis);
  return { ...patch, ...via, ...strip, overlap: round(start.overlap * patch.patch_length, 3), ...given };
}

/** `entry` is where the strip starts, or on a bonded stack at the via. */
function drawProximity(sizes: Proximity, basis: ElementBasis, entry: Port): Chain {
  const { coupler, patches } = basis.arrangement;
  const width = nm(sizes.strip_width);
  const lead = nm(sizes.strip_lead);
  const centre = fromPort(entry, lead + nm(sizes.patch_length / 2), 0);
  const length = lead + nm(sizes.overlap);
  const { radiators, ring } = plainPatch({ ...entry, at: centre }, sizes, basis);
  const element = { centre, radiators, share: 1, testPoint: entry.at };
  const island = { layer: patches.layer, ring };
  if (!coupler) {
    const part = openStub({ ...entry, width }, length);
    return {
      parts: [part],
      elements: [{ ...element, part, islands: [island], keepOuts: radiators.map(({ envelope }) => envelope) }],
    };
  }
  const { part, vias } = drawVia(sizes, basis, entry, coupler);
  const behind = nm(sizes.via_pad / 2);
  const strip = stripAhead({ ...entry, at: fromPort(entry, -behind, 0) }, width, behind + length);
  return { parts: [part], elements: [{ ...element, part, vias, islands: [island, { layer: coupler, ring: strip }] }] };
}

function stripKnobs({ strip_width, strip_lead, via_pad }: Proximity, { bonded, rules }: ElementBasis): Knob[] {
  if (strip_lead === 0) return [];
  const width = noLessThan(bonded ? via_pad : rules.min_trace, knobRound("strip_width", strip_width, 0.1, [0.3, 3]));
  return bonded ? [width] : [width, knobRound("strip_lead", strip_lead, 0.05, [0.5, 1.4])];
}

export const proximity: ElementKind<typeof keys, "proximity"> = {
  name: "proximity",
  summary: "by a line that ends under it, on top of `feed_board` or inside a bonded stack",
  arrangement: COVERED_LINES,
  stackNeeds: { hasLinesBehind: true, hasCoupler: true },
  keys,
  size: sizeProximity,

  refuseMisfit(sizes, basis): void {
    refuseViaMisfit(sizes, basis);
    if (basis.bonded && sizes.strip_width < sizes.via_pad)
      throw new InputError({
        key: "element.strip_width",
        message: `is narrower than the ${decimal(sizes.via_pad)} mm pad that its via needs; increase it, or set it to auto`,
      });
  },
  draw: drawProximity,
  dimensions({ patch_length, overlap, strip_width, strip_lead, via_pad }, { arrangement }): Dimension[] {
    const layer = arrangement.coupler ?? arrangement.lines.layer;
    const edge = -patch_length / 2;
    const y = -strip_width / 2;
    const start = edge - strip_lead - (arrangement.coupler ? via_pad / 2 : 0);
    const ofLead: Dimension[] = [
      { key: "strip_lead", layer, from: [edge - strip_lead, y], to: [edge, y] },
      { key: "strip_width", layer, from: [start, y], to: [start, -y] },
    ];
    return [{ key: "overlap", layer, from: [edge, y], to: [edge + overlap, y] }, ...(strip_lead > 0 ? ofLead : [])];
  },

  resonance: (sizes, basis) => ({
    frequency: resonanceOf(sizes, basis, sizes.patch_length * (1 / FITTED.proximityStart.value.patch - 1)),
    error: FITTED.resonanceError.value.aperture,
  }),
  narrowPlaces: () => ({}),
  idleKeys: (_, basis) => [idleViaKeys(basis, "on two boards the line itself runs under the patch")],
  knobs: (sizes, basis) => [
    ...basis.shape.knobs(sizes, basis),
    ...basis.shape.resistanceKnobs(sizes, basis),
    {
      key: "overlap",
      start: sizes.overlap,
      step: sizes.patch_length / 30,
      min: Math.min(sizes.overlap, sizes.patch_length / 20),
      max: Math.max(sizes.overlap, 0.95 * sizes.patch_length),
    },
    ...stripKnobs(sizes, basis),
    ...viaKnobs(sizes, basis),
  ],
};
