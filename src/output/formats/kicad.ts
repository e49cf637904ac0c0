// A KiCad 6 board. The RF copper is pads of a locked footprint, which no zone refill can change;
// the grounds are zones, so that they make way for parts that a user adds.

import { contactWidth, reachesEdge, strip } from "../../antenna/layout/launch.ts";
import type { Board, CopperLayer, Layout, MaskLayer, Side } from "../../antenna/layout/model.ts";
import {
  circuitOn,
  drawnElements,
  GROUND_NET,
  layersSpanned,
  maskOn,
  pastesOf,
  profileOf,
  SIDES,
  unplatedHolesOf,
  viasOf,
} from "../../antenna/layout/model.ts";
import { asDelivered, boardThickness } from "../../antenna/layout/order.ts";
import { slotsOf } from "../../antenna/network/feed.ts";
import type { Via } from "../../antenna/parts/part.ts";
import { coppersOf, type Dielectric, dielectricsOf, layerCount, type Ply } from "../../antenna/stack/stack.ts";
import { corners, distance, mm, mmText, nm, type Point, RULE_SLACK } from "../../base/geometry/point.ts";
import { intersect, offset, piecesOf, type Region, ringOf, subtract, union } from "../../base/geometry/region.ts";
import { flattened, outlined, pointOnArc, sidesOf, sweepOf } from "../../base/geometry/shape.ts";
import { holeFreeRings, keyholed } from "../../base/geometry/split.ts";
import type { Mm } from "../../base/lengths.ts";
import { groupBy, item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { PRODUCT } from "../../base/product.ts";
import { bareSides } from "./board-files.ts";
import { FINISH_NAMES } from "./fab-notes.ts";
import { circuitPads, groundPads, local, points, quoted, type ShapedPad, shapedPad } from "./kicad-syntax.ts";
import { type Stamp, stampLines } from "./stamp.ts";

/** Where the array's centre lies on KiCad's page, whose y runs down. Its drill and grid origins are set there. */
const PAGE_ORIGIN: Point = { x: nm(150), y: nm(100) };

const OTHER_LAYERS = [
  '(34 "B.Paste" user)',
  '(35 "F.Paste" user)',
  '(36 "B.SilkS" user)',
  '(37 "F.SilkS" user)',
  '(38 "B.Mask" user)',
  '(39 "F.Mask" user)',
  '(40 "Dwgs.User" user)',
  '(41 "Cmts.User" user)',
  '(44 "Edge.Cuts" user)',
  '(45 "Margin" user)',
  '(46 "B.CrtYd" user)',
  '(47 "F.CrtYd" user)',
  '(48 "B.Fab" user)',
  '(49 "F.Fab" user)',
];

function onPage({ x, y }: Point): string {
  return local({ x: x + PAGE_ORIGIN.x, y: y - PAGE_ORIGIN.y });
}

function copperName({ side, number }: Pick<CopperLayer, "side" | "number">): string {
  return side === "inner" ? `In${number - 1}.Cu` : side === "top" ? "F.Cu" : "B.Cu";
}

type RfPad = ShapedPad & { readonly layer: CopperLayer };

function rfPads(layout: Layout, layer: CopperLayer): RfPad[] {
  return circuitPads(layout, layer.name).map((pad) => ({ ...pad, layer }));
}

function groundOf(layout: Layout, layer: CopperLayer): Region {
  if (layer.features.every(({ net }) => net !== GROUND_NET)) return [];
  const feedViaPads = layer.features.filter(({ role, net }) => role === "via-pad" && net !== GROUND_NET);
  const signal = [...circuitOn(layout, layer.name), ...feedViaPads.map(({ shape }) => ringOf(shape))];
  // An arc is painted with other chords than those of the circuit, which lie within the slack.
  return signal.length > 0 ? subtract(layer.copper, offset(union(signal), RULE_SLACK)) : layer.copper;
}

/** The ground at a launch is held by pads: a refill pulls a zone back from the edge, and KiCad refuses a net without any. */
function launchPads(layout: Layout, layer: CopperLayer): RfPad[] {
  const depth = nm(2 * (layout.antenna.rules.min_gap + layout.antenna.rules.min_copper_to_edge));
  const places = layout.launches.map((launch) =>
    corners(
      reachesEdge(launch) ? strip(launch.port, contactWidth(launch), depth + (launch.recess ?? 0)) : launch.contact,
    ),
  );
  return groundPads(intersect(groundOf(layout, layer), places)).map((pad) => ({ ...pad, layer }));
}

function zones(layout: Layout, layer: CopperLayer, net: number): string[] {
  const { antenna } = layout;
  const elements = drawnElements(layout);
  const name = `"${copperName(layer)}"`;
  const ground = groundOf(layout, layer);

  // KiCad connects to a fill only if it runs clockwise on its page.
  const pours = piecesOf(ground).map((piece) =>
    [
      `(zone (net ${net}) (net_name "${GROUND_NET}") (layer ${name}) (hatch edge 0.5)`,
      `(connect_pads yes (clearance ${decimal(antenna.rules.min_gap)})) (min_thickness 0.03) (filled_areas_thickness no) (fill yes (thermal_gap 0.5) (thermal_bridge_width 0.5))`,
      ...[piece.outer, ...piece.holes].map((ring) => `(polygon ${points(ring, onPage)})`),
      `(filled_polygon (layer ${name}) ${points(keyholed(piece).toReversed(), onPage)}))`,
    ].join("\n    "),
  );
  // These keep a zone that the user draws later out of the slots, and away from the RF copper.
  const keepOuts = (region: Region, vias: "allowed" | "not_allowed"): string[] =>
    holeFreeRings(region).map(
      (ring) =>
        `(zone (net 0) (net_name "") (layer ${name}) (name "RF") (hatch edge 0.5) (connect_pads (clearance 0)) (min_thickness 0.25)` +
        ` (keepout (tracks allowed) (vias ${vias}) (pads allowed) (copperpour not_allowed) (footprints allowed))` +
        ` (polygon ${points(ring, onPage)}))`,
    );
  const guarded = offset(circuitOn(layout, layer.name), nm(antenna.ground.gap - 0.01));
  // At a launch the ground may lie closer to the line than elsewhere.
  const isCloser = antenna.launcher.sizes.tip_gap > 0 || antenna.launcher.upright !== undefined;
  const launchGround = guarded.length > 0 && isCloser ? offset(ground, nm(0.01)) : [];
  const rf = launchGround.length > 0 ? subtract(guarded, launchGround) : guarded;
  const bare = [...slotsOf(elements, layer.name), ...layout.frame.keepOuts];
  return [...pours, ...keepOuts(bare, "not_allowed"), ...keepOuts(rf, "allowed")];
}

/** KiCad lists a bare side as a copper layer too. */
function stackupOf(board: Board): string {
  const copper = (layer: Pick<CopperLayer, "side" | "number">, thickness: Mm): string =>
    `(layer "${copperName(layer)}" (type "copper") (thickness ${thickness}))`;
  const bare = (wanted: Side): string[] =>
    bareSides(board)
      .filter(({ side }) => side === wanted)
      .map((layer) => copper(layer, board.laminate.copper));
  const values = ({ thickness, laminate: { material, permittivity, loss_tangent } }: Dielectric): string =>
    `(thickness ${thickness}) (material ${quoted(material)}) (epsilon_r ${permittivity}) (loss_tangent ${decimal(loss_tangent, 6)})`;
  // All that lies between two copper layers is one dielectric to KiCad, with a sublayer for each further ply.
  const coppersAbove = (ply: Ply): number =>
    coppersOf({ ...board, plies: board.plies.slice(0, board.plies.indexOf(ply)) }).length;
  const gaps = [...groupBy(dielectricsOf(board), coppersAbove).values()];
  const plies = board.plies.flatMap((ply) => {
    if (ply.kind === "copper") return copper(item(board.layers, coppersAbove(ply)), ply.thickness);
    const index = gaps.findIndex(([first]) => first === ply);
    if (index < 0) return [];
    return `(layer "dielectric ${index + 1}" (type "${ply.isPrepreg ? "prepreg" : "core"}") ${item(gaps, index).map(values).join(" addsublayer ")})`;
  });
  return [...bare("top"), ...plies, ...bare("bottom")].join(" ");
}

function viaItem(board: Board, via: Via, net: number): string {
  const layers = layersSpanned(board.layers, via);
  const ends = [item(layers, 0), item(layers, -1)].map((layer) => `"${copperName(layer)}"`).join(" ");
  const kind = layers.length < layerCount(board) ? " blind" : "";
  const innerPads = layers.length > 2 ? " (remove_unused_layers) (keep_end_layers)" : "";
  return `(via${kind} (at ${onPage(via.centre)}) (size ${mm(via.pad)}) (drill ${mm(via.diameter)}) (layers ${ends})${innerPads} (free) (net ${net}))`;
}

function openingItems({ side, openings }: MaskLayer, kind: "Mask" | "Paste"): string[] {
  const layer = `(layer "${side === "top" ? "F" : "B"}.${kind}") (width 0) (fill solid)`;
  return openings.map((shape) =>
    shape.kind === "contour"
      ? `(gr_poly ${points(flattened(shape.contour, nm(0.005)), onPage)} ${layer})`
      : `(gr_circle (center ${onPage(shape.centre)}) (end ${onPage({ ...shape.centre, x: shape.centre.x + shape.diameter / 2 })}) ${layer})`,
  );
}

/** A side without mask is one opening. */
function maskOpenings(board: Board): string[] {
  return SIDES.flatMap((side) =>
    openingItems(maskOn(board, side) ?? { side, openings: [outlined(board.outline)] }, "Mask"),
  );
}

export function kicadBoard(layout: Layout, board: Board, stamp: Stamp): string {
  const { laminate } = board;
  const pads = [rfPads, launchPads].flatMap((padsOn) => board.layers.flatMap((layer) => padsOn(layout, layer)));
  const nets = ["", GROUND_NET, ...new Set(pads.map(({ net }) => net).filter((net) => net !== GROUND_NET))];
  const label = (kind: string, text: string): string =>
    `(fp_text ${kind} ${quoted(text)} (at 0 0) (layer "F.Fab") hide (effects (font (size 1 1) (thickness 0.15))))`;
  const footprint = [
    `(footprint "${PRODUCT.name}:${board.id}" locked (layer "F.Cu") (at ${onPage({ x: 0, y: 0 })}) (attr board_only exclude_from_pos_files exclude_from_bom)`,
    label("reference", "AE1"),
    label("value", stamp.name),
    ...pads.map(({ layer, ...pad }, index) =>
      shapedPad(
        pad.net === GROUND_NET ? "G" : index + 1,
        pad,
        copperName(layer),
        `(net ${nets.indexOf(pad.net)} "${pad.net}")`,
      ),
    ),
    ...unplatedHolesOf(board).map(
      ({ centre, diameter }) =>
        `(pad "" np_thru_hole circle (at ${local(centre)}) (size ${mmText(diameter)} ${mmText(diameter)}) (drill ${mmText(diameter)}) (layers "*.Cu" "*.Mask"))`,
    ),
    ")",
  ];
  const edges = profileOf(board)
    .flatMap((contour) => sidesOf(contour))
    .filter(([from, to]) => distance(from, to) > 0)
    .map(([from, to]) => {
      const middle = from.arc
        ? ` (mid ${onPage(pointOnArc(from, from.arc.centre, sweepOf(from, to, from.arc) / 2))})`
        : "";
      return `(gr_${from.arc ? "arc" : "line"} (start ${onPage(from)})${middle} (end ${onPage(to)}) (layer "Edge.Cuts") (width 0.05))`;
    });
  const copperLayers = [...board.layers, ...bareSides(board)]
    .sort((a, b) => a.number - b.number)
    .map((layer) => `(${layer.side === "bottom" ? 31 : layer.number - 1} "${copperName(layer)}" signal)`);
  const origin = onPage({ x: 0, y: 0 });
  const items = [
    `(general (thickness ${decimal(boardThickness(layout.antenna, board), 6)}))`,
    '(paper "A4")',
    `(title_block (title ${quoted(`${stamp.name} ${board.id}`)}) (rev "${stamp.hash}") ${stampLines(stamp)
      .map((line, index) => `(comment ${index + 1} ${quoted(line)})`)
      .join(" ")})`,
    `(layers ${[...copperLayers, ...OTHER_LAYERS].join(" ")})`,
    `(setup (stackup ${stackupOf(asDelivered(layout.antenna, board))} (copper_finish "${FINISH_NAMES[laminate.finish]}") (dielectric_constraints yes)) (pad_to_mask_clearance 0) (aux_axis_origin ${origin}) (grid_origin ${origin}))`,
    ...nets.map((net, index) => `(net ${index} "${net}")`),
    footprint.join("\n    "),
    ...edges,
    ...maskOpenings(board),
    ...pastesOf(board).flatMap((paste) => openingItems(paste, "Paste")),
    ...viasOf(board).map((via) => viaItem(board, via, nets.indexOf(via.net))),
    ...board.layers.flatMap((layer) => zones(layout, layer, 1)),
  ];
  return `(kicad_pcb (version 20211014) (generator ${PRODUCT.name})\n  ${items.join("\n  ")}\n)\n`;
}
