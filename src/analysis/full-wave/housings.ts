import { assemblyBodies } from "../../antenna/fixture/housing.ts";
import { hasSeat } from "../../antenna/fixture/seat.ts";
import { type Body, isUprightHole, type Primitive } from "../../antenna/fixture/solids.ts";
import { contactWidth, strip } from "../../antenna/layout/launch.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import type { Launch } from "../../antenna/layout/plan.ts";
import { uncovered } from "../../antenna/network/line.ts";
import { fromPort } from "../../antenna/parts/part.ts";
import { heightOf } from "../../antenna/stack/stack.ts";
import { corners, nm } from "../../base/geometry/point.ts";
import { absorberAt } from "../../base/hardware/absorber.ts";
import type { Span } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { analyseLine } from "../../base/rf/microstrip.ts";
import { flatHeight } from "./board-scene.ts";
import type { Housing, ScenePort } from "./scene.ts";

const NYLON = { permittivity: 3, lossTangent: 0.012 };

/** Screws fill their holes, and a port draws its bores itself, so neither kind of hole is cut. */
function solvedBody({ antenna, stack }: Layout, { name, material, stock, cuts }: Body): Housing {
  const flat = (solid: Primitive): Primitive =>
    solid.kind === "turned"
      ? { ...solid, start: [solid.start[0], solid.start[1], flatHeight(stack, solid.start[2])] }
      : { ...solid, z: [flatHeight(stack, solid.z[0]), flatHeight(stack, solid.z[1])] };
  const { permittivity = 1, lossTangent = 0 } = stack.covers.at(-1) ?? {};
  const radome = { permittivity, lossTangent };
  const dielectrics = { metal: undefined, absorber: absorberAt(antenna.frequency), nylon: NYLON, radome };
  return {
    kind: "housing",
    name,
    stock: stock.filter((solid) => solid.kind !== "turned" || isUprightHole(solid)).map(flat),
    cuts: cuts.filter(({ kind }) => kind !== "turned").map(flat),
    dielectric: material && dielectrics[material],
  };
}

export function housingsAround(layout: Layout): Housing[] {
  // A sheet on standoffs is the slab that the boards' scene has already.
  const isCapped = hasSeat(layout.antenna.fixture);
  return [...assemblyBodies(layout), ...standInWalls(layout)]
    .filter(({ material }) => material !== undefined && (material !== "radome" || isCapped))
    .map((body) => solvedBody(layout, body))
    .filter(({ stock }) => stock.length > 0);
}

/** A bead without a box sits in a housing of the user's, for which a wall and a ledge stand in. */
function standInWalls({ antenna, stack, launches }: Layout): Body[] {
  const { wall } = antenna.launcher;
  if (!wall || antenna.fixture.enabled) return [];
  const lines = heightOf(stack, stack.lines.layer);
  const ground = heightOf(stack, stack.ground);
  const gap = nm(wall.compensation_gap);
  const half = wall.flange_height / 2;
  const ledge: Span = lines[0] > ground[0] ? [lines[0] - half, ground[0]] : [ground[1], lines[0] + half];
  return launches.map((launch, index) => {
    const face = { ...launch.port, at: fromPort(launch.port, -gap, 0) };
    const width = contactWidth(launch);
    const stock: Primitive[] = [
      {
        kind: "prism",
        outline: corners(strip(face, width, -nm(wall.seat_depth + wall.air_gap_length))),
        z: [lines[0] - half, lines[0] + half],
      },
      { kind: "prism", outline: corners(strip(face, width, nm(wall.pin_length))), z: ledge },
    ];
    return { name: `wall-${index + 1}`, colour: "", material: "metal", stock, cuts: [] };
  });
}

export function withConnector(layout: Layout, { tip }: Launch, port: ScenePort): ScenePort {
  const { antenna, stack } = layout;
  const { coax, standOff } = antenna.launcher;
  const pin = antenna.launcher.sizes.pin_diameter;
  if (!coax || port.coax) return port;
  const medium = antenna.line.medium;
  const copper = heightOf(stack, stack.lines.layer);
  const substrate = { ...medium.substrate, copper: 1e-5 };
  const flat = analyseLine(antenna.lead.width, { ...medium, substrate, cover: undefined });
  const impedanceScale = round(flat.static.impedance / uncovered(antenna.lead).static.impedance, 4);
  const z = round(port.z + Math.sign(port.z - port.groundZ) * (copper[1] - copper[0] + pin / 2), 6);
  const endWidth = tip?.width ?? antenna.lead.width;
  const touchingWidth =
    standOff === 0 && endWidth < Math.sqrt(item(coax.sections, -1).bore ** 2 - pin ** 2) ? endWidth : 0;
  return { ...port, coax: { ...coax, z, pin, standOff, touchingWidth, impedanceScale } };
}
