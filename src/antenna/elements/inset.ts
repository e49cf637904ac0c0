// The line runs into the patch, to where the patch has the line's impedance.

import { InputError } from "../../base/errors.ts";
import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { clamp, decimal, round, roundUpTo } from "../../base/numbers.ts";
import { reflectionOf } from "../../base/rf/complex.ts";
import { analyseLine } from "../../base/rf/microstrip.ts";
import type { Knob } from "../../schema/knob.ts";
import { reduce, setTo } from "../../schema/remedy.ts";
import {
  besideLine,
  DIRECT_FEED,
  type DIRECT_KEYS,
  type DirectSizes,
  directKnobs,
  sizeDirectFeed,
  transformerKnobs,
  transformerMismatch,
  withTransformer,
} from "./direct-feed.ts";
import type { ElementBasis, ElementKind, Mismatch } from "./kind.ts";
import { edgeLoad, patchLengths } from "./patch.ts";

/** Of the patch's length. An inset deep enough to match would bar the current across it, so a transformer does the rest. */
const CIRCULAR_INSET = 1 / 8;

/** Of the patch, outside the gap on either side of the line. */
function prongWidth(sizes: DirectSizes, basis: ElementBasis): Mm {
  return besideLine(sizes, basis) - sizes.inset_gap;
}

/** Of a linearly polarized patch. The resistance falls as the square of the cosine of the depth, in half wavelengths. */
function insetSizes(given: Partial<DirectSizes>, basis: ElementBasis): DirectSizes {
  const sizes = sizeDirectFeed(given, basis);
  const ratio = analyseLine(basis.lineWidth, basis.medium).impedance / edgeLoad(sizes, basis);
  const inset_depth =
    given.inset_depth ?? round((sizes.patch_length / Math.PI) * Math.acos(clamp(Math.sqrt(ratio), 0, 1)), 3);
  return { ...sizes, inset_depth };
}

/** Whether the usual patch leaves less than the fab can etch beside its inset, and no given value is the cause. */
function isTooFine(given: Partial<DirectSizes>, basis: ElementBasis): boolean {
  const isFree = given.inset_gap === undefined && given.patch_width === undefined && !given.feed_offset;
  if (basis.handedness !== 0 || !isFree) return false;
  const sizes = insetSizes(given, basis);
  return sizes.inset_depth > 0 && prongWidth(sizes, basis) < basis.rules.min_trace - 0.001;
}

/** Of the usual width. A wider patch comes near the resonance of its mode across the line. */
const WIDEST_PATCH = 1.2;

/** With a patch that is wide enough for its prongs to be etched, if that takes little; else `min-trace` reports them. */
function widened(given: Partial<DirectSizes>, basis: ElementBasis): DirectSizes {
  const usual = insetSizes(given, basis);
  const prong = prongWidth(usual, basis);
  const needed = basis.lineWidth + 2 * (usual.inset_gap + basis.rules.min_trace);
  const factor = needed / (needed - 2 * (basis.rules.min_trace - prong));
  if (factor <= WIDEST_PATCH && usual.patch_widths.length === 0)
    return insetSizes({ ...given, patch_width: roundUpTo(factor * usual.patch_width, 0.001) }, basis);
  if (prong >= 0) return usual;
  throw new InputError({
    key: "element.feed",
    message: `a patch ${decimal(usual.patch_width)} mm wide leaves no inset beside its line that the fab can etch; set it to edge, or choose a thinner laminate, a lower permittivity or a finer fab`,
  });
}

/** Beyond the middle the resistance rises again, but the notch cuts the current that makes the patch radiate. */
function pastMiddle(sizes: DirectSizes, basis: ElementBasis): Mismatch | undefined {
  const middle = item(patchLengths(sizes, basis), 0) / 2;
  if (sizes.inset_depth <= middle) return undefined;
  return {
    cause: `element.inset_depth runs past the patch's middle at ${decimal(middle)} mm, where its input resistance is zero`,
    reflection: 1,
    remedy: [reduce("element.inset_depth")],
  };
}

export const inset: ElementKind<typeof DIRECT_KEYS, "inset"> = {
  ...DIRECT_FEED,
  name: "inset",
  summary: "by a line that runs into it, on `patch_board` alone",
  size(given, basis): DirectSizes {
    if (basis.handedness === 0) return isTooFine(given, basis) ? widened(given, basis) : insetSizes(given, basis);
    const sizes = sizeDirectFeed(given, basis);
    const inset_depth = given.inset_depth ?? round(CIRCULAR_INSET * sizes.patch_length, 3);
    return withTransformer({ ...sizes, inset_depth }, given, basis);
  },
  mismatch(sizes, basis): Mismatch | undefined {
    const tooDeep = pastMiddle(sizes, basis);
    if (tooDeep) return tooDeep;
    if (sizes.match_length > 0) return transformerMismatch(sizes, basis);
    const load = edgeLoad(sizes, basis);
    const { impedance } = analyseLine(basis.lineWidth, basis.medium);
    // An inset only lowers a patch's resistance.
    if (sizes.inset_depth > 0 || load >= impedance) return undefined;
    return {
      cause: `The patch's edge has ${decimal(load, 0)} Ω, less than the line, so no inset can match it`,
      reflection: reflectionOf(load, impedance),
      remedy: [setTo("edge", "element.feed")],
    };
  },
  isTooFine,
  knobs(sizes, basis): Knob[] {
    const { inset_depth, patch_length } = sizes;
    const depth = { key: "inset_depth", start: inset_depth, step: patch_length / 60, min: 0, max: 0.46 * patch_length };
    const hasTransformer = basis.handedness !== 0 && sizes.match_length > 0;
    return [...directKnobs(sizes, basis), ...(hasTransformer ? transformerKnobs(sizes, basis) : [depth])];
  },
};
