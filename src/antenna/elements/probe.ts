// A pin through the ground plane meets the patch where that has the line's resistance: section 3.2.2 of Akgün (2006).
// It is a vertical connector's pin, or on a bonded stack a via from a line behind the plane.
//
//          ▄▄▄▄▄▄▄▄▄▄▄▄▄  patch
//             ┃
//     ▀▀▀▀▀▀▀ ┃ ▀▀▀▀▀▀▀▀▀▀  ground plane
//   in ═══════┻═

import { InputError } from "../../base/errors.ts";
import { nm } from "../../base/geometry/point.ts";
import { clamp, decimal, round } from "../../base/numbers.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { analyseLine } from "../../base/rf/microstrip.ts";
import { SOLVED, size } from "../../schema/fields.ts";
import { fromPort, type Part, type Port } from "../parts/part.ts";
import { ONE_BOARD } from "../stack/arrangements.ts";
import { drawVia, idleViaKeys, refuseViaMisfit, sizeVia, VIA_KEYS, viaKnobs } from "./feed-via.ts";
import type { Chain, ElementBasis, ElementKind, Sizes } from "./kind.ts";
import { edgeLoad, plainPatch, resonanceOf, sizePatch } from "./patch.ts";

const keys = {
  probe_offset: size(
    "Distance from the patch's centre back to its probe. A greater one raises the input resistance.",
    { otherwise: SOLVED, sizedFor: ["patch"], isTuned: true },
    500,
  ),
  ...VIA_KEYS,
};

type ProbeSizes = Sizes<typeof keys>;

function sizeProbe(given: Partial<ProbeSizes>, basis: ElementBasis): ProbeSizes {
  const patch = sizePatch(given, basis);
  const impedance = basis.bonded ? analyseLine(basis.lineWidth, basis.medium).impedance : SYSTEM_IMPEDANCE;
  // The resistance goes as the square of the voltage.
  const share = basis.shape.offsetOfVoltage(clamp(Math.sqrt(impedance / edgeLoad(patch, basis)), 0.05, 0.9));
  return {
    ...patch,
    ...sizeVia(given, basis),
    probe_offset: given.probe_offset ?? round(share * patch.patch_length, 3),
  };
}

/** `entry` is at the probe. */
function drawProbe(sizes: ProbeSizes, basis: ElementBasis, entry: Port): Chain {
  const centre = fromPort(entry, nm(sizes.probe_offset), 0);
  const { layer } = basis.arrangement.patches;
  const { radiators, ring } = plainPatch({ ...entry, at: centre }, sizes, basis);
  const element = { centre, radiators, share: 1, testPoint: entry.at };
  if (!basis.bonded) {
    const part: Part = { kind: "patch", outline: ring, exits: [] };
    return { parts: [part], elements: [{ ...element, part, testPoint: centre }] };
  }
  const { part, vias } = drawVia(sizes, basis, entry, layer);
  return { parts: [part], elements: [{ ...element, part, vias, islands: [{ layer, ring }] }] };
}

export const probe: ElementKind<typeof keys, "probe"> = {
  name: "probe",
  summary: "by a vertical connector's pin, or in an array by a via from a line behind the ground plane",
  arrangement: ONE_BOARD,
  stackNeeds: { hasLinesBehind: true },
  standsOnConnector: true,
  keys,
  size: sizeProbe,

  refuseMisfit(sizes, basis): void {
    refuseViaMisfit(sizes, basis);
    if (sizes.probe_offset >= sizes.patch_length / 2)
      throw new InputError({
        key: "element.probe_offset",
        message: `puts the probe off the patch; make it less than ${decimal(sizes.patch_length / 2)} mm`,
      });
  },
  draw: drawProbe,
  dimensions: ({ probe_offset }, { arrangement }) => [
    { key: "probe_offset", layer: arrangement.patches.layer, from: [-probe_offset, 0], to: [0, 0] },
  ],

  resonance: (sizes, basis) => ({ frequency: resonanceOf(sizes, basis), error: FITTED.resonanceError.value.linked }),
  narrowPlaces: () => ({}),
  idleKeys: (_, basis) => [idleViaKeys(basis, "the connector sizes the probe's hole")],
  knobs: (sizes, basis) => [
    ...basis.shape.knobs(sizes, basis),
    ...basis.shape.resistanceKnobs(sizes, basis),
    {
      key: "probe_offset",
      start: sizes.probe_offset,
      step: sizes.patch_length / 80,
      min: Math.min(sizes.probe_offset, sizes.patch_length / 50),
      max: Math.max(sizes.probe_offset, 0.42 * sizes.patch_length),
    },
    ...viaKnobs(sizes, basis),
  ],
};
