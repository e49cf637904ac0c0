// Each hole's size and place. A hole is known by a number, since a letter would read as a thread, a fit or a view.

import type { Bore, MachinedPart } from "../../antenna/fixture/model.ts";
import type { BoxTolerances } from "../../antenna/fixture/tolerances.ts";
import { boxTolerancesOf } from "../../antenna/fixture/tolerances.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Pair } from "../../antenna/solid/requests.ts";
import type { Point } from "../../base/geometry/point.ts";
import { inMm } from "../../base/geometry/point.ts";
import type { Mm } from "../../base/lengths.ts";
import { groupBy, item, range, sum } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { TITLE_BLOCK, table } from "./blocks.ts";
import { basic } from "./dimensions.ts";
import type { ToleranceFrame } from "./geometric-tolerances.ts";
import { frameWidth, toleranceFrame } from "./geometric-tolerances.ts";
import { profilesOf } from "./part-profiles.ts";
import { fromDatums, PLACEHOLDER_KEYS, star } from "./part-text.ts";
import type { Sheet } from "./sheet.ts";

/** The air gap and its step lie on the axis of the bead's seat, and count as that one hole. */
export function holesOf({ bores }: MachinedPart): Bore[] {
  return bores.filter(({ use }) => use !== "air gap" && use !== "air gap step");
}

export function holeTag(part: MachinedPart, bore: Bore): string {
  return `#${holesOf(part).indexOf(bore) + 1}`;
}

interface Coordinate {
  readonly text: string;
  readonly isBasic: boolean;
}

interface Cell {
  readonly tag: string;
  readonly place: readonly Coordinate[];
}

export type HoleRow =
  | { readonly size: string; readonly remark: string; readonly frame?: ToleranceFrame }
  | { readonly holes: readonly Cell[] };

const ROW = 6.5;
const PER_ROW = 3;
const TAG_WIDTH = 12;

function callout({ diameter, depth, end, thread, fit, use }: Bore): string {
  const drill = `Ø${decimal(diameter)}`;
  if (use === "bead seat") return "stepped bore, as in detail E";
  if (!thread) return `${drill}${fit ? ` ${fit}` : ""}${end === "through" ? " THRU" : `, ${decimal(depth)} deep`}`;
  return end === "through"
    ? `${thread.size.callout} THRU (drill ${drill})`
    : `${thread.size.callout}, ${decimal(thread.depth)} deep (drill ${drill}, ${decimal(depth)} deep)`;
}

/** A clamp's screws have this much room in the connector's holes. */
const CLAMP_ZONE: Mm = 0.1;

function positionOf({ use }: Bore, { dowelZone, boreZone }: BoxTolerances): ToleranceFrame | undefined {
  const zones: Partial<Record<Bore["use"], Mm>> = {
    dowel: dowelZone,
    "bead seat": boreZone,
    "clamp screw": CLAMP_ZONE,
  };
  const zone = zones[use];
  const datums = use === "bead seat" ? ["D", "B", "C"] : ["A", "B", "C"];
  return zone === undefined ? undefined : { characteristic: "position", zone: `Ø${decimal(zone)}`, datums };
}

export function holeRows(antenna: Antenna, part: MachinedPart): HoleRow[] {
  const tolerances = boxTolerancesOf(antenna);
  return [...groupBy(holesOf(part), ({ use, far, diameter }) => `${use} ${far} ${diameter}`).values()].flatMap(
    (bores): HoleRow[] => {
      const first = item(bores, 0);
      const { use, axis, far } = first;
      const frame = positionOf(first, tolerances);
      const holes = bores.map((bore) => {
        const [x, y, z] = fromDatums(part, bore.start);
        const across = { text: axis === "z" ? `Y ${decimal(y)}` : `Z ${decimal(z)}`, isBasic: frame !== undefined };
        const second = use === "bead seat" ? { text: "Z: detail E", isBasic: false } : across;
        return { tag: holeTag(part, bore), place: [{ ...across, text: `X ${decimal(x)}` }, second] };
      });
      const side = `${far ? "opposite" : "side"} ${axis === "z" ? "A" : "B"}`;
      return [
        {
          size: `${bores.length}× ${callout(first)}`,
          remark: `From ${side}; ${use}${star(antenna, PLACEHOLDER_KEYS[use])}`,
          frame,
        },
        ...inRows(holes),
      ];
    },
  );
}

function inRows(cells: readonly Cell[]): HoleRow[] {
  return range(Math.ceil(cells.length / PER_ROW)).map((row) => ({
    holes: cells.slice(PER_ROW * row, PER_ROW * (row + 1)),
  }));
}

/** Each point of a contour, and after the start of an arc its sense and its centre. */
export function profileRows(part: MachinedPart): HoleRow[] {
  const cell = (tag: string, at: Point): Cell => {
    const [x, y] = fromDatums(part, [...inMm(at), 0]);
    return { tag, place: [`X ${decimal(x)}`, `Y ${decimal(y)}`].map((text) => ({ text, isBasic: false })) };
  };
  return profilesOf(part).flatMap(({ name, contour, first }) => [
    {
      size: `Profile of the ${name}, THRU`,
      remark: "Straight from point to point, or clockwise (CW) or not (CCW) round the centre between them",
    },
    // The plan is seen from behind, which reverses each sense.
    ...inRows(
      contour.flatMap(({ arc, ...at }, index) => [
        cell(`@${first + index}`, at),
        ...(arc ? [cell(arc.clockwise ? "CCW" : "CW", arc.centre)] : []),
      ]),
    ),
  ]);
}

function heightOfRow(row: HoleRow): number {
  return "holes" in row ? ROW : 2 * ROW;
}

/** Tables that are each at most so high. A heading stays with its first holes, and is repeated over those that follow. */
export function paged(rows: readonly HoleRow[], height: number): HoleRow[][] {
  const pages: HoleRow[][] = [[]];
  for (const [index, row] of rows.entries()) {
    const needed = ROW + sum(item(pages, -1).map(heightOfRow)) + ("holes" in row ? ROW : 3 * ROW);
    const heading = rows.slice(0, index).findLast((earlier) => "size" in earlier);
    if (needed > height) pages.push("holes" in row && heading ? [{ size: "(continued)", remark: heading.remark }] : []);
    item(pages, -1).push(row);
  }
  return pages;
}

/** As wide as the title block. */
export function holeTable(sheet: Sheet, [left, top]: Pair, rows: readonly HoleRow[]): void {
  const { width } = TITLE_BLOCK;
  const cell = width / PER_ROW;
  let bottom = table(sheet, [left, top], [width], [["HOLE TABLE"]], ROW);
  for (const row of rows) {
    bottom -= heightOfRow(row);
    const y = bottom + ROW / 2;
    if ("size" in row) {
      sheet.rectangle("thin", [left, bottom], width, 2 * ROW);
      sheet.text(row.size, [left + 1.2, y + ROW - 0.5], { bold: true, textLayer: "HOLES" });
      sheet.text(row.remark, [left + 1.2, y + 0.5]);
      if (row.frame) toleranceFrame(sheet, [left + width - 2 - frameWidth(row.frame), bottom + ROW], row.frame);
      continue;
    }
    for (const column of range(PER_ROW)) sheet.rectangle("thin", [left + column * cell, bottom], cell, ROW);
    for (const [column, { tag, place }] of row.holes.entries()) {
      const x = left + column * cell + 1.2;
      sheet.text(tag, [x, y], { bold: true, textLayer: "HOLES" });
      for (const [index, { text, isBasic }] of place.entries()) {
        const at: Pair = [x + TAG_WIDTH + (index * (cell - TAG_WIDTH - 1)) / 2, y];
        if (isBasic) basic(sheet, text, at);
        else sheet.text(text, at, { textLayer: "HOLES" });
      }
    }
  }
}
