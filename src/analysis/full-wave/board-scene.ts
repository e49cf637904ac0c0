// From drawn boards to the slabs, posts and flat sheets of a scene.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { exitAt } from "../../antenna/layout/back-ground.ts";
import { lastLayer, mountOf, notchHeight } from "../../antenna/layout/back-port.ts";
import { groundVias } from "../../antenna/layout/boards.ts";
import { atEdgeOf, contactWidth } from "../../antenna/layout/launch.ts";
import type { CircuitCopper } from "../../antenna/layout/model.ts";
import {
  circuitOn,
  drawnElements,
  GROUND_NET,
  type Layout,
  layerNamed,
  outlineRegion,
  signalOf,
  viasOf,
} from "../../antenna/layout/model.ts";
import type { Launch } from "../../antenna/layout/plan.ts";
import { patchesOf, slotsOf } from "../../antenna/network/feed.ts";
import { lineOfWidth, uncovered } from "../../antenna/network/line.ts";
import type { Port, Pose, Via } from "../../antenna/parts/part.ts";
import type { LayerName } from "../../antenna/stack/arrangements.ts";
import { linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import { foilOf } from "../../antenna/stack/foils.ts";
import {
  asSolved,
  type BoardStack,
  coppersOf,
  dielectricsOf,
  heightOf,
  type StackUp,
} from "../../antenna/stack/stack.ts";
import { distance, mm, point, RULE_SLACK } from "../../base/geometry/point.ts";
import { type Region, ringOf, union } from "../../base/geometry/region.ts";
import { circle, extentOfContour } from "../../base/geometry/shape.ts";
import type { Mm } from "../../base/lengths.ts";
import { item, memberWhere, sum } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { polarizationOfFeed } from "../result/polarization.ts";
import type { Post, Scene, ScenePort, Sheet, Slab } from "./scene.ts";

/** What a scene is made from: a layout's boards, or a piece's. */
export interface Drawing extends Pick<Layout, "stack" | "circuit" | "elements"> {
  /** From the back to the front. */
  readonly boards: readonly (BoardStack & { readonly area: Region })[];
  readonly copperOn: (layer: LayerName) => Region;
  readonly vias: readonly Via[];
  readonly ports: readonly (Port &
    Pick<ScenePort, "boardWidth" | "polarization" | "overhang"> & { readonly isBehind?: true })[];
}

/** What a height becomes once all copper is flat. */
export function flatHeight(stack: StackUp, low: Mm): Mm {
  const coppers = asSolved(stack).boards.flatMap(coppersOf);
  const between = coppers.filter(({ z }) => z[0] >= Math.min(low, 0) && z[1] <= Math.max(low, 0));
  return round(low - Math.sign(low) * sum(between.map(({ thickness }) => thickness)), 6);
}

/** A port behind the board has no line at an edge, so even a bare model has its coaxial one. `face` is the last layer's height. */
function uprightLine(antenna: Antenna, port: Pose, face: Mm): Pick<ScenePort, "heading" | "coax"> {
  const { coax } = antenna.launcher;
  const exit = linesFaceBeam(antenna.stack) ? undefined : exitAt(antenna, port);
  const line = coax && {
    ...coax,
    z: 0,
    pin: item(coax.sections, 0).pin,
    standOff: 0,
    touchingWidth: 0,
    impedanceScale: 1,
    ...(face !== 0 && { face }),
    ...(exit && { notch: { outline: exit, height: notchHeight(mountOf(antenna)) } }),
  };
  return { heading: point(0, 0), coax: line };
}

/** The stack's covers, with the outline of its top board. Air needs no slab. */
function coverSlabs(stack: StackUp, { boards }: Drawing): Slab[] {
  const topBoard = item(stack.boards, 0);
  const outline = boards.find(({ id }) => id === topBoard.id)?.area;
  if (!outline) return [];
  const face = flatHeight(stack, item(topBoard.plies, 0).z[1]);
  return stack.covers
    .map(({ thickness, permittivity, lossTangent }, index): Slab => {
      const base = round(face + sum(stack.covers.slice(0, index).map((under) => under.thickness)), 6);
      const name = `cover_${index + 1}`;
      return { kind: "slab", name, outline, base, thickness, permittivity, lossTangent, isCover: true };
    })
    .filter(({ permittivity }) => permittivity > 1);
}

/** The key is left out where there are none, since a scene's JSON names its stored results. */
function circlesOn(layer: LayerName, elements: Drawing["elements"]): Pick<Sheet, "circles"> {
  const radiators = elements.flatMap((element) => element.radiators).filter((radiator) => radiator.layer === layer);
  const circles = radiators.flatMap((radiator) => radiator.circles);
  return circles.length > 0 ? { circles } : {};
}

export function sceneFrom(antenna: Antenna, drawing: Drawing): Scene {
  const { elements, copperOn } = drawing;
  const stack = asSolved(drawing.stack);
  const boards = drawing.boards.map(({ id, area }) => ({
    ...memberWhere(stack.boards, (board) => board.id === id),
    area,
  }));
  const levelOf = (layer: LayerName): Mm => flatHeight(stack, heightOf(stack, layer)[0]);
  const slabs = boards.flatMap((board) =>
    dielectricsOf(board).map(
      ({ laminate, thickness, z }, index): Slab => ({
        kind: "slab",
        name: `${board.id.replace("-board", "")}_laminate${index > 0 ? `_${index + 1}` : ""}`,
        outline: board.area,
        base: flatHeight(stack, z[0]),
        thickness,
        permittivity: laminate.permittivity,
        lossTangent: laminate.loss_tangent,
      }),
    ),
  );
  const posts = drawing.vias.map(
    ({ centre, diameter, from, to, net }): Post => ({
      kind: "post",
      centre,
      diameter,
      z: [levelOf(to), levelOf(from)],
      ...(net !== GROUND_NET && { isFeed: true }),
    }),
  );
  const withPads = (layer: LayerName, lines: Region): Region => {
    const ending = drawing.vias.filter(({ net, from, to }) => net !== GROUND_NET && [from, to].includes(layer));
    const pads = ending.map(({ centre, pad }) => ringOf(circle(centre, pad)));
    return lines.length > 0 && pads.length > 0 ? union(lines, pads) : lines;
  };
  const sheets = boards.flatMap(coppersOf).map(({ name }) => ({
    z: levelOf(name),
    copper: copperOn(name),
    lines: withPads(name, circuitOn(drawing, name, "lines")),
    islands: circuitOn(drawing, name, "island"),
    slots: slotsOf(elements, name),
    ...circlesOn(name, elements),
  }));
  const { impedance, guidedWavelength } = uncovered(lineOfWidth(antenna.line, mm(item(drawing.ports, 0).width)));
  return {
    frequency: antenna.frequency,
    line: { impedance, guidedWavelength },
    solids: [...slabs, ...coverSlabs(stack, drawing), ...posts],
    sheets,
    ports: drawing.ports.map(({ layer, reference, opening, isBehind, ...port }) => ({
      ...port,
      z: levelOf(layer),
      groundZ: levelOf(reference),
      ...((opening || isBehind) && uprightLine(antenna, port, levelOf(lastLayer(stack)))),
    })),
    patches: patchesOf(elements),
    polarization: antenna.polarization.name,
  };
}

/** The key is left out where there is none, since a scene's JSON names its stored results. */
function overhangAt({ frame }: Layout, { port, setback }: Launch): Pick<ScenePort, "overhang"> {
  const overhang = setback ? 0 : distance(port.at, atEdgeOf(extentOfContour(frame.outline), port).at);
  return overhang > RULE_SLACK ? { overhang } : {};
}

/** A 0 Ω link is solved as plain line. */
function bridgedCircuit(layout: Layout): Layout["circuit"] {
  const { circuit, stack, links } = layout;
  const isLine = ({ kind, layer }: CircuitCopper): boolean => kind === "lines" && layer === stack.lines.layer;
  if (links.length === 0) return circuit;
  return [
    { ...memberWhere(circuit, isLine), region: union(signalOf(layout), links) },
    ...circuit.filter((copper) => !isLine(copper)),
  ];
}

/** The same layers that go into the Gerbers. */
export function drawingOf(layout: Layout): Drawing {
  const { antenna, stack, boards, feeds, launches, links } = layout;
  const polarizations = feeds.map((feed) => polarizationOfFeed(antenna, feed).name);
  return {
    ...layout,
    elements: drawnElements(layout),
    boards: boards.map((board) => ({ ...board, area: outlineRegion(board) })),
    circuit: bridgedCircuit(layout),
    copperOn: (layer) => {
      const { copper } = layerNamed(layout, layer);
      return layer === stack.lines.layer && links.length > 0 ? union(copper, links) : copper;
    },
    // Without vias, a post stands in for each leg of the connector.
    vias: boards.flatMap((board) => [...viasOf(board), ...groundVias(stack, antenna.ground, board.bonds)]),
    ports: launches.map((launch, index) => ({
      ...launch.port,
      boardWidth: contactWidth(launch),
      ...overhangAt(layout, launch),
      ...(antenna.launcher.upright && { isBehind: true as const }),
      ...(polarizations[index] !== polarizations[0] && { polarization: polarizations[index] }),
    })),
  };
}

/** The scene of these boards with their real copper, beside which a connector's line has its true impedance. */
export function withFoils(scene: Scene, stack: StackUp): Scene {
  const solved = asSolved(stack);
  const layerAt = (z: Mm): LayerName =>
    memberWhere(stack.layers, (layer) => flatHeight(solved, heightOf(solved, layer)[0]) === z);
  return {
    ...scene,
    sheets: scene.sheets.map((sheet) => ({ ...sheet, foil: foilOf(stack, layerAt(sheet.z)) })),
    ports: scene.ports.map((port) => (port.coax ? { ...port, coax: { ...port.coax, impedanceScale: 1 } } : port)),
  };
}
