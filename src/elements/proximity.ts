// The line ends open under the patch, between it and the ground plane: Pozar and Kaufman (1987). On two boards it is
// the network's own line. A bonded stack has no way from a connector to an inner layer, so there the network lies
// behind the plane, and a via leads up to a strip.
//
//              ▄▄▄▄▄▄▄▄▄▄▄  patch                     ▄▄▄▄▄▄▄▄▄▄▄
//   in ═════════════                             ┏══════════  strip
//      ▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀  ground       ▀▀▀▀▀ ┃ ▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀
//                                        in ═════┻═
import { finestGap } from "../design/derived.ts";
import { keysOf, SOLVED, size } from "../design/fields.ts";
import { knobRound, noLessThan } from "../design/knob.ts";
import { InputError } from "../errors.ts";
import { nm } from "../geometry/point.ts";
import { decimal, round, roundUpTo } from "../numbers.ts";
import { openStub } from "../parts/lines.ts";
import { fromPort, type Port, stripAhead } from "../parts/part.ts";
import { FITTED } from "../rf/fitted.ts";
import { analyseLine, widthFor } from "../rf/microstrip.ts";
import { COVERED_LINES } from "../stack/arrangements.ts";
import { drawVia, idleViaKeys, refuseViaMisfit, sizeVia, VIA_KEYS, VIA_TRAITS, viaKnobs } from "./feed-via.ts";
import type { Chain, Dimension, ElementBasis, ElementKind, Sizes } from "./kind.ts";
import { patchKnobs, patchWidthKnobs, plainPatch, resonanceOf, sizePatch } from "./patch.ts";

const keys = {
  overlap: size("How far the line of a `proximity` feed runs under the patch, from its near edge.", SOLVED, 1000),
  strip_width: size("Width of the strip under the patch, where a `proximity` feed is on a bonded stack.", SOLVED),
  strip_lead: size(
    "Length of a `proximity` feed's strip before the patch's edge, from the centre of its via.",
    "what keeps the via's pad out of the patch's fringing field",
  ),
  ...VIA_KEYS,
};

type Proximity = Sizes<typeof keys>;

function sizeProximity(given: Partial<Proximity>, basis: ElementBasis): Proximity {
  const { bonded, arrangement, medium, lineWidth, patchLaminate, rules } = basis;
  const [patch, via] = [sizePatch(given, basis, FITTED.proximityStart.value.patch), sizeVia(given, basis)];
  const substrate = bonded && arrangement.coupler ? bonded.laminateUnder(arrangement.coupler) : medium.substrate;
  const strip = widthFor(analyseLine(lineWidth, medium).impedance, { ...medium, substrate }) ?? 0;
  return {
    ...patch,
    ...via,
    overlap: round(FITTED.proximityStart.value.overlap * patch.patch_length, 3),
    strip_width: Math.max(round(strip, 3), via.via_pad),
    strip_lead: roundUpTo(via.via_pad / 2 + Math.max(patchLaminate.thickness, finestGap(rules)), 0.01),
    ...given,
  };
}

/** `entry` is at the patch's near edge, or on a bonded stack at the via. */
function drawProximity(sizes: Proximity, basis: ElementBasis, entry: Port): Chain {
  const { coupler, patches } = basis.arrangement;
  const lead = coupler ? nm(sizes.strip_lead) : 0;
  const centre = fromPort(entry, lead + nm(sizes.patch_length / 2), 0);
  const { patch, ring } = plainPatch({ ...entry, at: centre }, sizes, basis);
  const [element, island] = [
    { centre, patch, share: 1, testPoint: entry.at },
    { layer: patches.layer, ring },
  ];
  if (!coupler) {
    const part = openStub(entry, nm(sizes.overlap));
    return { parts: [part], elements: [{ ...element, part, islands: [island], keepOuts: [patch] }] };
  }
  const [{ part, vias }, behind] = [drawVia(sizes, basis, entry, coupler), nm(sizes.via_pad / 2)];
  const strip = stripAhead(
    { ...entry, at: fromPort(entry, -behind, 0) },
    nm(sizes.strip_width),
    behind + lead + nm(sizes.overlap),
  );
  return { parts: [part], elements: [{ ...element, part, vias, islands: [island, { layer: coupler, ring: strip }] }] };
}

export const proximity: ElementKind<typeof keys, "proximity"> = {
  name: "proximity",
  summary: "by a line that ends under it, on top of `feed_board` or inside a bonded stack",
  arrangement: COVERED_LINES,
  stackNeeds: { hasLinesBehind: true, hasCoupler: true },
  keys,
  traits: {
    overlap: { sizedFor: ["patch", "line"] },
    strip_width: { sizedFor: ["patch"] },
    strip_lead: { sizedFor: ["patch"], takesRoom: true },
    ...VIA_TRAITS,
  },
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
  dimensions({ patch_length, overlap, strip_width, strip_lead, via_pad }, { arrangement, lineWidth }): Dimension[] {
    const { coupler, lines } = arrangement;
    const [edge, y] = [-patch_length / 2, -(coupler ? strip_width : lineWidth) / 2];
    const own: Dimension = { key: "overlap", layer: coupler ?? lines.layer, from: [edge, y], to: [edge + overlap, y] };
    if (!coupler) return [own];
    const start = edge - strip_lead - via_pad / 2;
    return [
      own,
      { key: "strip_lead", layer: coupler, from: [edge - strip_lead, y], to: [edge, y] },
      { key: "strip_width", layer: coupler, from: [start, y], to: [start, -y] },
    ];
  },

  resonance: (sizes, basis) => ({
    frequency: resonanceOf(sizes, basis, sizes.patch_length * (1 / FITTED.proximityStart.value.patch - 1)),
    error: FITTED.resonanceError.value.aperture,
  }),
  narrowPlaces: () => ({}),
  idleKeys: (_, basis) => [
    idleViaKeys(basis, "on two boards the line itself runs under the patch"),
    [keysOf("element", "strip_width strip_lead"), !basis.bonded, "on two boards the line itself runs under the patch"],
  ],
  knobs: (sizes, basis) => [
    ...patchKnobs(sizes, basis),
    ...patchWidthKnobs(sizes, basis),
    {
      key: "overlap",
      start: sizes.overlap,
      step: sizes.patch_length / 30,
      min: Math.min(sizes.overlap, sizes.patch_length / 20),
      max: Math.max(sizes.overlap, 0.95 * sizes.patch_length),
    },
    ...(basis.bonded ? [noLessThan(sizes.via_pad, knobRound("strip_width", sizes.strip_width, 0.1, [0.3, 3]))] : []),
    ...viaKnobs(sizes, basis),
  ],
  tunedKeys: ["patch_length", "patch_width", "overlap", "strip_width", "via_stub"],
};
