// Whether the drawn sizes suit the frequency.

import { bestSolution } from "../../analysis/predict/evidence.ts";
import { matchLimit, worstMatch } from "../../analysis/predict/match.ts";
import { predictionIn } from "../../analysis/predict/prediction.ts";
import { halfSpan } from "../../analysis/predict/span.ts";
import { atConnector, bareLine, elementBasis, elementKindOf, mediumOf } from "../../antenna/elements/chosen.ts";
import type { Resonance } from "../../antenna/elements/kind.ts";
import { partsOf } from "../../antenna/layout/feed.ts";
import { frontBoardOf } from "../../antenna/layout/model.ts";
import { item } from "../../base/lists.ts";
import { decimal, round } from "../../base/numbers.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { transformerLength } from "../../resolve/synthesis/lines.ts";
import { keysOf } from "../../schema/fields.ts";
import { setTo, stepTo } from "../../schema/remedy.ts";
import type { Design } from "../../schema/schema.ts";
import { isSeries } from "../../schema/weights.ts";
import { atMost, type Check, type Subject, type Violation } from "./finding.ts";

const claim = { rule: "off-frequency", severity: "warning", unit: "%" } as const;

function percentOff(value: number, wanted: number): number {
  return 100 * Math.abs(value / wanted - 1);
}

/** In per cent. A solved resonance is good to a third of this. */
export const SOLVED_RESONANCE_SLACK = 3;

/** Where the patch resonates, and how far off that may be. A closed form speaks only where the solver has not looked. */
function resonanceOf(subject: Subject): Resonance | undefined {
  const { design } = subject.layout;
  const guess = elementKindOf(design).resonance(design.element, elementBasis(design));
  const prediction = predictionIn(subject.outcome);
  if (!prediction) return guess;
  // Whatever its patch does alone, an antenna that is matched is on frequency.
  if (worstMatch(design, bestSolution(subject)?.value ?? prediction) <= matchLimit(design)) return undefined;
  const solved = prediction.antenna?.resonance;
  if (solved !== undefined)
    return { frequency: solved, error: isSeries(design.network) ? guess.error : SOLVED_RESONANCE_SLACK };
  return percentOff(guess.frequency, design.frequency) > 90 * halfSpan(design) ? guess : undefined;
}

export const checkResonance: Check = (subject) => {
  const { design, elements } = subject.layout;
  const resonance = elements.length > 0 ? resonanceOf(subject) : undefined;
  if (!resonance) return [];
  const { frequency } = design;
  const length = design.element.patch_length;
  return atMost(percentOff(resonance.frequency, frequency), resonance.error, {
    ...claim,
    board: frontBoardOf(subject.layout).id,
    at: item(elements, 0).centre,
    subject: `The patch suits about ${Number(resonance.frequency.toPrecision(3))} GHz: its distance from ${decimal(frequency)} GHz`,
    remedy: [
      setTo("auto", "element.patch_length"),
      stepTo("element.patch_length", length, round((length * resonance.frequency) / frequency, 3)),
    ],
  });
};

export const checkLineSizes: Check = (subject) => {
  const { design, launches } = subject.layout;
  const { network } = design;
  const suitable = Math.max(transformerLength(network.transformer_width, network.line_width, mediumOf(design)), 0.005);
  const divider = partsOf(subject.layout).find(({ kind }) => kind === "divider");
  const [hasLead, widths] = [
    atConnector(design) !== design,
    keysOf("network", "line_width transformer_width junction_width"),
  ];
  const departure = (name: string, lined: Design, wanted: number, keys: string[]): Violation[] =>
    atMost(percentOff(bareLine(lined).impedance, wanted), 10, {
      ...claim,
      rule: "line-impedance",
      at: item(launches, 0).port.at,
      subject: `The ${name} has ${decimal(bareLine(lined).impedance, 1)} Ω: its departure from ${decimal(wanted)} Ω`,
      remedy: [setTo("auto", ...keys)],
    });
  return [
    ...(divider
      ? atMost(percentOff(network.transformer_length, suitable), 35, {
          ...claim,
          at: divider.entry.at,
          subject: "The transformers' departure from the length that suits the frequency",
          remedy: [setTo("auto", "network.transformer_length", "network.last_transformer_length")],
        })
      : []),
    ...(hasLead
      ? [
          ...departure("lead", atConnector(design), SYSTEM_IMPEDANCE, ["network.lead_width"]),
          ...departure("line", design, network.impedance, widths),
        ]
      : departure(
          "line",
          design,
          SYSTEM_IMPEDANCE,
          network.impedance === SYSTEM_IMPEDANCE ? widths : keysOf("network", "impedance lead_width"),
        )),
  ];
};
