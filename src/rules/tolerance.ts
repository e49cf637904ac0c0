// Whether the match survives the etch and the laminate. `yield` solves this in full; here the patch only shifts.

import { increase, reduce } from "../design/remedy.ts";
import type { Design, Laminate } from "../design/schema.ts";
import { elementBasis } from "../elements/chosen.ts";
import { frontBoardOf } from "../layout/model.ts";
import { item, linspace } from "../lists.ts";
import { decimal } from "../numbers.ts";
import { matchLimit, worstPort } from "../predict/match.ts";
import { type Prediction, predictionIn } from "../predict/prediction.ts";
import { solvedBand } from "../predict/span.ts";
import { wavelength } from "../rf/constants.ts";
import { patchResonance } from "../rf/patch.ts";
import { traceOf, worstBetween } from "../simulate/result.ts";
import { withAirGap } from "../stack/stack.ts";
import type { Check } from "./finding.ts";
import { offResonance } from "./frequency.ts";
import { staleKeys } from "./keys.ts";

/** A patch's band at a VSWR of 2, in GHz, after Jackson and Alexopoulos (1991). */
function patchBand({ element, frequency }: Design, laminate: Laminate): number {
  const { permittivity: er, thickness } = withAirGap(laminate, element.air_gap);
  const shape = element.patch_width / element.patch_length;
  return 3.77 * ((er - 1) / er ** 2) * shape * (thickness / wavelength(frequency)) * frequency;
}

/** In GHz: how far the predicted curve can slide either way before the band's edge misses the limit. */
function predictedRoom(design: Design, prediction: Prediction): number {
  const [port, [low, high]] = [worstPort(design, prediction), solvedBand(design)];
  const trace = traceOf(prediction, port, port);
  const slides = linspace(0, Math.min(low - item(trace.frequencies, 0), item(trace.frequencies, -1) - high), 501);
  const misses = (slide: number): boolean => worstBetween(trace, low - slide, high + slide) > matchLimit(design);
  return slides.find(misses) ?? item(slides, -1);
}

export const checkToleranceShift: Check = (subject) => {
  const { design, elements } = subject.layout;
  if (elements.length === 0) return [];
  const { element, rules, frequency, bandwidth } = design;
  const { patchLaminate: laminate, arrangement } = elementBasis(design);
  const resonance = (etch: number, permittivity: number): number =>
    patchResonance(
      element.patch_length + etch,
      element.patch_width + etch,
      withAirGap({ ...laminate, permittivity }, element.air_gap),
    );
  const megahertz = (shifted: number): number =>
    1000 * frequency * Math.abs(shifted / resonance(0, laminate.permittivity) - 1);
  const byEtch = megahertz(resonance(rules.etch_tolerance, laminate.permittivity));
  const byLaminate = megahertz(resonance(0, laminate.permittivity + laminate.permittivity_tolerance));

  const prediction = predictionIn(subject.outcome);
  const room = prediction
    ? predictedRoom(design, prediction)
    : Math.max(0, (patchBand(design, laminate) - bandwidth) / 2);
  const [value, limit] = [byEtch + byLaminate, 1000 * room];
  const isElsewhere = prediction
    ? room === 0
    : offResonance(subject).length > 0 ||
      staleKeys(subject.layout, subject.provenance).includes("element.patch_length");
  const [isCovered, level] = [value <= limit, prediction ? `${decimal(matchLimit(design))} dB` : "-10 dB"];
  const verdict = isElsewhere
    ? "The antenna misses its band even as drawn, so mend that first."
    : isCovered
      ? "That covers both."
      : "Some boards will miss; patchfab yield says how many.";
  return [
    {
      rule: "tolerance-shift",
      // `match` has warned already of an antenna that has no room at all.
      severity: isCovered || (prediction && isElsewhere) ? "note" : "warning",
      board: frontBoardOf(subject.layout).id,
      at: item(elements, 0).centre,
      subject: `Etching ±${decimal(rules.etch_tolerance)} mm moves the resonance by ${decimal(byEtch, 0)} MHz, and εr ±${decimal(laminate.permittivity_tolerance)} by ${decimal(byLaminate, 0)} MHz: the sum`,
      remedy:
        isCovered || (prediction && isElsewhere)
          ? [verdict]
          : [
              verdict,
              increase(`${arrangement.patches.section}.thickness`),
              reduce(byEtch > value / 5 && "rules.etch_tolerance"),
              byEtch > byLaminate
                ? "Agree any tighter tolerance with the fab."
                : "A laminate whose εr is held more closely helps most.",
            ],
      measure: {
        value,
        limit,
        unit: "MHz",
        limitIs: `${prediction ? "as predicted" : "by a closed form"}, the band stays under ${level} through a shift of up to`,
      },
    },
  ];
};
