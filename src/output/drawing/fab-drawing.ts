import makerjs from "makerjs";
import { type Board, circuitOn, hasLayer, type Layout, profileOf, purposeOf } from "../../antenna/layout/model.ts";
import { slotsOf } from "../../antenna/network/feed.ts";
import type { Pair } from "../../antenna/solid/requests.ts";
import { inMm, mm, type Point } from "../../base/geometry/point.ts";
import { extentOfContour } from "../../base/geometry/shape.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { isOwnBoard } from "../../schema/schema-outline.ts";
import { toolsOf } from "../formats/excellon.ts";
import {
  controlledDimensions,
  drillTable,
  FINISH_NAMES,
  fabNotes,
  laminatesOf,
  stackTable,
} from "../formats/fab-notes.ts";
import type { Stamp } from "../formats/stamp.ts";
import { frameAndTitle, heading, MARGIN, notes, scaleFor, table } from "./blocks.ts";
import { centreMark, type Ordinate, ordinates } from "./dimensions.ts";
import { group, type Label, Sheet } from "./sheet.ts";
import { contourModel, onSheet, placement } from "./views.ts";

/** The board at its true size, seen from the top: its outline, its circuit and slots, and its holes. */
function boardModel(layout: Layout, board: Board): makerjs.IModel {
  const layers = board.layers.toReversed().map(({ name, side }) => {
    const rings = [...circuitOn(layout, name), ...slotsOf(layout.elements, name)];
    return group(rings.map(contourModel), side === "top" ? "thin" : "hidden");
  });
  const holes = toolsOf(board.holes).map((tool) => {
    const { diameter } = item(tool, 0);
    const centres = tool.map(({ centre }) => inMm(centre));
    return group(
      [new makerjs.models.Holes(mm(diameter) / 2, centres)],
      purposeOf(item(tool, 0)) === "via" ? "hatch" : "visible",
    );
  });
  return group([group(profileOf(board).map(contourModel), "visible"), ...layers, ...holes]);
}

/** One A3 sheet for the board house. */
export function fabDrawing(layout: Layout, board: Board, stamp: Stamp): Sheet {
  const sheet = new Sheet(420, 297);
  const { left, right, bottom, top } = extentOfContour(board.outline);
  const scale = scaleFor([mm(right - left), mm(top - bottom)], [225, 135]);
  const place = placement([mm(left), mm(top)], [42, 256], scale);
  const at = (spot: Point): readonly [number, number] => place(inMm(spot));
  const marked = board.holes.filter((hole) => purposeOf(hole) !== "via");
  const fed = hasLayer(board, layout.stack.lines.layer);

  sheet.add(onSheet(boardModel(layout, board), place));
  for (const { centre, diameter } of toolsOf(marked).flat())
    centreMark(sheet, at(centre), (scale * mm(diameter)) / 2 + 1);

  const placed = marked.filter((hole) => ["dowel", "mounting"].includes(purposeOf(hole))).map(({ centre }) => centre);
  const { body, tongues } = layout.frame;
  const marks: Point[] = [
    { x: left, y: top },
    { x: right, y: top },
    { x: left, y: body.bottom },
    { x: left, y: body.top },
    ...placed,
  ];
  const tongueEnds = (fed ? tongues.slice(0, 1) : []).flatMap((tongue) =>
    [tongue.left, tongue.right].map((x) => ({ x, y: bottom })),
  );
  const xOf = (spot: Point): Ordinate => ({ at: at(spot), label: decimal(mm(spot.x - left)) });
  const yOf = (spot: Point): Ordinate => ({ at: at(spot), label: decimal(mm(spot.y - bottom)) });
  ordinates(sheet, "top", 256, marks.toReversed().map(xOf));
  ordinates(sheet, "bottom", at({ x: 0, y: bottom })[1], tongueEnds.map(xOf));
  ordinates(sheet, "left", 42, [...tongueEnds.toReversed(), ...marks].map(yOf));
  const letters = marked.map((hole): Label => {
    const { centre, diameter } = hole;
    const [x, y] = at(centre);
    const reach = (scale * mm(diameter)) / 2 + 2.5;
    const places: Pair[] = [
      [x + reach, y + reach / 2],
      [x - reach, y + reach / 2],
      [x + reach, y - reach / 2],
    ];
    return { text: purposeOf(hole).charAt(0).toUpperCase(), places };
  });
  sheet.textInFreePlaces(letters, { size: 3, bold: true, align: "middle" });
  heading(sheet, "SEEN FROM THE TOP", [42, 281]);
  const shape = isOwnBoard(layout.antenna.board)
    ? "The profile file gives the shape; inside corners may have the cutter's radius."
    : `Outside corners R${decimal(mm(layout.frame.cornerRadius))}.`;
  const origin = `The Gerber origin is at ${decimal(-mm(left))}, ${decimal(-mm(bottom))} on this drawing. ${shape}`;

  const column = sheet.width - MARGIN - 130;
  const drills = drillTable(layout.antenna, board).map(([use = "", ...rest]) => [
    use === "via" ? use : `${use.charAt(0).toUpperCase()}: ${use}`,
    ...rest,
  ]);
  const tables = [
    { widths: [32, 22, 30, 26, 20], rows: [["HOLES, FINISHED"], ...drills] },
    { widths: [90, 40], rows: [["STACK-UP, FROM THE TOP"], ...stackTable(layout.antenna, board)] },
    { widths: [64, 36, 30], rows: [["CONTROLLED DIMENSIONS"], ...controlledDimensions(layout, board)] },
  ];
  tables.reduce((y, { widths, rows }) => table(sheet, [column, y], widths, rows, 6) - 8, sheet.height - MARGIN);
  notes(sheet, [16, 92], 218, 80, [...fabNotes(layout, board), origin]);
  const tolerances = `Outline ±${decimal(layout.antenna.rules.outline_tolerance)}`;
  const materials = laminatesOf(board).map(({ material }) => material);
  const finish = FINISH_NAMES[board.laminate.finish];
  frameAndTitle(
    sheet,
    { part: board.id, material: [...new Set(materials)].join(", "), finish, tolerances, scale, paper: "A3" },
    stamp,
  );
  return sheet;
}
