// Tables, notes and the title block.

import type { Pair } from "../../antenna/solid/requests.ts";
import { item, sum } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { PRODUCT } from "../../base/product.ts";
import { NOT_FOR_MANUFACTURE, type Stamp } from "../formats/stamp.ts";
import { type Sheet, TEXT_SIZE, textWidth } from "./sheet.ts";

export const MARGIN = 10;
export const TITLE_BLOCK = { width: 170, height: 42 } as const;

/** Shrinks text that would overrun its width. */
function fitted(sheet: Sheet, text: string, at: Pair, width: number, size: number, bold = false): void {
  sheet.text(text, at, { size: Math.min(size, (size * width) / textWidth(text, size, bold)), bold });
}

export function heading(sheet: Sheet, text: string, at: Pair, align: "start" | "middle" = "start"): void {
  sheet.text(text, at, { size: 4, bold: true, align });
}

/** A row of one cell is a bold heading across the table. Returns the table's lower edge. */
export function table(
  sheet: Sheet,
  [left, top]: Pair,
  widths: readonly number[],
  rows: readonly (readonly string[])[],
  rowHeight = 5.6,
): number {
  for (const [index, cells] of rows.entries()) {
    const bottom = top - (index + 1) * rowHeight;
    const spans = cells.length === 1 ? [sum(widths)] : widths;
    for (const [column, width] of spans.entries()) {
      const x = left + sum(spans.slice(0, column));
      sheet.rectangle("thin", [x, bottom], width, rowHeight);
      const start: Pair = [x + 1.2, bottom + rowHeight / 2];
      fitted(sheet, cells[column] ?? "", start, width - 2.4, 0.56 * rowHeight, cells.length === 1);
    }
  }
  return top - rows.length * rowHeight;
}

function wrapped(text: string, width: number, size: number): string[] {
  const lines = [""];
  for (const word of text.split(" ")) {
    const longer = `${item(lines, -1)} ${word}`.trim();
    if (textWidth(longer, size) <= width || item(lines, -1) === "") lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Numbered notes, as large as will fit the box whose top left corner is given. */
export function notes(sheet: Sheet, [left, top]: Pair, width: number, height: number, texts: readonly string[]): void {
  const heightAt = (size: number): number =>
    sum(texts.map((text) => (wrapped(text, width - 7, size).length * 1.3 + 0.35) * size));
  let size = TEXT_SIZE;
  while (heightAt(size) > height - 8) size *= 0.96;
  heading(sheet, "NOTES", [left, top - 2]);
  let y = top - 8;
  for (const [index, text] of texts.entries()) {
    sheet.text(`${index + 1}.`, [left, y], { size });
    for (const line of wrapped(text, width - 7, size)) {
      fitted(sheet, line, [left + 7, y], width - 7, size);
      y -= 1.3 * size;
    }
    y -= 0.35 * size;
  }
}

const SCALES = [50, 20, 10, 5, 4, 3, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20];

/** Those of ISO 5455. */
export const ISO_SCALES = SCALES.filter((scale) => scale !== 3 && scale !== 4);

/** The largest usual scale at which a size fits its room. */
export function scaleFor(size: Pair, room: Pair, scales = SCALES): number {
  return scales.find((scale) => size[0] * scale <= room[0] && size[1] * scale <= room[1]) ?? item(scales, -1);
}

export function scaleText(scale: number): string {
  return scale >= 1 ? `${decimal(scale)}:1` : `1:${decimal(1 / scale)}`;
}

/** ISO 5456-2: in third angle the end view stands by the cone's narrow end. */
function thirdAngleSymbol(sheet: Sheet, [x, y]: Pair): void {
  sheet.circle("visible", [x - 7, y], 4);
  sheet.circle("visible", [x - 7, y], 2);
  sheet.line("visible", [x + 1, y - 2], [x + 1, y + 2], [x + 10, y + 4], [x + 10, y - 4], [x + 1, y - 2]);
  sheet.line("centre", [x - 13, y], [x + 12, y]);
  sheet.line("thin", [x - 7, y - 5], [x - 7, y + 5]);
}

export interface Title {
  readonly part: string;
  readonly material: string;
  readonly finish: string;
  readonly tolerances: string;
  /** Left out, nothing is to scale. */
  readonly scale?: number;
  readonly paper: string;
  /** Left out, it is the only one. */
  readonly sheet?: readonly [number: number, count: number];
}

export function frameAndTitle(sheet: Sheet, title: Title, stamp: Stamp): void {
  sheet.rectangle("visible", [MARGIN, MARGIN], sheet.width - 2 * MARGIN, sheet.height - 2 * MARGIN);
  const left = sheet.width - MARGIN - TITLE_BLOCK.width;
  const cell = (x: number, row: number, width: number, label: string, value: string, bold = false): void => {
    const bottom = MARGIN + 10.5 * row;
    sheet.rectangle("visible", [left + x, bottom], width, 10.5);
    sheet.text(label, [left + x + 1.2, bottom + 8.4], { size: 2.2 });
    fitted(sheet, value, [left + x + 1.2, bottom + 3.4], width - 2.4, bold ? 4.6 : TEXT_SIZE, bold);
  };
  cell(0, 3, 170, "TITLE", `${stamp.name}: ${title.part}`, true);
  cell(0, 2, 70, "MATERIAL", title.material);
  cell(70, 2, 100, "FINISH", title.finish);
  cell(0, 1, 70, "GENERAL TOLERANCES", title.tolerances);
  cell(70, 1, 22, "SCALE", title.scale ? scaleText(title.scale) : "none");
  cell(92, 1, 22, "UNITS", "mm");
  cell(114, 1, 24, "SHEET", `${title.paper}, ${(title.sheet ?? [1, 1]).join(" of ")}`);
  cell(0, 0, 70, "DESIGN HASH (REVISION)", stamp.hash);
  cell(70, 0, 68, "DRAWN BY", `${PRODUCT.name} ${PRODUCT.version}`);
  sheet.rectangle("visible", [left + 138, MARGIN], 32, 21);
  sheet.text("THIRD ANGLE", [left + 139.2, MARGIN + 18.9], { size: 2.2 });
  thirdAngleSymbol(sheet, [left + 154.5, MARGIN + 8.5]);
  if (stamp.forced)
    sheet.text(NOT_FOR_MANUFACTURE, [sheet.width / 2, sheet.height - MARGIN / 2], {
      size: 6,
      bold: true,
      align: "middle",
    });
}
