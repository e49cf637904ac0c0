// A bonded board in section, with each ply's figures beside it and a via of each span that is drilled.

import type { Board, Layout } from "../../antenna/layout/model.ts";
import { boardThickness } from "../../antenna/layout/order.ts";
import { mm } from "../../base/geometry/point.ts";
import { item, range, sum } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { drillSets } from "../formats/board-files.ts";
import { toolsOf } from "../formats/excellon.ts";
import { FINISH_NAMES, stackRows } from "../formats/fab-notes.ts";
import type { Stamp } from "../formats/stamp.ts";
import { frameAndTitle, heading, notes, table } from "./blocks.ts";
import { Sheet } from "./sheet.ts";

const SECTION = { left: 20, width: 90, top: 178 };
const COLUMNS = [58, 26, 26, 26, 26];
const VIA_WIDTH = 4;
const HATCH_PITCH = 1.5;

/** One A4 sheet. A row is as high as its text needs, so the section is not to scale. */
export function stackDrawing({ antenna }: Layout, board: Board, stamp: Stamp, stackName: string): Sheet {
  const sheet = new Sheet(297, 210);
  const rows = stackRows(antenna, board);
  const { left, width, top } = SECTION;
  const height = Math.min(9, 85 / rows.length);
  const topOf = (row: number): number => top - row * height;
  const copperRows = range(rows.length).filter((row) => item(rows, row).type === "Copper");
  const plated = drillSets(board).filter(({ kind }) => kind !== "NPTH");
  const vias = plated.map((set, index) => ({
    ...set,
    x: left + (width * (index + 1)) / (plated.length + 1),
    first: item(copperRows, set.span[0] - 1),
    last: item(copperRows, set.span[1] - 1),
  }));

  heading(sheet, `STACK-UP ${stackName}, FROM THE TOP; NOT TO SCALE`, [left, 194]);
  for (const [row, { type }] of rows.entries()) {
    const drilled = vias.filter(({ first, last }) => first <= row && row <= last).map(({ x }) => x);
    const ends = [left, ...drilled.flatMap((x) => [x - VIA_WIDTH / 2, x + VIA_WIDTH / 2]), left + width];
    for (const piece of range(ends.length / 2)) {
      const from = item(ends, 2 * piece);
      const to = item(ends, 2 * piece + 1);
      sheet.rectangle("thin", [from, topOf(row + 1)], to - from, height);
      for (const stroke of range(type === "Copper" ? Math.floor((to - from - height / 2) / HATCH_PITCH) + 1 : 0)) {
        const x = from + stroke * HATCH_PITCH;
        sheet.line("hatch", [x, topOf(row + 1)], [x + height / 2, topOf(row)]);
      }
    }
  }
  for (const { x, first, last, span, holes } of vias) {
    for (const side of [-1, 1])
      sheet.line("visible", [x + (side * VIA_WIDTH) / 2, topOf(first)], [x + (side * VIA_WIDTH) / 2, topOf(last + 1)]);
    const tools = toolsOf(holes).map((tool) => `${tool.length} × Ø${decimal(mm(item(tool, 0).diameter))}`);
    for (const [line, text] of [`L${span[0]}-L${span[1]}`, ...tools].entries())
      sheet.text(text, [x, topOf(rows.length) - 4 - 4.5 * line], { size: 3, align: "middle" });
  }
  const cells = rows.map(({ name, thickness, laminate }) => [
    name,
    thickness === undefined ? "" : decimal(thickness, 4),
    ...(laminate
      ? [laminate.nominal_permittivity, laminate.permittivity, laminate.loss_tangent].map((value) => decimal(value, 5))
      : []),
  ]);
  const tableLeft = sheet.width - 15 - sum(COLUMNS);
  table(sheet, [tableLeft, top + height], COLUMNS, [["Ply", "mm", "Sold as Dk", "Design Dk", "Df"], ...cells], height);
  notes(sheet, [left, 70], 92, 55, [
    `${decimal(boardThickness(antenna, board), 2)} mm finished.`,
    "A prepreg's thickness is that after pressing, between the copper on its two sides.",
    "Do not change a ply: its thickness and Dk set the antenna's frequency.",
    "A via joins an inner layer only where the Gerber has copper at it.",
  ]);
  const title = {
    part: `${board.id} stack-up`,
    material: stackName,
    finish: FINISH_NAMES[board.laminate.finish],
  };
  frameAndTitle(sheet, { ...title, tolerances: "The fab's own", paper: "A4" }, stamp);
  return sheet;
}
