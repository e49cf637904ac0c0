// What the fab must know beyond the images. The notes file, the drawing and the job file all say it from here.

import { dimensionsOf } from "../../antenna/elements/element.ts";
import { sizeOfDimension } from "../../antenna/elements/kind.ts";
import { hasPortGround } from "../../antenna/launches/launcher.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { orderOf } from "../../antenna/layout/antenna.ts";
import { reachesEdge } from "../../antenna/layout/launch.ts";
import {
  type Board,
  boardSize,
  hasLayer,
  type Layout,
  maskOn,
  purposeOf,
  type Side,
  viasOf,
} from "../../antenna/layout/model.ts";
import { asDelivered, boardThickness, orderEntries, orderRemark } from "../../antenna/layout/order.ts";
import { hasLines, hasPart } from "../../antenna/network/feed.ts";
import { uncovered } from "../../antenna/network/line.ts";
import { dielectricsOf, layerCount } from "../../antenna/stack/stack.ts";
import { type Mm, mm } from "../../base/geometry/point.ts";
import { inWords, item, memberWhere } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { permittivityTolerance } from "../../schema/assumed.ts";
import type { Laminate } from "../../schema/schema.ts";
import { byOrder } from "../by-order.ts";
import { needsElements } from "../needs-elements.ts";
import { bareSides, drillSets } from "./board-files.ts";
import { toolsOf } from "./excellon.ts";
import { PLACEMENT_NOTE } from "./placement.ts";
import { type Stamp, stampLines } from "./stamp.ts";

export const FINISH_NAMES: Record<Laminate["finish"], string> = {
  "immersion-silver": "Immersion silver",
  "immersion-tin": "Immersion tin",
  osp: "OSP",
  bare: "None",
  enig: "ENIG",
  enepig: "ENEPIG",
  "hard-gold": "Hard gold over nickel",
  hasl: "HASL",
};

export interface StackLayer {
  readonly type: "Copper" | "Dielectric" | "SolderMask";
  readonly name: string;
  readonly thickness?: Mm;
  readonly laminate?: Laminate;
}

/** From the top down. */
export function stackRows(antenna: Antenna, board: Board): StackLayer[] {
  const mask = (side: Side): StackLayer[] =>
    maskOn(board, side) ? [{ type: "SolderMask", name: `${side} mask` }] : [];
  const rows = asDelivered(antenna, board).plies.map((ply): StackLayer => {
    const { thickness } = ply;
    if (ply.kind === "dielectric") {
      const form = layerCount(board) > 2 ? (ply.isPrepreg ? " prepreg" : " core") : "";
      return { type: "Dielectric", name: ply.laminate.material + form, thickness, laminate: ply.laminate };
    }
    const { side, number } = memberWhere(board.layers, ({ name }) => name === ply.name);
    return { type: "Copper", name: `${layerCount(board) > 2 ? `L${number}` : side} copper: ${ply.name}`, thickness };
  });
  return [...mask("top"), ...rows, ...mask("bottom")];
}

export function stackTable(antenna: Antenna, board: Board): string[][] {
  return stackRows(antenna, board).map(({ name, thickness }) => [
    name,
    thickness === undefined ? "" : decimal(thickness),
  ]);
}

/** Each of the board's laminates once. */
export function laminatesOf(board: Board): Laminate[] {
  return [...new Map(dielectricsOf(board).map(({ laminate }) => [JSON.stringify(laminate), laminate])).values()];
}

/** Use, finished diameter, tolerance, plating and count of each tool. */
export function drillTable({ rules }: Antenna, board: Board): string[][] {
  const tools = drillSets(board).flatMap(({ kind, span, holes }) => {
    const plating = kind === "NPTH" ? "unplated" : kind === "PTH" ? "plated" : `plated L${span[0]}-L${span[1]}`;
    return toolsOf(holes).map((group) => ({
      ...item(group, 0),
      purpose: purposeOf(item(group, 0)),
      plating,
      count: group.length,
    }));
  });
  return tools
    .sort((a, b) => a.diameter - b.diameter)
    .map(({ use, purpose, diameter, plating, count }) => [
      purpose,
      `Ø${decimal(mm(diameter))}`,
      `±${decimal(use === "dowel" ? rules.dowel_tolerance : use === "via" ? rules.via_tolerance : rules.hole_tolerance, 4)}`,
      plating,
      String(count),
    ]);
}

function lineDimensions(layout: Layout): [name: string, size: Mm][] {
  const { network, ground, lead, line } = layout.antenna;
  const tipGap = hasPortGround(layout.antenna) ? (item(layout.launches, 0).tip?.gap ?? 0) : 0;
  const sizes: [string, Mm][] = [
    ["line width", network.line_width],
    ["transformer width", hasPart(layout, "divider") ? network.transformer_width : 0],
    ["lead width", lead === line ? 0 : lead.width],
    ["gap at the connector", tipGap],
    ["line to pour", ground.coplanar ? ground.gap : 0],
  ];
  return sizes.filter(([, size]) => size > 0);
}

const elementDimensions = needsElements(({ layout }) => dimensionsOf(layout.antenna.element));

/** Name, size and tolerance of the dimensions that the antenna's frequency and match depend on. */
export function controlledDimensions(layout: Layout, board: Board): string[][] {
  const { rules } = layout.antenna;
  const ofElement = elementDimensions({ layout })
    .filter(({ layer }) => hasLayer(board, layer))
    .map((size): [string, Mm] => [size.label ?? size.key.replaceAll("_", " "), sizeOfDimension(size)]);
  const etched = [
    ...ofElement,
    ...(hasLayer(board, layout.stack.lines.layer) && hasLines(layout) ? lineDimensions(layout) : []),
  ];
  const datum = hasDowels(board) ? "dowel holes" : "holes";
  return [
    ...etched.map(([name, size]) => [name, decimal(size), `±${decimal(rules.etch_tolerance)}`]),
    [`copper to ${datum}`, "as drawn", `±${decimal(rules.registration)}`],
    [`outline to ${datum}`, "as drawn", `±${decimal(rules.outline_tolerance)}`],
  ];
}

function hasDowels({ holes }: Board): boolean {
  return holes.some(({ use }) => use === "dowel");
}

/** A laminate is ordered by the Dk that it is sold under, which is not the one that a design uses. */
function laminateNote(laminate: Laminate, finished?: Mm): string {
  const { material, thickness, permittivity, nominal_permittivity, loss_tangent } = laminate;
  const held = permittivityTolerance(laminate);
  const size = finished ? `a finished board of ${decimal(finished)} mm` : `${decimal(thickness)} mm without copper`;
  const tolerance = held.size > 0 && !held.isAssumed ? ` ±${decimal(held.size)}` : "";
  return `Laminate: ${material}, ${size}. Sold as Dk ${decimal(nominal_permittivity)}${tolerance}; design Dk ${decimal(permittivity)}, Df ${decimal(loss_tangent, 5)}. Do not substitute.`;
}

function copperSides(board: Board): string {
  const [bare] = bareSides(board);
  if (!bare) return board.layers.length === 2 ? "on both sides" : `on all ${board.layers.length} layers`;
  const others = inWords([...new Set(board.layers.map(({ side }) => side))], "and");
  return `on the ${others}${board.layers.length > 1 ? " layers" : ""} only. Etch ALL copper off the ${bare.side}`;
}

function constructionNotes(layout: Layout, board: Board): string[] {
  const { antenna } = layout;
  return byOrder(layout, board, {
    laminate: () => [
      ...laminatesOf(board).map((core) => laminateNote(core, orderOf(antenna, board).soldThickness)),
      `Copper: ${decimal(board.laminate.copper * 1000, 1)} µm finished, ${copperSides(board)}.`,
    ],
    bonded: ({ name }) => [
      ...laminatesOf(board).map((ply) => laminateNote(ply)),
      `Stack-up: ${name}, ${layerCount(board)} layers, ${decimal(boardThickness(antenna, board), 2)} mm finished. Bond exactly the plies of the table; their thickness sets the frequency.`,
      "Copper: as in the table. The inner layers are cleared on purpose where the fields pass: add no copper to balance them.",
    ],
  });
}

export function fabNotes(layout: Layout, board: Board): string[] {
  const { antenna, stack, launches } = layout;
  const { laminate, masks } = board;
  const { upright } = antenna.launcher;
  const { rules, network, frequency } = antenna;
  const masking = (side: Side): string => `${side} ${maskOn(board, side) ? "yes, opened as in its file" : "NONE"}`;
  const unmasked = rules.open_mask_files ? "A mask file that is one opening means no mask; that" : "Missing mask";
  const isThrough = drillSets(board).every(({ kind }) => kind.endsWith("PTH"));
  const fed = hasLayer(board, stack.lines.layer);
  return [
    `This is a microwave board for ${decimal(frequency)} GHz. Its copper shapes are the circuit: add no thieving, teardrops, logos, dates or order numbers.`,
    ...constructionNotes(layout, board),
    `Finish: ${FINISH_NAMES[laminate.finish]}.`,
    `Solder mask: ${masking("top")}; ${masking("bottom")}. No legend.${masks.length < 2 ? ` ${unmasked} is intended.` : ""}`,
    `Size: ${boardSize(board)}. The profile's centre line is the edge${board.cutouts.length > 0 ? "; rout out its inner contours" : ""}. Every file is in mm${rules.drill_format === "inch" && board.holes.length > 0 ? " (the drill files in inches, 2:4)" : ""}, seen from the top, and unmirrored.`,
    rules.etch_compensation > 0
      ? `Etch compensation: the Gerbers already add ${decimal(rules.etch_compensation)} mm to every copper edge, except along the outline and round unplated holes. Add no more. The controlled dimensions are finished sizes.`
      : "Etch compensation: none is in the Gerbers. They show finished sizes; apply your own to reach them.",
    ...(!hasLines(layout)
      ? [
          `Impedance: no controlled lines. The plated hole in a patch ${upright?.hasPin ? "takes a connector's pin" : "is its feed"}.`,
        ]
      : fed
        ? [
            `Impedance: the ${decimal(network.line_width)} mm line is ${decimal(uncovered(antenna.line).impedance, 1)} ohm at ${decimal(frequency)} GHz by calculation. Hold its width; do not adjust it to a coupon.`,
            ...(launches.some(reachesEdge)
              ? [
                  "Copper runs to the edge where a connector meets it. Do not pull it back, leave no burr, and put no tab there.",
                ]
              : []),
          ]
        : ["Impedance: no controlled lines. The patches are not connected to anything; that is intended."]),
    ...(viasOf(board).some(({ isMounting }) => !isMounting)
      ? [
          `Vias: ${isThrough ? "plated through" : "plated between the layers that the hole table names"}, not filled.${board.id !== item(stack.boards, 0).id ? " The top side must stay flat, since the other board lies on it." : ""}`,
        ]
      : []),
    ...(fed && upright && !upright.hasPin && antenna.launcher.hasConnector
      ? [
          "Vias in the connectors' pads and lands on the bottom are an exception: fill them and plate them over, since the contacts need a flat face.",
        ]
      : []),
    ...(board.placements.length > 0
      ? [`Assembly: the paste file has the pads of the parts that are fitted. ${PLACEMENT_NOTE}`]
      : []),
    ...(hasDowels(board)
      ? [
          `The two dowel holes align this board. Drill them in the same set-up that the copper is registered to.${antenna.fixture.ream_dowel_holes ? " They are undersize on purpose: the buyer reams them." : ""}`,
        ]
      : []),
  ];
}

export function notesText(
  layout: Layout,
  board: Board,
  stamp: Stamp,
  files: readonly { name: string; fileFunction: string }[],
): string {
  const aligned = (cells: readonly string[]): string => `  ${cells.map((cell) => cell.padEnd(24)).join(" ")}`.trimEnd();
  const rows = (title: string, lines: readonly (readonly string[])[]): string[] => ["", title, ...lines.map(aligned)];
  return [
    `Fabrication notes: ${board.id}`,
    ...stampLines(stamp),
    "",
    ...fabNotes(layout, board).map((note, index) => `${index + 1}. ${note}`),
    ...rows("Order form", [[orderEntries(layout.antenna, board).join(", ")], [orderRemark(layout.antenna, board)]]),
    ...rows("Stack-up, from the top (mm)", stackTable(layout.antenna, board)),
    ...rows("Holes, finished (mm)", drillTable(layout.antenna, board)),
    ...rows("Controlled dimensions (mm)", controlledDimensions(layout, board)),
    ...rows(
      "Files",
      files.map(({ name, fileFunction }) => [fileFunction, name]),
    ),
    "",
  ].join("\n");
}
