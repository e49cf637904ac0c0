// Whether the drawn sizes suit the frequency.

import { keysOf } from "../design/fields.ts";
import { increase, reduce, setTo } from "../design/remedy.ts";
import type { Design, Laminate } from "../design/schema.ts";
import { isSeries } from "../design/weights.ts";
import { atConnector, bareLine, elementBasis, elementKindOf, mediumOf } from "../elements/chosen.ts";
import type { Resonance } from "../elements/kind.ts";
import { partsOf } from "../layout/feed.ts";
import { frontBoardOf } from "../layout/model.ts";
import { item } from "../lists.ts";
import { decimal } from "../numbers.ts";
import { matchLimit, worstMatch } from "../predict/match.ts";
import { predictionIn } from "../predict/prediction.ts";
import { halfSpan } from "../predict/span.ts";
import { SYSTEM_IMPEDANCE, wavelength } from "../rf/constants.ts";
import { patchResonance } from "../rf/patch.ts";
import { withAirGap } from "../stack/stack.ts";
import { transformerLength } from "../synthesis/lines.ts";
import { atMost, type Check, type Subject, type Violation } from "./finding.ts";
import { staleKeys } from "./keys.ts";

const claim = { rule: "off-frequency", severity: "warning", unit: "%" } as const;

function percentOff(value: number, wanted: number): number {
  return 100 * Math.abs(value / wanted - 1);
}

/** In per cent. A solved resonance is good to a third of this. */
export const SOLVED_RESONANCE_SLACK = 3;

/** Where the patch resonates, and how far off that may be. A closed form speaks only where the solver has not looked. */
function resonanceOf({ layout: { design }, outcome }: Subject): Resonance | undefined {
  const guess = elementKindOf(design).resonance(design.element, elementBasis(design));
  const prediction = predictionIn(outcome);
  if (!prediction) return guess;
  // Whatever its patch does alone, an antenna that is matched is on frequency.
  if (worstMatch(design, prediction) <= matchLimit(design)) return undefined;
  const solved = prediction.antenna?.resonance;
  if (solved !== undefined)
    return { frequency: solved, error: isSeries(design.network) ? guess.error : SOLVED_RESONANCE_SLACK };
  return percentOff(guess.frequency, design.frequency) > 90 * halfSpan(design) ? guess : undefined;
}

function offResonance(subject: Subject): Violation[] {
  const { design, elements } = subject.layout;
  const resonance = elements.length > 0 ? resonanceOf(subject) : undefined;
  if (!resonance) return [];
  const { frequency } = design;
  return atMost(percentOff(resonance.frequency, frequency), resonance.error, {
    ...claim,
    board: frontBoardOf(subject.layout).id,
    at: item(elements, 0).centre,
    subject: `The patch suits about ${Number(resonance.frequency.toPrecision(3))} GHz: its distance from ${decimal(frequency)} GHz`,
    remedy: [
      setTo("auto", "element.patch_length"),
      (resonance.frequency > frequency ? increase : reduce)("element.patch_length"),
      "Or change the frequency back.",
    ],
  });
}

export const checkFrequency: Check = (subject) => {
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
    ...offResonance(subject),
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

/** A patch's band at a VSWR of 2, in GHz, after Jackson and Alexopoulos (1991). */
function patchBand({ element, frequency }: Design, laminate: Laminate): number {
  const { permittivity: er, thickness } = withAirGap(laminate, element.air_gap);
  const shape = element.patch_width / element.patch_length;
  return 3.77 * ((er - 1) / er ** 2) * shape * (thickness / wavelength(frequency)) * frequency;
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
  const band = patchBand(design, laminate);
  const [value, limit] = [byEtch + byLaminate, Math.max(0, 500 * (band - bandwidth))];
  const isElsewhere =
    offResonance(subject).length > 0 || staleKeys(subject.layout, subject.provenance).includes("element.patch_length");
  const shortfall =
    limit === 0
      ? `The patch's own band, about ${decimal(1000 * band, 0)} MHz, is narrower than the ${decimal(1000 * bandwidth, 0)} MHz that is asked for.`
      : "That limit is what the patch's own band has to spare on each side.";
  const verdict = isElsewhere
    ? "The patch is not sized for this design, so its band may lie elsewhere altogether."
    : "The patch's own band covers that.";
  return [
    {
      rule: "tolerance-shift",
      severity: value > limit ? "warning" : "note",
      board: frontBoardOf(subject.layout).id,
      at: item(elements, 0).centre,
      subject: `Etching ±${decimal(rules.etch_tolerance)} mm moves the patch by ${decimal(byEtch, 0)} MHz and εr ±${decimal(laminate.permittivity_tolerance)} by ${decimal(byLaminate, 0)} MHz: the worst shift`,
      remedy:
        value > limit
          ? [
              shortfall,
              increase(`${arrangement.patches.section}.thickness`),
              reduce(byEtch >= 1 && "rules.etch_tolerance"),
              "Agree any tighter tolerance with the fab.",
            ]
          : [verdict],
      measure: { value, limit, unit: "MHz" },
    },
  ];
};
