// Whether a circular polarization is circular: in the beam, and across the band.

import { polarizedField } from "../../analysis/predict/evidence.ts";
import { predictionIn } from "../../analysis/predict/prediction.ts";
import {
  axialRatioAt,
  type CircularFigures,
  circularFigures,
  finelySampled,
} from "../../analysis/result/circular-figures.ts";
import type { Trace } from "../../analysis/result/s-parameters.ts";
import { keysInRole } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { elementCount } from "../../antenna/network/lattice.ts";
import { decimal, roundDownTo } from "../../base/numbers.ts";
import { among, concession, increase, type Remedy, reduce, setAll, setTo } from "../../schema/remedy.ts";
import { atMost, type Check, gravest, type Subject, type Violation, when } from "./finding.ts";
import { patchThicknessKey } from "./match.ts";
import { atPatches } from "./radiation.ts";

/** In dB: the axial ratio up to which a wave counts as circular. */
export const CIRCULAR = 3;

export function axialLimit({ targets }: Antenna): number {
  return targets.axial_ratio ?? CIRCULAR;
}

/** In GHz: how far from the centre frequency the axial ratio holds its limit on both sides, as far as it was followed. */
export function circularReach(antenna: Antenna, oppositeHand: Trace): number {
  const distances = finelySampled(oppositeHand).map((at) => ({
    distance: Math.abs(at - antenna.frequency),
    holds: axialRatioAt(oppositeHand, at) <= axialLimit(antenna),
  }));
  const nearestMiss = Math.min(...distances.filter(({ holds }) => !holds).map(({ distance }) => distance));
  return Math.max(0, ...distances.map(({ distance }) => distance).filter((distance) => distance < nearestMiss));
}

function axialRemedy(antenna: Antenna, { best, axialRatio }: CircularFigures, oppositeHand: Trace): Remedy {
  const state = `Its best is ${decimal(best.axialRatio, 1)} dB, at ${decimal(best.frequency)} GHz.`;
  const solved = setTo("auto", ...keysInRole(antenna.element, "length", "width", "perturbation"));
  const rotated = setTo("sequential", "array.rotation");
  if (axialRatio > axialLimit(antenna)) return [state, solved, rotated];
  const held = 2 * circularReach(antenna, oppositeHand);
  const isOne = elementCount(antenna.lattice) === 1;
  return [
    `${state} Cut corners hold ${decimal(axialLimit(antenna))} dB over ${decimal(1000 * held, 0)} MHz.`,
    solved,
    rotated,
    increase(patchThicknessKey(antenna)),
    concession(
      among(
        [roundDownTo(0.9 * held, 0.001)].filter((band) => band > 0),
        reduce("bandwidth"),
      ),
    ),
    ...(isOne ? [setAll({ "array.columns": 2, "array.rows": 2 })] : []),
  ];
}

function linearAgainstTarget({ layout, outcome }: Subject): Violation[] {
  const { polarization, targets } = layout.antenna;
  const ratios = predictionIn(outcome)?.antenna?.band.map(({ axialRatio }) => axialRatio) ?? [];
  return atMost(Math.max(...ratios), targets.axial_ratio ?? Infinity, {
    ...atPatches(layout, "beam"),
    cause: "axial ratio",
    unit: "dB",
    subject: "The predicted axial ratio in the beam, at its highest in the band,",
    remedy: [`The antenna is polarized along ${polarization.name}.`, setTo("rhcp", "array.polarization")],
  });
}

/** The hand, the centre frequency and the target belong to the rule `beam`, so that its waivers cover them. */
export const checkPolarization: Check = (subject) => {
  const { layout, outcome } = subject;
  const { antenna } = layout;
  if (!outcome || layout.elements.length === 0) return [];
  if (antenna.polarization.handedness === 0) return linearAgainstTarget(subject);
  const field = polarizedField(subject);
  const oppositeHand = field?.value.circular;
  if (!field || !oppositeHand) return [];
  const figures = circularFigures(antenna, field.value, oppositeHand);
  const isTarget = antenna.targets.axial_ratio !== undefined;
  const claim = {
    ...atPatches(layout, "beam"),
    cause: "axial ratio",
    severity: isTarget ? "error" : "warning",
    unit: "dB",
    remedy: axialRemedy(antenna, figures, oppositeHand),
  } as const;
  const inBand = { ...claim, subject: `The ${field.source} axial ratio in the beam, at its highest in the band,` };
  return gravest(
    when(figures.hand !== antenna.polarization.name, {
      ...claim,
      subject: `The ${field.source} polarization turns with the other hand, and is ${figures.hand}`,
    }),
    atMost(figures.worstAxialRatio, antenna.targets.axial_ratio ?? Infinity, inBand),
    atMost(figures.axialRatio, isTarget ? Infinity : CIRCULAR, {
      ...claim,
      subject: `The ${field.source} axial ratio in the beam`,
    }),
    atMost(figures.worstAxialRatio, axialLimit(antenna), { ...inBand, rule: "axial-ratio" }),
  );
};
