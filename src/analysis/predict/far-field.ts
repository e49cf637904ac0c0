// Gain, directivity and pattern cuts of a driven antenna, from its radiation intensity U = |F|²:
//
//   G = 4π·U / P_accepted,   D = 4π·U / P_radiated,   P_accepted = Σ (|a|² − |b|²) over the driven ports
//
// These are the definitions of IEEE Std 145, so the gain leaves out the mismatch loss.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { isBroadside, tiltSine } from "../../antenna/network/lattice.ts";
import { otherAxis } from "../../base/geometry/axis.ts";
import { boundsOf, mm } from "../../base/geometry/point.ts";
import { item, linspace, sum } from "../../base/lists.ts";
import { degrees, round } from "../../base/numbers.ts";
import { measureBeam } from "../../base/rf/beam.ts";
import { magnitude } from "../../base/rf/complex.ts";
import { wavelength } from "../../base/rf/constants.ts";
import type { Polarization } from "../../base/rf/polarization.ts";
import { axialRatio, circularPart, type Field } from "../../base/rf/polarization.ts";
import { pointOnBoard } from "../moment/placement.ts";
import type { FarField, PatternCut } from "../result/far-field.ts";
import { axialRatioSweep, coAndCross, crossPolarRatio, polarizationOfFeed } from "../result/polarization.ts";
import { waveAt } from "./circuit.ts";
import { type CurrentMoment, type SemiInfiniteLine, semiInfiniteLines, sourcesOf } from "./currents.ts";
import type { Model } from "./model.ts";
import type { NetworkAtFrequency, NetworkState } from "./network-at-frequency.ts";
import { type Radiation, radiationOf } from "./pattern.ts";
import type { BandPoint } from "./prediction.ts";
import { gridOver, projectOnto } from "./source-grid.ts";
import { halfSpan } from "./span.ts";

/** At this density, cubic interpolation is within 0.4 % for any wave in the visible region. */
const POINTS_PER_WAVELENGTH = 10;
/** Relative to a cut's peak intensity. Only perfect symmetry gives a deeper null. */
const PATTERN_FLOOR = 1e-6;

export interface DrivenAntenna {
  readonly atFrequency: NetworkAtFrequency;
  readonly inputs: readonly number[];
  /** The co-polarization of the first of the inputs. */
  readonly polarization: Polarization;
  readonly state: NetworkState;
  /** In W. */
  readonly acceptedPower: number;
  readonly radiation: Radiation;
}

/** The radiation of these currents alone, on the model's layers. */
export function radiationFrom(
  { network, feeds, dummies = [] }: Model,
  frequency: number,
  sources: Iterable<readonly CurrentMoment[]>,
  lines: readonly SemiInfiniteLine[] = [],
): Radiation {
  const { left, right, bottom, top } = boundsOf([
    ...[...feeds, ...dummies].flatMap(({ parts }) => parts.flatMap(({ outline }) => outline)),
    ...network.pieces.flatMap(({ block }) =>
      block.shapes.outlines.flatMap(({ ring }) => ring.map((corner) => pointOnBoard(block.placement, corner))),
    ),
  ]);
  const grid = gridOver([mm(left), mm(right)], [mm(bottom), mm(top)], wavelength(frequency) / POINTS_PER_WAVELENGTH);
  return radiationOf(grid, projectOnto(grid, sources), lines, network.solver.green.strata, frequency);
}

export function totalRadiation(model: Model, atFrequency: NetworkAtFrequency, state: NetworkState): Radiation {
  const { network } = model;
  return radiationFrom(
    model,
    atFrequency.frequency,
    sourcesOf(network, atFrequency, state),
    semiInfiniteLines(network, atFrequency, state),
  );
}

/** With 1 √W into each of these inputs. What leaves by the other ports is lost to the antenna, so it counts as accepted. */
export function drivenAt(
  model: Model,
  frequency: number,
  inputs: readonly number[] = [...model.feeds.keys()],
): DrivenAntenna {
  const atFrequency = model.at(frequency);
  const state = atFrequency.drive(inputs);
  const reflectedPower = sum(
    inputs.map((input) => magnitude(waveAt(state.reflected, item(model.network.externalPorts, input))) ** 2),
  );
  const acceptedPower = inputs.length - reflectedPower;
  const polarization = polarizationOfFeed(model.antenna, item(model.feeds, item(inputs, 0)));
  return {
    atFrequency,
    inputs,
    polarization,
    state,
    acceptedPower,
    radiation: totalRadiation(model, atFrequency, state),
  };
}

/** To four decimals: with fewer, the beam's peak would be flat and its squint ambiguous. */
function inDbi(intensity: number, power: number): number {
  return round(10 * Math.log10(Math.max((4 * Math.PI * intensity) / power, 1e-10)), 4);
}

/** Steps of a quarter of a degree, or of a twentieth of the beamwidth of an array that is larger. */
function cutAngles({ antenna: { lattice } }: Model, limit: number): number[] {
  return linspace(-limit, limit, 8 * limit * Math.ceil(Math.max(lattice.x.count, lattice.y.count) / 16) + 1);
}

/** The principal-plane cuts, or with `throughBeam` the conical cuts through a tilted beam. */
function cutsOf(
  model: Model,
  { radiation, polarization, acceptedPower }: DrivenAntenna,
  angles: readonly number[],
  throughBeam = false,
): Pick<FarField, "xz" | "yz"> {
  const cut = (axis: "x" | "y"): PatternCut => {
    const fields = radiation.cut(axis, angles, throughBeam ? tiltSine(model.antenna.lattice[otherAxis(axis)]) : 0);
    const floor =
      PATTERN_FLOOR * Math.max(...fields.map(({ theta, phi }) => magnitude(theta) ** 2 + magnitude(phi) ** 2));
    const parts = fields.map((field) => coAndCross(field, polarization, axis));
    const levels = (part: "co" | "cross"): number[] =>
      parts.map((field) => inDbi(Math.max(magnitude(field[part]) ** 2, floor), acceptedPower));
    return { co: levels("co"), cross: levels("cross") };
  };
  return { xz: cut("x"), yz: cut("y") };
}

export function atBroadside({ cut }: Radiation): Field {
  return item(cut("x", [0]), 0);
}

/** In the direction that the array's tilt asks for. */
export function inBeam({ cut }: Radiation, { lattice }: Antenna): Field {
  return item(cut("x", [degrees(Math.asin(tiltSine(lattice.x)))], tiltSine(lattice.y)), 0);
}

function circularPolarizationOf(model: Model, { inputs, polarization }: DrivenAntenna): Pick<FarField, "circular"> {
  const { antenna } = model;
  // A wide band is swept to its edges, and a little beyond.
  const span = Math.min((0.6 * antenna.bandwidth) / antenna.frequency, halfSpan(antenna));
  const sweep = axialRatioSweep(polarization, antenna.frequency, span);
  if (!sweep) return {};
  const values = sweep.frequencies.map((frequency) =>
    crossPolarRatio(inBeam(drivenAt(model, frequency, inputs).radiation, antenna), polarization),
  );
  return { circular: { ...sweep, values, isTilted: !isBroadside(antenna.lattice) } };
}

export function farFieldOf(model: Model, driven: DrivenAntenna): FarField {
  const angles = cutAngles(model, 180);
  const { power: radiatedPower, peak } = driven.radiation.sphere();
  const cuts = cutsOf(model, driven, angles);
  const gain = round(Math.max(inDbi(peak, driven.acceptedPower), ...cuts.xz.co, ...cuts.yz.co), 2);
  // The model's error can put a nearly lossless antenna a per cent or two over its accepted power.
  const loss = Math.max(0, 10 * Math.log10(driven.acceptedPower / radiatedPower));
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
  const field = inBeam(driven.radiation, model.antenna);
  return {
    frequency: driven.atFrequency.frequency,
    gain: round(Math.max(...xz.co, ...yz.co), 2),
    xz: measureBeam({ angles, levels: xz.co }),
    yz: measureBeam({ angles, levels: yz.co }),
    axialRatio: round(axialRatio(magnitude(circularPart(field, -1)) / magnitude(circularPart(field, 1))), 2),
  };
}
