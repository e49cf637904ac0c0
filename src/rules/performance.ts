// Whether the copper works as an antenna, by the built-in solver. A miss is a warning, and an error only against `targets`.

import { keysOf } from "../design/fields.ts";
import { groupOf, hasPortGroups } from "../design/ports.ts";
import { increase, type Remedy, reduce, setTo } from "../design/remedy.ts";
import type { Design } from "../design/schema.ts";
import { AXES, type Axis, countAlong, feedAxis, isSeries, otherAxis } from "../design/weights.ts";
import { elementBasis, lineSection } from "../elements/chosen.ts";
import { mm } from "../geometry/point.ts";
import { frontBoardOf, type Layout } from "../layout/model.ts";
import { groupBy, item, leastBy } from "../lists.ts";
import { decimal, round } from "../numbers.ts";
import { matchLimit, type Shortfall, shortfallOf, worstMatch, worstPort } from "../predict/match.ts";
import { type AntennaPrediction, type Prediction, predictionIn } from "../predict/prediction.ts";
import { rowBeam } from "../rf/array.ts";
import type { Beam } from "../rf/beam.ts";
import { decibels } from "../rf/complex.ts";
import type { CircularFigures } from "../simulate/circular-figures.ts";
import { efficiencyOf, performanceOf } from "../simulate/figures.ts";
import { traceOf, valueAt } from "../simulate/result.ts";
import { atLeast, atMost, type Check, type Claim, gravest, type Violation, when } from "./finding.ts";

/** Under this share of the accepted power radiated, more is lost than any usual laminate and feed explain. */
export const LEAST_EFFICIENCY = 0.25;
/** How far a beam may be from what was asked: a share of its width, and dB over its highest sidelobe. */
export const BEAM_SLACK = { squint: 0.2, sidelobe: 5 };

/** In dB: the axial ratio up to which a wave counts as circular. */
export const CIRCULAR = 3;

function patchSection(design: Design): string {
  return elementBasis(design).arrangement.patches.section;
}

function matchRemedy(design: Design, { best, covered, cause }: Shortfall, { easings }: AntennaPrediction): Remedy {
  const digits = design.frequency < 10 ? 3 : 2;
  const state = covered
    ? `It holds the limit over ${decimal(1000 * (covered[1] - covered[0]), 0)} MHz, from ${decimal(covered[0], digits)} to ${decimal(covered[1], digits)} GHz.`
    : `Its best is ${decimal(best.level, 1)} dB, at ${decimal(best.frequency, digits)} GHz.`;
  if (cause === "too narrow")
    return [
      `${state} No match of this element covers the ${decimal(1000 * design.bandwidth, 0)} MHz that is asked for.`,
      increase(`${patchSection(design)}.thickness`, "element.air_gap"),
      reduce("bandwidth"),
    ];
  if (cause === "off centre") {
    const change = best.frequency / design.frequency - 1;
    const length = decimal(design.element.patch_length * (1 + change));
    return [state, (change > 0 ? increase : reduce)("element.patch_length"), `About ${length} mm would centre it.`];
  }
  return [
    state,
    ...easings.map(({ verb, key }) => ({ verb, keys: [key] })),
    easings.length > 0 ? "Each of these was tried, and helps." : "No one size of the element helps; try patchfab tune.",
  ];
}

export const checkMatch: Check = ({ layout: { design, launches }, outcome }) => {
  const prediction = predictionIn(outcome);
  const { antenna } = prediction ?? {};
  const isTarget = design.targets.s11 !== undefined;
  // A coupon may be meant to reflect.
  const shortfall = prediction && (antenna || isTarget) && shortfallOf(design, prediction, antenna?.resonance);
  if (!shortfall) return [];
  const port = worstPort(design, prediction);
  return atMost(round(worstMatch(design, prediction), 2), matchLimit(design), {
    rule: "match",
    severity: isTarget ? "error" : "warning",
    unit: "dB",
    at: item(launches, port).port.at,
    subject: `The predicted S${port + 1}${port + 1}, at its worst in the band,`,
    remedy: antenna ? matchRemedy(design, shortfall, antenna) : [increase("targets.s11")],
  });
};

function atPatches(layout: Layout, rule: string): Pick<Claim, "rule" | "board" | "at"> {
  return { rule, board: frontBoardOf(layout).id, at: item(layout.elements, 0).centre };
}

function lossRemedy(design: Design, efficiency: number, { feedLoss }: AntennaPrediction): Remedy {
  const inElements = Math.max(0, -10 * Math.log10(efficiency) - feedLoss);
  const section = feedLoss > inElements ? lineSection(design) : patchSection(design);
  return [
    `The feed loses ${decimal(feedLoss, 1)} dB and the elements ${decimal(inElements, 1)} dB, surface waves included.`,
    increase(`${section}.thickness`),
    `A ${section}.material of lower loss helps too${feedLoss > inElements ? ", as does a smaller array" : ""}.`,
  ];
}

export const checkEfficiency: Check = ({ layout, outcome }) => {
  const prediction = predictionIn(outcome);
  const { antenna, farField } = prediction ?? {};
  if (!prediction || !antenna || !farField) return [];
  const [{ design }, efficiency] = [layout, efficiencyOf(farField)];
  const [place, losses] = [atPatches(layout, "efficiency"), lossRemedy(design, efficiency, antenna)];
  // Where most of the power comes back, the standing wave's loss is the match's fault.
  const isReflected = decibels(valueAt(traceOf(prediction), design.frequency)) > -3;
  const wanted = design.targets.gain ?? -Infinity;
  return gravest(
    atLeast(Math.min(...antenna.band.map(({ gain }) => gain)), wanted, {
      ...place,
      unit: "dBi",
      subject: "The predicted gain, at its lowest in the band,",
      // No laminate wins back more than is lost.
      remedy:
        wanted < farField.directivity - 1
          ? losses
          : [
              `Even without loss it would be ${decimal(farField.directivity, 1)} dBi.`,
              increase("array.columns", "array.rows"),
            ],
    }),
    atLeast(round(100 * efficiency, 1), isReflected ? 0 : 100 * LEAST_EFFICIENCY, {
      ...place,
      severity: "warning",
      unit: "%",
      subject: "The predicted share of the accepted power that is radiated",
      remedy: losses,
    }),
  );
};

/** The beam of the sites' weights, by the array factor. */
function askedBeam({ design, sites }: Layout, axis: Axis): Beam {
  const own = hasPortGroups(design) ? sites.filter(({ net }) => net === item(sites, 0).net) : sites;
  const row = [...groupBy(own, ({ centre }) => centre[axis])].map(([position, line]) => ({
    position: mm(position),
    // A tilt in the other plane turns the weights along this line, but all lines alike.
    field: leastBy(line, ({ centre }) => centre[otherAxis(axis)]).weight,
  }));
  return rowBeam(row, design.frequency);
}

function beamAlong(layout: Layout, axis: Axis, { band }: AntennaPrediction): Violation[] {
  const { design } = layout;
  const [plane, count, place] = [
    `${axis}z` as const,
    countAlong(groupOf(design).array, axis),
    atPatches(layout, "beam"),
  ];
  const [solved, asked] = [item(band, 0)[plane], askedBeam(layout, axis)];
  const [pitch, isChain] = [`array.pitch_${axis}`, isSeries(design.network) && axis === feedAxis(design.array)];
  const squint = solved.squint - asked.squint;
  // A longer line delays the patches farther from the input, which turns the beam toward them.
  const leansOnward = squint * item(layout.elements, 0).part.entry.heading[axis] > 0;
  const squinting = atMost(Math.abs(squint), BEAM_SLACK.squint * (asked.beamwidth ?? 180), {
    ...place,
    severity: "warning",
    unit: "°",
    subject: `The predicted beam's squint in ${plane}, toward ${squint > 0 ? "+" : "-"}${axis},`,
    remedy: isChain
      ? [(leansOnward ? reduce : increase)(pitch)]
      : [
          setTo(0, design.network.input_offset !== 0 && "network.input_offset"),
          reduce(`${lineSection(design)}.thickness`),
          "A thinner one keeps the lines from radiating.",
        ],
  });

  const lobeRemedy: Remedy = [
    `The weights alone give ${asked.highestSidelobe === null ? "none" : `${decimal(asked.highestSidelobe, 1)} dB`}.`,
    reduce(`array.sidelobe_${axis}`, pitch),
    setTo("chebyshev", count > 2 && design.array[`taper_${axis}`] === "uniform" && `array.taper_${axis}`),
  ];
  const highest = (beams: readonly Beam[]): number =>
    Math.max(...beams.map(({ highestSidelobe }) => highestSidelobe ?? -Infinity));
  const lobes = gravest(
    atMost(highest(band.map((point) => point[plane])), design.targets.sidelobe ?? Infinity, {
      ...place,
      unit: "dB",
      subject: `The predicted sidelobe in ${plane}, at its highest in the band,`,
      remedy: lobeRemedy,
    }),
    atMost(highest([solved]), count > 2 ? (asked.highestSidelobe ?? Infinity) + BEAM_SLACK.sidelobe : Infinity, {
      ...place,
      severity: "warning",
      unit: "dB",
      subject: `The predicted highest sidelobe in ${plane}`,
      remedy: lobeRemedy,
    }),
  );
  return [...(count > 1 ? squinting : []), ...lobes];
}

function axialRemedy(design: Design, figures: CircularFigures | undefined): Remedy {
  const { polarization } = design.array;
  if (!figures) return [`The antenna is polarized along ${polarization}.`, setTo("rhcp", "array.polarization")];
  const { best } = figures;
  const state = `Its best is ${decimal(best.axialRatio, 1)} dB, at ${decimal(best.frequency)} GHz.`;
  return figures.axialRatio > CIRCULAR
    ? [state, setTo("auto", ...keysOf("element", "patch_length patch_width corner_cut"))]
    : [
        `${state} Cut corners hold it over a narrow band; rotated blocks of 2×2 widen that.`,
        increase(`${patchSection(design)}.thickness`),
        reduce("bandwidth"),
      ];
}

function polarizationOf(layout: Layout, prediction: Prediction, { band }: AntennaPrediction): Violation[] {
  const { design } = layout;
  const figures = performanceOf(design, prediction).radiation?.circular;
  const claim = { ...atPatches(layout, "beam"), unit: "dB", remedy: axialRemedy(design, figures) };
  const isTarget = design.targets.axial_ratio !== undefined;
  return gravest(
    when(figures !== undefined && figures.hand !== design.array.polarization, {
      ...claim,
      severity: isTarget ? "error" : "warning",
      subject: `The predicted polarization turns with the other hand, and is ${figures?.hand}`,
    }),
    atMost(Math.max(...band.map(({ axialRatio }) => axialRatio)), design.targets.axial_ratio ?? Infinity, {
      ...claim,
      subject: "The predicted axial ratio at broadside, at its highest in the band,",
    }),
    atMost(figures?.axialRatio ?? 0, isTarget ? Infinity : CIRCULAR, {
      ...claim,
      severity: "warning",
      subject: "The predicted axial ratio at broadside",
    }),
  );
}

export const checkBeam: Check = ({ layout, outcome }) => {
  const prediction = predictionIn(outcome);
  const { antenna } = prediction ?? {};
  if (!prediction || !antenna) return [];
  return [...AXES.flatMap((axis) => beamAlong(layout, axis, antenna)), ...polarizationOf(layout, prediction, antenna)];
};

export const checkPredicted: Check = ({ layout, outcome }) =>
  when(outcome !== undefined && "obstacle" in outcome, {
    rule: "model-range",
    // A target that cannot be checked is not met.
    severity: Object.keys(layout.design.targets).length > 0 ? "error" : "warning",
    subject: `The built-in solver cannot predict this design, since ${outcome && "obstacle" in outcome ? outcome.obstacle : ""}`,
    remedy: [
      "Its match, efficiency, beam and targets are not checked. Look for a size that is far from its automatic value, or run patchfab simulate; --no-predict builds it unchecked.",
    ],
  });
