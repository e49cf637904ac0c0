// Gain, directivity and pattern cuts of a driven antenna, from its radiation intensity U = |F|²:
//
//   G = 4π·U / P_accepted,   D = 4π·U / P_radiated,   P_accepted = Σ (|a|² − |b|²) over the driven ports
//
// These are the definitions of IEEE Std 145, so the gain leaves out the mismatch loss.

import { isBroadside, tiltSine } from "../../antenna/network/lattice.ts";
import { AXES, type Axis, otherAxis } from "../../base/geometry/axis.ts";
import { linspace, sum } from "../../base/lists.ts";
import { oncePer } from "../../base/memo.ts";
import { round } from "../../base/numbers.ts";
import { measureBeam } from "../../base/rf/beam.ts";
import { magnitude, ONE, times } from "../../base/rf/complex.ts";
import { axialRatio, circularPart, type Field } from "../../base/rf/polarization.ts";
import { SIDES } from "../moment/layers.ts";
import type { FarField, PatternCut } from "../result/far-field.ts";
import { axialRatioSweep, coAndCross, crossPolarRatio } from "../result/polarization.ts";
import { type DrivenAntenna, drivenAt, inBeam } from "./driven.ts";
import { builtRadiation } from "./finite-ground.ts";
import type { Model } from "./model.ts";
import type { BandPoint } from "./prediction.ts";
import { halfSpan } from "./span.ts";

/** Relative to a cut's peak intensity. Only perfect symmetry gives a deeper null. */
const PATTERN_FLOOR = 1e-6;

/** To four decimals: with fewer, the beam's peak would be flat and its squint ambiguous. */
function inDbi(intensity: number, power: number): number {
  return round(10 * Math.log10(Math.max((4 * Math.PI * intensity) / power, 1e-10)), 4);
}

/** Steps of a quarter of a degree, or of a twentieth of the beamwidth of an array that is larger. */
function cutAngles({ antenna: { lattice } }: Model, limit: number): number[] {
  return linspace(-limit, limit, 8 * limit * Math.ceil(Math.max(lattice.x.count, lattice.y.count) / 16) + 1);
}

export const builtOf = oncePer((model: Model) => oncePer((driven: DrivenAntenna) => builtRadiation(model, driven)));

function intensityOf({ theta, phi }: Field): number {
  return magnitude(theta) ** 2 + magnitude(phi) ** 2;
}

function fieldsAlong(
  model: Model,
  driven: DrivenAntenna,
  axis: Axis,
  angles: readonly number[],
  throughBeam: boolean,
): Field[] {
  const { cut } = builtOf(model)(driven) ?? driven.radiation;
  return cut(axis, angles, throughBeam ? tiltSine(model.antenna.lattice[otherAxis(axis)]) : 0);
}

function acceptedBy(model: Model, driven: DrivenAntenna): number {
  return driven.acceptedPower + (builtOf(model)(driven)?.addedPower ?? 0);
}

/** In W and W/sr. The edges radiate the surface waves, and a box absorbs all that goes backward. */
function totalAndPeak(model: Model, driven: DrivenAntenna): { power: number; peak: number } {
  const { power, peak } = driven.radiation.sphere();
  const built = builtOf(model)(driven);
  if (!built) return { power: power.front + power.back, peak };
  const sides = model.hasBox ? (["front"] as const) : SIDES;
  const fields = AXES.flatMap((axis) => fieldsAlong(model, driven, axis, cutAngles(model, 90), true));
  return {
    power: built.addedPower + sum(sides.map((side) => power[side] + driven.radiation.surfaceWaves(side))),
    peak: Math.max(...fields.map(intensityOf)),
  };
}

/** The principal-plane cuts, or with `throughBeam` the conical cuts through a tilted beam. */
function cutsOf(
  model: Model,
  driven: DrivenAntenna,
  angles: readonly number[],
  throughBeam = false,
): Pick<FarField, "xz" | "yz"> {
  const { polarization } = driven;
  const acceptedPower = acceptedBy(model, driven);
  const cut = (axis: Axis): PatternCut => {
    const fields = fieldsAlong(model, driven, axis, angles, throughBeam);
    const floor = PATTERN_FLOOR * Math.max(...fields.map(intensityOf));
    const parts = fields.map((field) => coAndCross(field, polarization, axis));
    const levels = (part: "co" | "cross"): number[] =>
      parts.map((field) => inDbi(Math.max(magnitude(field[part]) ** 2, floor), acceptedPower));
    return { co: levels("co"), cross: levels("cross") };
  };
  return { xz: cut("x"), yz: cut("y") };
}

/** The field in the beam at any frequency. The edges do to it what they do to that of `centre`. */
export function beamFieldOf(model: Model, centre: DrivenAntenna): (driven: DrivenAntenna) => Field {
  const factors = builtOf(model)(centre)?.beamFactors ?? { x: ONE, y: ONE };
  return ({ radiation }) => {
    const { theta, phi } = inBeam(radiation, model.antenna);
    return { theta: times(theta, factors.x), phi: times(phi, factors.y) };
  };
}

function circularPolarizationOf(model: Model, centre: DrivenAntenna): Pick<FarField, "circular"> {
  const { inputs, polarization } = centre;
  const { antenna } = model;
  // A wide band is swept to its edges, and a little beyond.
  const span = Math.min((0.6 * antenna.bandwidth) / antenna.frequency, halfSpan(antenna));
  const sweep = axialRatioSweep(polarization, antenna.frequency, span);
  if (!sweep) return {};
  const values = sweep.frequencies.map((frequency) =>
    crossPolarRatio(beamFieldOf(model, centre)(drivenAt(model, frequency, inputs)), polarization),
  );
  return { circular: { ...sweep, values, isTilted: !isBroadside(antenna.lattice) } };
}

export function farFieldOf(model: Model, driven: DrivenAntenna): FarField {
  const angles = cutAngles(model, 180);
  const { power: radiatedPower, peak } = totalAndPeak(model, driven);
  const acceptedPower = acceptedBy(model, driven);
  const cuts = cutsOf(model, driven, angles);
  const gain = round(Math.max(inDbi(peak, acceptedPower), ...cuts.xz.co, ...cuts.yz.co), 2);
  // The model's error can put a nearly lossless antenna a per cent or two over its accepted power.
  const loss = Math.max(0, 10 * Math.log10(acceptedPower / radiatedPower));
  return {
    frequency: driven.atFrequency.frequency,
    gain,
    directivity: round(gain + loss, 2),
    angles,
    ...cuts,
    ...circularPolarizationOf(model, driven),
  };
}

export function bandPointOf(model: Model, driven: DrivenAntenna): BandPoint {
  const angles = cutAngles(model, 90);
  const { xz, yz } = cutsOf(model, driven, angles, true);
  const field = beamFieldOf(model, driven)(driven);
  return {
    frequency: driven.atFrequency.frequency,
    gain: round(Math.max(...xz.co, ...yz.co), 2),
    xz: measureBeam({ angles, levels: xz.co }),
    yz: measureBeam({ angles, levels: yz.co }),
    axialRatio: round(axialRatio(magnitude(circularPart(field, -1)) / magnitude(circularPart(field, 1))), 2),
  };
}
