// An antenna with some of its inputs driven, and the radiation of its currents on infinite layers.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { tiltSine } from "../../antenna/network/lattice.ts";
import { boundsOf, mm } from "../../base/geometry/point.ts";
import { item, sum } from "../../base/lists.ts";
import { degrees } from "../../base/numbers.ts";
import { magnitude } from "../../base/rf/complex.ts";
import { wavelength } from "../../base/rf/constants.ts";
import type { Field, Polarization } from "../../base/rf/polarization.ts";
import { pointOnBoard } from "../moment/placement.ts";
import { polarizationOfFeed } from "../result/polarization.ts";
import { waveAt } from "./circuit.ts";
import { type CurrentMoment, type SemiInfiniteLine, semiInfiniteLines, sourcesOf } from "./currents.ts";
import type { Model } from "./model.ts";
import type { NetworkAtFrequency, NetworkState } from "./network-at-frequency.ts";
import { type Radiation, radiationOf } from "./pattern.ts";
import { gridOver, projectOnto } from "./source-grid.ts";

/** At this density, cubic interpolation is within 0.4 % for any wave in the visible region. */
const POINTS_PER_WAVELENGTH = 10;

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

/** In the direction that the array's tilt asks for. */
export function inBeam({ cut }: Radiation, { lattice }: Antenna): Field {
  return item(cut("x", [degrees(Math.asin(tiltSine(lattice.x)))], tiltSine(lattice.y)), 0);
}
