// The launch alone, from the connector's line to a plain microstrip.

import type { Primitive } from "../../antenna/fixture/solids.ts";
import { hasFlatContact } from "../../antenna/launches/launcher.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { backRun, mountOf } from "../../antenna/layout/back-port.ts";
import { plainAfterLaunch, stripFrom } from "../../antenna/layout/launch.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import type { Launch } from "../../antenna/layout/plan.ts";
import { fromPort, stripAhead } from "../../antenna/parts/part.ts";
import { InputError } from "../../base/errors.ts";
import { corners, mm, nm, reversed, sizeOf } from "../../base/geometry/point.ts";
import { intersect } from "../../base/geometry/region.ts";
import type { Nm, Span } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { isInBox } from "../../schema/derived.ts";
import { drawingOf, sceneFrom } from "./board-scene.ts";
import { croppedTo } from "./cropping.ts";
import { housingsAround, withConnector } from "./housings.ts";
import type { Housing, Scene } from "./scene.ts";
import { extentOf } from "./slices.ts";

/** The air round a launch that no box closes in, in wavelengths. */
const AIR = 0.35;

/** From the board's edge to where the line is plain, and clear of the connector. */
export function launchLength(antenna: Antenna, { tip, port, notchedLength = 0 }: Launch): Nm {
  const { coax, grip, upright } = antenna.launcher;
  const ends = [
    upright ? mm(backRun(antenna)) : 0,
    coax?.pinReach ?? 0,
    grip?.reach ?? 0,
    tip ? tip.length + tip.taper : 0,
    notchedLength,
  ];
  return nm(Math.max(...ends)) + plainAfterLaunch(port);
}

/** The first launch, cut out of the drawn boards. A plain line takes the wave on from the cut. */
export function launcherScene(layout: Layout): Scene {
  const { antenna, stack } = layout;
  const { coax, bodyWidth, grip } = antenna.launcher;
  const launch = item(layout.launches, 0);
  if (antenna.portRoom || !antenna.form.hasLines)
    throw new InputError({
      key: "launcher.connector",
      message: "stands at the element itself, so there is no launch to solve alone; use --part assembled",
    });
  if (!coax || hasFlatContact(antenna.launcher))
    throw new InputError({
      key: "launcher.connector",
      message: `${antenna.launcher.sizes.connector} has no coaxial line to solve; --part antenna or assembled solves the boards with a plain line to their edge`,
    });
  const drawn = drawingOf(layout);
  const { overhang: _, ...port } = item(drawn.ports, 0);
  const length = launchLength(antenna, launch);
  // A port behind the board has ground all round it.
  const behind = port.isBehind
    ? nm(Math.max(...sizeOf(launch.contact)) / 2 + antenna.lead.guidedWavelength / 4 + mountOf(antenna).stub)
    : 0;
  const pieceWidth = Math.max(port.boardWidth, 2 * behind);
  const piece = stripFrom(port, -behind, pieceWidth, behind + length);
  const { opening: _opening, isBehind: _isBehind, ...line } = port;
  const onward = { ...line, boardWidth: pieceWidth, at: fromPort(port, length, 0), heading: reversed(port.heading) };
  const boards = sceneFrom(antenna, {
    ...croppedTo(drawn, piece),
    // The model ends just above the launch.
    stack: { ...stack, covers: [] },
    elements: [],
    ports: [port, onward],
  });
  const fed = withConnector(layout, launch, item(boards.ports, 0));
  const air = AIR * wavelength(antenna.frequency);
  const widest = Math.max(...coax.sections.map(({ bore }) => bore));
  // In a box the bay's walls, the cover and the metal round the bead close the launch in.
  const isClosed = isInBox(antenna.fixture) && !grip;
  const width = isClosed ? nm(antenna.fixture.ledge_width + widest) : Math.max(pieceWidth, nm(bodyWidth)) + nm(2 * air);
  const low = Math.min(fed.z, fed.groundZ, fed.coax?.face ?? Infinity);
  const high = Math.max(fed.z, fed.groundZ);
  const z: Span = isClosed
    ? [low - antenna.fixture.cavity_height - widest / 2, high + widest / 2]
    : [low - widest - air, high + widest + air];
  const margin = behind > 0 ? behind + nm(air) : 0;
  const plan = stripFrom(port, -margin, width, margin + length);
  const meetsPiece = ({ stock }: Housing): boolean =>
    stock.some((solid) => intersect([corners(extentOf(solid).plan)], [corners(piece)]).length > 0);
  // The line that takes the wave on runs straight, through the far wall of a small box if need be.
  const tunnel: Primitive = {
    kind: "prism",
    outline: stripAhead({ ...port, at: onward.at }, port.boardWidth, nm(2 * antenna.line.guidedWavelength + 10)),
    z: [-antenna.fixture.cavity_height, 0],
  };
  const housings = housingsAround(layout)
    .filter((housing) => housing.name === "absorber" || meetsPiece(housing))
    .map((housing) => (housing.name === "box" ? { ...housing, cuts: [...housing.cuts, tunnel] } : housing));
  return {
    ...boards,
    solids: [...boards.solids, ...housings],
    ports: [fed, item(boards.ports, 1)],
    room: { plan, z: [round(z[0], 6), round(z[1], 6)], isClosed },
  };
}
