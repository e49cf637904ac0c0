// A drawn antenna or coupon, ready to be solved at any frequency of its span.

import { planOf } from "../../antenna/fixture/mounting.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import type { Launch } from "../../antenna/layout/plan.ts";
import { type Feed, portsOf } from "../../antenna/network/feed.ts";
import { around } from "../../base/geometry/point.ts";
import { memoized } from "../../base/memo.ts";
import { ONE, ZERO } from "../../base/rf/complex.ts";
import type { Scattering } from "../../base/rf/scattering.ts";
import { solverFor } from "../moment/solver.ts";
import { type AsMade, netlistAsMade } from "./as-made.ts";
import { backScattering } from "./back-launch.ts";
import { hasLaunchModel, launchScattering } from "./launch.ts";
import { netlistOf } from "./netlist.ts";
import { networkOf, type SolvedNetlist } from "./network.ts";
import { type NetworkAtFrequency, networkAt } from "./network-at-frequency.ts";
import { halfSpan } from "./span.ts";
import type { Layering } from "./strata.ts";
import { layeringOf, PROBE_LAYERS } from "./strata.ts";

/** What the solver reads of a layout. */
export interface Drawn extends Pick<Layout, "antenna" | "stack" | "feeds" | "dummies" | "launches"> {
  /** Left out, the layers are infinite. */
  readonly frame?: Layout["frame"];
}

export interface Modelling {
  /** Flat, perfect copper, and no mask, connector or box. */
  readonly isBare?: boolean;
  /** The ports are referred to the lines' characteristic impedance, with neither a connector nor a step to 50 Ω. */
  readonly isOnLines?: boolean;
  /** How many times finer than usual the cells are. */
  readonly density?: number;
  /** Left out, the antenna is just as drawn. */
  readonly made?: AsMade;
}

export interface Model extends Drawn {
  readonly network: SolvedNetlist;
  readonly faces: Layering["faces"];
  readonly hasLaunch: boolean;
  readonly hasBox: boolean;
  at(frequency: number): NetworkAtFrequency;
}

/** The whole antenna, without its ground pour. */
export function drawnPlan(antenna: Antenna): Drawn {
  return { ...planOf(antenna), antenna, stack: antenna.stack };
}

/** A feed by itself, with no board round it. */
export function drawnAlone(antenna: Antenna, feed: Feed): Drawn {
  const launches = portsOf(feed).map((port) => ({
    net: feed.net,
    port,
    contact: around(port.at, 0),
    fitted: false,
  }));
  return { antenna, stack: antenna.stack, feeds: [feed], launches };
}

const THROUGH: Scattering = [
  [ZERO, ONE],
  [ONE, ZERO],
];

/** Terminates a dummy column, which has no launch. */
const OPEN_END: Scattering = [
  [ZERO, ZERO],
  [ZERO, ONE],
];

/** Solvers are cached because a sweep, or the studio, meets the same pieces again. */
const CACHED_SOLVERS = 4;
const sharedSolver = memoized(
  (...task: Parameters<typeof solverFor>) => JSON.stringify(task),
  solverFor,
  CACHED_SOLVERS,
);

export function modelOf(drawn: Drawn, { isBare = false, isOnLines = false, density = 1, made }: Modelling): Model {
  const { antenna, stack, feeds, dummies = [], launches, frame } = drawn;
  const shares = antenna.form.hasLines ? undefined : PROBE_LAYERS;
  const { strata, faces } = layeringOf(made ? made.antenna.stack : stack, !isBare, shares);
  // The feeds are cut up for the drawn laminates, so that a small change of thickness has a small effect.
  const layering = { strata: layeringOf(stack, !isBare, shares).strata, faces };
  // Three Chebyshev nodes, which minimize the bound on a parabola's error over the span.
  const nodeOffset = halfSpan(antenna) * Math.cos(Math.PI / 6) * antenna.frequency;
  const solver = sharedSolver(
    strata,
    [antenna.frequency - nodeOffset, antenna.frequency, antenna.frequency + nodeOffset],
    density,
  );
  const netlist = netlistOf([...feeds, ...dummies], launches, layering, antenna.line.guidedWavelength);
  const network = networkOf(made ? netlistAsMade(netlist, made, layering) : netlist, solver);
  const etched = (launch: Launch): Launch => ({
    ...launch,
    port: { ...launch.port, width: launch.port.width + (made?.etch.get(launch.port.layer) ?? 0) },
  });
  const isBehind = (index: number): boolean =>
    feeds[index] !== undefined &&
    (feeds[index].input.opening !== undefined || feeds[index].parts[0]?.kind === "transition");
  const hasLaunch = isBehind(0) || (!isBare && !isOnLines && hasLaunchModel(antenna));
  const launchSMatrix = (index: number, frequency: number): Scattering => {
    const launch = launches[index];
    if (!launch) return OPEN_END;
    if (isBehind(index)) return backScattering(made?.antenna ?? antenna, frequency);
    if (isOnLines) return THROUGH;
    return launchScattering(made?.antenna ?? antenna, etched(launch), frequency, hasLaunch);
  };
  const at = (frequency: number): NetworkAtFrequency =>
    networkAt(network, frequency, (index) => launchSMatrix(index, frequency));
  return {
    antenna,
    stack,
    feeds,
    dummies,
    launches,
    frame,
    network,
    faces,
    hasLaunch,
    hasBox: antenna.fixture.enabled && !isBare,
    at,
  };
}
