import type { Pair } from "../../antenna/solid/requests.ts";
import { item, sum } from "../../base/lists.ts";
import { type Sheet, TEXT_SIZE, textWidth } from "./sheet.ts";

/** Moves sorted positions as little as will keep them `gap` apart. */
export function spreadOut(wanted: readonly number[], gap: number): number[] {
  const groups: number[][] = [];
  const startOf = (group: readonly number[]): number => sum(group) / group.length - (gap * (group.length - 1)) / 2;
  for (const position of wanted) {
    let group = [position];
    while (groups.length > 0 && startOf(item(groups, -1)) + gap * item(groups, -1).length > startOf(group))
      group = [...(groups.pop() ?? []), ...group];
    groups.push(group);
  }
  return groups.flatMap((group) => group.map((_, index) => startOf(group) + gap * index));
}

export interface Ordinate {
  /** The feature, on the sheet. */
  readonly at: Pair;
  readonly label: string;
}

/** Dimensions from a datum, written beyond `edge` on one side of a view. Leaders jog where labels would crowd. In a DXF file each `axis` has a layer. */
export function ordinates(
  sheet: Sheet,
  side: "top" | "bottom" | "left" | "right",
  edge: number,
  features: readonly Ordinate[],
  axis?: "X" | "Y" | "Z",
): void {
  const vertical = side === "top" || side === "bottom";
  const outward = side === "top" || side === "right" ? 1 : -1;
  const [along, across] = vertical ? ([0, 1] as const) : ([1, 0] as const);
  const distinct = [...new Map(features.map((feature) => [feature.label, feature])).values()].sort(
    (a, b) => a.at[along] - b.at[along],
  );
  const places = spreadOut(
    distinct.map(({ at }) => at[along]),
    1.4 * TEXT_SIZE,
  );
  const spot = (position: number, reach: number): Pair => (vertical ? [position, reach] : [reach, position]);
  for (const [index, { at, label }] of distinct.entries()) {
    const place = item(places, index);
    sheet.line(
      "thin",
      spot(at[along], at[across] + outward),
      spot(at[along], edge + 3 * outward),
      spot(place, edge + 7 * outward),
      spot(place, edge + 9 * outward),
    );
    sheet.text(label, spot(place, edge + 10 * outward), {
      vertical,
      align: outward > 0 ? "start" : "end",
      textLayer: axis && `ORDINATES_${axis}`,
    });
  }
}

export function arrowhead(sheet: Sheet, [x, y]: Pair, from: Pair): void {
  const angle = Math.atan2(from[1] - y, from[0] - x);
  const barb = (turn: number): Pair => [x + 3 * Math.cos(angle + turn), y + 3 * Math.sin(angle + turn)];
  sheet.line("thin", [x, y], barb(0.17), barb(-0.17), [x, y], barb(0.08), barb(-0.08), [x, y]);
}

/** A theoretically exact dimension, in its box. */
export function basic(sheet: Sheet, label: string, [x, y]: Pair): void {
  sheet.rectangle("thin", [x - 0.7, y - 2.1], textWidth(label, TEXT_SIZE) + 1.4, 4.2);
  sheet.text(label, [x, y], { textLayer: "BASIC" });
}

/** A horizontal distance, drawn at the height `level` with its arrows outside and its label to one side. */
export function distanceAcross(
  sheet: Sheet,
  first: Pair,
  second: Pair,
  level: number,
  label: string,
  labelSide: 1 | -1,
  isBasic = false,
): void {
  const left = Math.min(first[0], second[0]);
  const right = Math.max(first[0], second[0]);
  for (const [x, y] of [first, second])
    sheet.line("thin", [x, y + Math.sign(level - y)], [x, level + 1.5 * Math.sign(level - y)]);
  const tail = 6 + textWidth(label, TEXT_SIZE);
  sheet.line("thin", [left - (labelSide < 0 ? tail : 5), level], [right + (labelSide > 0 ? tail : 5), level]);
  arrowhead(sheet, [left, level], [left - 1, level]);
  arrowhead(sheet, [right, level], [right + 1, level]);
  const start = labelSide > 0 ? right + 5 : left - 5 - textWidth(label, TEXT_SIZE);
  if (isBasic) basic(sheet, label, [start, level + 3]);
  else sheet.text(label, [start, level + 2.2]);
}

export function leader(sheet: Sheet, tip: Pair, knee: Pair, label: string): void {
  const side = knee[0] >= tip[0] ? 1 : -1;
  sheet.line("thin", tip, knee, [knee[0] + 3 * side, knee[1]]);
  arrowhead(sheet, tip, knee);
  sheet.text(label, [knee[0] + 4 * side, knee[1]], { align: side > 0 ? "start" : "end" });
}

export function centreMark(sheet: Sheet, [x, y]: Pair, radius: number): void {
  sheet.line("thin", [x - radius, y], [x + radius, y]);
  sheet.line("thin", [x, y - radius], [x, y + radius]);
}
