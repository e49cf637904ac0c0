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
import { needsElements } from "../needs-elements.ts";
import { atMost, type Check, gravest, type Subject, type Violation, when } from "./finding.ts";
import { patchThicknessKey } from "./match.ts";
import { atPatches } from "./radiation.ts";

/** In dB: the axial ratio up to which a wave counts as circular. */
export const AXIAL_RATIO_LIMIT = 3;

export function axialLimit({ targets }: Antenna): number {
  return targets.axial_ratio ?? AXIAL_RATIO_LIMIT;
}

/** In GHz: how far from the centre frequency the axial ratio holds its limit on both sides, as far as it was followed. */
export function axialRatioMargin(antenna: Antenna, crossPolarRatio: Trace): number {
  const distances = finelySampled(crossPolarRatio).map((at) => ({
    distance: Math.abs(at - antenna.frequency),
    holds: axialRatioAt(crossPolarRatio, at) <= axialLimit(antenna),
  }));
  const nearestMiss = Math.min(...distances.filter(({ holds }) => !holds).map(({ distance }) => distance));
  return Math.max(0, ...distances.map(({ distance }) => distance).filter((distance) => distance < nearestMiss));
}

function axialRemedy(antenna: Antenna, { best, axialRatio }: CircularFigures, crossPolarRatio: Trace): Remedy {
  const state = `Its best is ${decimal(best.axialRatio, 1)} dB, at ${decimal(best.frequency)} GHz.`;
  const solved = setTo("auto", ...keysInRole(antenna.element, "length", "width", "perturbation"));
  const rotated = setTo("sequential", "array.rotation");
  if (axialRatio > axialLimit(antenna)) return [state, solved, rotated];
  const held = 2 * axialRatioMargin(antenna, crossPolarRatio);
  const isSingle = elementCount(antenna.lattice) === 1;
  return [
    `${state} It stays under ${decimal(axialLimit(antenna))} dB for ${decimal(1000 * held, 0)} MHz.`,
    solved,
    rotated,
    increase(patchThicknessKey(antenna)),
    concession(
      among(
        [roundDownTo(0.9 * held, 0.001)].filter((band) => band > 0),
        reduce("bandwidth"),
      ),
    ),
    ...(isSingle ? [setAll({ "array.columns": 2, "array.rows": 2 })] : []),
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

/** The handedness, the centre frequency and the target belong to the rule `beam`, so that its waivers cover them. */
export const checkPolarization: Check = needsElements((subject) => {
  const { layout, outcome } = subject;
  const { antenna } = layout;
  if (!outcome) return [];
  if (antenna.polarization.handedness === 0) return linearAgainstTarget(subject);
  const field = polarizedField(subject);
  const crossPolarRatio = field?.value.circular;
  if (!field || !crossPolarRatio) return [];
  const figures = circularFigures(antenna, field.value, crossPolarRatio);
  const isTarget = antenna.targets.axial_ratio !== undefined;
  const claim = {
    ...atPatches(layout, "beam"),
    cause: "axial ratio",
    severity: isTarget ? "error" : "warning",
    unit: "dB",
    remedy: axialRemedy(antenna, figures, crossPolarRatio),
  } as const;
  const inBand = { ...claim, subject: `The ${field.source} axial ratio in the beam, at its highest in the band,` };
  return gravest(
    when(figures.hand !== antenna.polarization.name, {
      ...claim,
      subject: `The ${field.source} polarization has the opposite handedness, and is ${figures.hand}`,
    }),
    atMost(figures.worstAxialRatio, antenna.targets.axial_ratio ?? Infinity, inBand),
    atMost(figures.axialRatio, isTarget ? Infinity : AXIAL_RATIO_LIMIT, {
      ...claim,
      subject: `The ${field.source} axial ratio in the beam`,
    }),
    atMost(figures.worstAxialRatio, axialLimit(antenna), { ...inBand, rule: "axial-ratio" }),
  );
});
