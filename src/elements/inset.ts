// The line runs into the patch, to where the patch has the line's impedance.

import type { Knob } from "../design/knob.ts";
import { setTo } from "../design/remedy.ts";
import { InputError } from "../errors.ts";
import { clamp, decimal, round } from "../numbers.ts";
import { reflectionOf } from "../rf/complex.ts";
import { analyseLine } from "../rf/microstrip.ts";
import {
  besideLine,
  DIRECT_FEED,
  type DIRECT_KEYS,
  DIRECT_TUNED_KEYS,
  type DirectSizes,
  directKnobs,
  sizeDirectFeed,
  transformerKnobs,
  transformerMismatch,
  withTransformer,
} from "./direct-feed.ts";
import type { ElementKind, Mismatch } from "./kind.ts";
import { edgeLoad } from "./patch.ts";

/** Of the patch's length. An inset deep enough to match would bar the current across it, so a transformer does the rest. */
const CIRCULAR_INSET = 1 / 8;

export const inset: ElementKind<typeof DIRECT_KEYS, "inset"> = {
  ...DIRECT_FEED,
  name: "inset",
  summary: "by a line that runs into it, on `patch_board` alone",
  size(given, basis): DirectSizes {
    const sizes = sizeDirectFeed(given, basis);
    if (basis.hand !== 0) {
      const inset_depth = given.inset_depth ?? round(CIRCULAR_INSET * sizes.patch_length, 3);
      return withTransformer({ ...sizes, inset_depth }, given, basis);
    }
    // The resistance falls as the square of the cosine of the depth, in half wavelengths.
    const ratio = analyseLine(basis.lineWidth, basis.medium).impedance / edgeLoad(sizes, basis);
    const inset_depth =
      given.inset_depth ?? round((sizes.patch_length / Math.PI) * Math.acos(clamp(Math.sqrt(ratio), 0, 1)), 3);
    const isOwnChoice = given.inset_gap === undefined && given.patch_width === undefined && !given.feed_offset;
    if (inset_depth > 0 && isOwnChoice && besideLine(sizes, basis) - sizes.inset_gap < basis.rules.min_trace - 0.001)
      throw new InputError({
        key: "element.feed",
        message: `a patch ${decimal(sizes.patch_width)} mm wide leaves no inset beside its line that the fab can etch; set it to edge, or choose a thinner laminate, a lower permittivity or a finer fab`,
      });
    return { ...sizes, inset_depth };
  },
  mismatch(sizes, basis): Mismatch | undefined {
    if (sizes.match_length > 0) return transformerMismatch(sizes, basis);
    const [load, { impedance }] = [edgeLoad(sizes, basis), analyseLine(basis.lineWidth, basis.medium)];
    // An inset only lowers a patch's resistance.
    if (sizes.inset_depth > 0 || load >= impedance) return undefined;
    return {
      cause: `The patch's edge has ${decimal(load, 0)} Ω, less than the line, so no inset can match it`,
      reflection: reflectionOf(load, impedance),
      remedy: [setTo("edge", "element.feed")],
    };
  },
  knobs(sizes, basis): Knob[] {
    const { inset_depth, patch_length } = sizes;
    const depth = { key: "inset_depth", start: inset_depth, step: patch_length / 60, min: 0, max: 0.46 * patch_length };
    const hasTransformer = basis.hand !== 0 && sizes.match_length > 0;
    return [...directKnobs(sizes, basis), ...(hasTransformer ? transformerKnobs(sizes, basis) : [depth])];
  },
  tunedKeys: [...DIRECT_TUNED_KEYS, "inset_depth"],
};
