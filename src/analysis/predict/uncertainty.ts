// The prediction's uncertainty for one design. Each term grows with something that the model approximates or leaves out.

import { patchSubstrate } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import { round } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import type { FarField } from "../result/far-field.ts";
import type { DrivenAntenna } from "./driven.ts";
import { builtOf } from "./far-field.ts";
import type { Model } from "./model.ts";
import type { Uncertainty } from "./prediction.ts";

function resonanceUncertainty({ element, frequency, form }: Antenna): number {
  const { least, perHeight, thin } = FITTED.resonanceUncertainty.value;
  const { thickest, error } = FITTED.thickProbe.value;
  const height = patchSubstrate(element).thickness / wavelength(frequency);
  const perCent = !form.hasLines && height > thickest ? error : least + perHeight * Math.max(0, height - thin);
  return round(perCent / 100, 4);
}

export function uncertaintyOf(model: Model, driven: DrivenAntenna, { gain }: FarField, feedLoss: number): Uncertainty {
  const { antenna, hasLaunch, stack } = model;
  const terms = FITTED.gainUncertainty.value;
  const onInfiniteLayers = 10 * Math.log10((4 * Math.PI * driven.radiation.sphere().peak) / driven.acceptedPower);
  const byEdges = builtOf(model)(driven) ? terms.ofEdges * Math.abs(gain - onInfiniteLayers) : terms.withoutEdges;
  const { solved, ofConnector } = FITTED.reflectionUncertainty.value;
  // The circuit of a land on the last layer is as far off as a connector that is left out.
  const isLaunchRough = antenna.launcher.upright ? !linesFaceBeam(stack) : antenna.launcher.hasConnector && !hasLaunch;
  return {
    resonance: resonanceUncertainty(antenna),
    reflection: round(Math.hypot(solved, isLaunchRough ? ofConnector : 0), 3),
    gain: round(
      terms.least + byEdges + terms.ofFeedLoss * feedLoss + (stack.covers.length > 0 ? terms.ofRadome : 0),
      1,
    ),
  };
}
