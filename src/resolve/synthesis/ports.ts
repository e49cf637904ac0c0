// What follows from a port for each column, row or element.

import {
  countAlong,
  groupShapeIn,
  polarizationOf,
  topologyAskedBy,
  topologyOf,
} from "../../antenna/compile/lattice.ts";
import { arrangementOf } from "../../antenna/compile/stack.ts";
import type { Launcher } from "../../antenna/launches/launcher.ts";
import { launcherOf } from "../../antenna/launches/launcher.ts";
import type { PatchArray } from "../../antenna/network/array.ts";
import { endsOnPads } from "../../antenna/network/array.ts";
import { meanderPitch } from "../../antenna/network/fan-out.ts";
import { hasGroups, portsAlong } from "../../antenna/network/lattice.ts";
import { hasCoveredLines } from "../../antenna/stack/arrangements.ts";
import { InputError } from "../../base/errors.ts";
import { type Mm, mm } from "../../base/geometry/point.ts";
import { gapsBetween } from "../../base/lists.ts";
import { roundUpTo } from "../../base/numbers.ts";
import { hasPortGroups, splitAxes } from "../../schema/ports.ts";
import type { Design, FixtureSizes, Given } from "../../schema/schema.ts";
import { withDefaults } from "../../schema/schema.ts";
import { INWARD } from "../../schema/schema-outline.ts";

/** The keys that others imply, which every later stage must see alike. */
export function withImpliedKeys<Keys extends Given>(given: Keys): Keys {
  const { positions_x } = withDefaults("array", given.array);
  const group = groupShapeIn(given);
  // Only a series line fits between columns that stand half a wavelength apart.
  const isChain =
    hasPortGroups(given) && group.along > 1 && !topologyAskedBy("network.topology", "series")?.misfit(group);
  return {
    ...given,
    array: { ...(positions_x.length > 0 && { columns: positions_x.length }), ...given.array },
    ground: { ...(endsOnPads(given) && { at_ports: true }), ...given.ground },
    network: { ...(isChain && { topology: "series" }), ...given.network },
  };
}

function refuse(isWrong: unknown, key: string, message: string): void {
  if (isWrong) throw new InputError({ key, message });
}

export function refusePortMisfit(given: Given): void {
  const { network } = given;
  const array = withDefaults("array", given.array);
  const { positions_x } = array;
  const polarization = polarizationOf(array).feedAxis;
  const split = splitAxes(network);
  for (const axis of split) {
    const atPorts = `is set by the feed network, which network.ports splits along ${axis}; remove it, and drive the ports as you need`;
    refuse(array[`tilt_${axis}`], `array.tilt_${axis}`, atPorts);
    refuse(array[`weights_${axis}`].length, `array.weights_${axis}`, atPorts);
    refuse(array[`taper_${axis}`] !== "uniform", `array.taper_${axis}`, atPorts);
  }
  refuse(
    topologyOf(given).joinsAlong !== "dividers" && split.includes(polarization),
    "network.topology",
    `puts the elements along ${polarization} on one line, but network.ports gives each a port; write corporate, or turn array.polarization`,
  );
  const key = "array.positions_x";
  refuse(
    positions_x.length > 0 && !split.includes("x"),
    key,
    "needs a port for each column; set network.ports to column",
  );
  refuse(
    positions_x.length > 0 && positions_x.length !== array.columns,
    key,
    `has ${positions_x.length} values; give ${array.columns}, or set array.columns to auto`,
  );
  refuse(
    gapsBetween(positions_x).some((gap) => gap <= 0),
    key,
    "must rise from each column to the next; sort it",
  );
  refuse(
    array.dummy_columns && network.ports !== "column",
    "array.dummy_columns",
    "needs a port for each column; set network.ports to column",
  );
}

/** In pitches of a meander. Wider loops need fewer bends. */
const MEANDER_ROOM = 3.5;

/** Connectors need room for their bodies. Bare lines need some only where they must be made equally long. */
export function portSpacing(
  array: PatchArray,
  { hasConnector, upright }: Launcher,
  { ledge_width }: FixtureSizes,
  hasUnlikeGroups: boolean,
): Mm {
  if (!hasGroups(array.lattice) || endsOnPads(array) || array.portRoom) return 0;
  const isUneven = hasUnlikeGroups || portsAlong(array.lattice[INWARD[array.feedEdge].x === 0 ? "y" : "x"]) > 1;
  const meandering = roundUpTo(MEANDER_ROOM * mm(meanderPitch(array)), 0.1);
  return hasConnector || upright ? Math.max(ledge_width, meandering) : isUneven ? meandering : 0;
}

/** Pads need a line that lies open on one board, with no other group between it and them. */
export function refusePadMisfit(design: Design): void {
  if (!endsOnPads(design)) return;
  const { board, launcher, array, network } = design;
  const key = "network.port_positions";
  const deep = INWARD[board.feed_edge].x === 0 ? "y" : "x";
  refuse(
    !(launcherOf(launcher).face || launcherOf(launcher).upright),
    key,
    "ends the lines on the board's face, where this connector cannot sit; set launcher.connector to none, or to one that stands there or behind the board",
  );
  refuse(
    board.tongue || board.tuning_pads !== "none",
    key,
    "does not go with a box, a tongue or tuning pads; set fixture.kind to tray, board.tongue to false, and board.tuning_pads to none",
  );
  refuse(
    hasCoveredLines(arrangementOf(design)) && !launcherOf(launcher).upright,
    key,
    "would lie under the patch board, which covers these lines; name a stackup, which puts them on its last layer",
  );
  refuse(
    splitAxes(network).includes(deep) && countAlong(array, deep) > 1,
    key,
    `serves groups that stand side by side, but these stand behind each other along ${deep}; change network.ports or board.feed_edge`,
  );
}
