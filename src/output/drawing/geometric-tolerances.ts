// The frames of ISO 1101, and the datums of ISO 5459.

import type { Pair } from "../../antenna/solid/requests.ts";
import { item, sum } from "../../base/lists.ts";
import { arrowhead } from "./dimensions.ts";
import { type Sheet, TEXT_SIZE, textWidth } from "./sheet.ts";

export interface ToleranceFrame {
  readonly characteristic: "flatness" | "perpendicularity" | "position";
  readonly zone: string;
  readonly datums: readonly string[];
}

const HEIGHT = 6;

/** The strokes of each symbol, about its cell's centre. */
const STROKES: Record<ToleranceFrame["characteristic"], readonly (readonly Pair[])[]> = {
  flatness: [
    [
      [-2.2, -1.2],
      [0.9, -1.2],
      [2.2, 1.2],
      [-0.9, 1.2],
      [-2.2, -1.2],
    ],
  ],
  perpendicularity: [
    [
      [-1.9, -1.6],
      [1.9, -1.6],
    ],
    [
      [0, -1.6],
      [0, 1.8],
    ],
  ],
  position: [
    [
      [-2.2, 0],
      [2.2, 0],
    ],
    [
      [0, -2.2],
      [0, 2.2],
    ],
  ],
};

function cellWidths({ zone, datums }: ToleranceFrame): number[] {
  return [HEIGHT, textWidth(zone, TEXT_SIZE) + 2.4, ...datums.map(() => HEIGHT)];
}

export function frameWidth(frame: ToleranceFrame): number {
  return sum(cellWidths(frame));
}

/** From the middle of its left side. */
export function toleranceFrame(sheet: Sheet, [left, y]: Pair, frame: ToleranceFrame): void {
  const { characteristic, zone, datums } = frame;
  const widths = cellWidths(frame);
  for (const [index, text] of ["", zone, ...datums].entries()) {
    const x = left + sum(widths.slice(0, index));
    sheet.rectangle("thin", [x, y - HEIGHT / 2], item(widths, index), HEIGHT);
    sheet.text(text, [x + item(widths, index) / 2, y], { align: "middle", textLayer: characteristic.toUpperCase() });
  }
  const x = left + HEIGHT / 2;
  for (const stroke of STROKES[characteristic]) sheet.line("thin", ...stroke.map(([dx, dy]): Pair => [x + dx, y + dy]));
  if (characteristic === "position") sheet.circle("thin", [x, y], 1.4);
}

/** An arrow to a face, from a frame beside `knee` under which that face's datum letter hangs. */
export function datumFace(
  sheet: Sheet,
  tip: Pair,
  knee: Pair,
  side: 1 | -1,
  letter: string,
  frame: ToleranceFrame,
): void {
  const width = frameWidth(frame);
  const [, y] = knee;
  const near = knee[0] + 2 * side;
  sheet.line("thin", tip, knee, [near, y]);
  arrowhead(sheet, tip, knee);
  const left = side > 0 ? near : near - width;
  toleranceFrame(sheet, [left, y], frame);
  const x = left + width / 2;
  const base = y - HEIGHT / 2;
  sheet.line("visible", [x - 1.4, base], [x, base - 2.4], [x + 1.4, base]);
  sheet.line("thin", [x, base - 2.4], [x, base - 4]);
  sheet.rectangle("thin", [x - HEIGHT / 2, base - 4 - HEIGHT], HEIGHT, HEIGHT);
  sheet.text(letter, [x, base - 4 - HEIGHT / 2], { align: "middle", bold: true, textLayer: "DATUMS" });
}
