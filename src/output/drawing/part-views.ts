// What the drawings of all made parts share: the plan, the face below it, the datums and the holes' tags.

import makerjs from "makerjs";
import type { Bore, MachinedPart } from "../../antenna/fixture/model.ts";
import type { Pair, View } from "../../antenna/solid/requests.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import type { Bounds, Point } from "../../base/geometry/point.ts";
import { inMm, mm, point, sizeOf } from "../../base/geometry/point.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import { item, range } from "../../base/lists.ts";
import { decimal, round } from "../../base/numbers.ts";
import { heading, ISO_SCALES, scaleFor, scaleText } from "./blocks.ts";
import type { Ordinate } from "./dimensions.ts";
import { arrowhead, centreMark, ordinates } from "./dimensions.ts";
import type { ToleranceFrame } from "./geometric-tolerances.ts";
import { datumFace } from "./geometric-tolerances.ts";
import { holesOf, holeTag } from "./hole-table.ts";
import type { Section } from "./part-details.ts";
import { fromDatums } from "./part-text.ts";
import type { Sheet } from "./sheet.ts";
import type { Placement } from "./views.ts";
import { extentOfView, hatching, onSheet, placement, viewModel } from "./views.ts";

function markBore(sheet: Sheet, bore: Bore, centre: Pair, scale: number, tag?: string): void {
  const radius = (scale * (bore.thread?.size.diameter ?? bore.diameter)) / 2;
  centreMark(sheet, centre, radius + 1);
  // ISO 6410 shows a thread's root as three quarters of a thin circle.
  if (bore.thread) sheet.add({ paths: { root: new makerjs.paths.Arc([...centre], radius, 100, 10) } }, "thin");
  if (!tag) return;
  sheet.textInFreePlaces([{ text: tag, places: placesRound(centre, radius) }], { align: "middle" });
}

/** For the tag of a feature, the nearest first. */
export function placesRound(centre: Pair, radius: number): Pair[] {
  return range(24).map((step): Pair => {
    const angle = Math.PI / 4 + (step * Math.PI) / 2 + (step % 8 < 4 ? 0 : Math.PI / 4);
    const reach = radius + 4.5 + 3 * Math.floor(step / 8);
    return [centre[0] + 1.15 * reach * Math.cos(angle), centre[1] + 0.85 * reach * Math.sin(angle)];
  });
}

/** Where a point of the part lies in the plan. */
export function spotOn(plan: Placement, { x, y }: Point): Pair {
  return plan([-mm(x), mm(y)]);
}

export function ordinateOf(part: MachinedPart, plan: Placement, axis: Axis, at: Point, isReference = false): Ordinate {
  const size = decimal(fromDatums(part, [...inMm(at), 0])[axis === "x" ? 0 : 1]);
  return { at: spotOn(plan, at), label: isReference ? `(${size})` : size };
}

/** The ordinates of the sides that `along` gives for each axis. */
export function dimensionPlan(
  sheet: Sheet,
  part: MachinedPart,
  plan: Placement,
  along: (axis: Axis) => Ordinate[],
): void {
  const [left, top] = spotOn(plan, point(part.stock.right, part.stock.top));
  ordinates(sheet, "top", top, along("x"), "X");
  ordinates(sheet, "left", left, along("y"), "Y");
}

/** A rectangle's two sides across an axis, by their ends that are nearest the ordinates. */
export function sidesAcross({ left, right, bottom, top }: Bounds, axis: Axis): Point[] {
  return [point(right, top), axis === "x" ? point(left, top) : point(right, bottom)];
}

/** That of ISO 2768-H, since a cover or a board bends to face A when it is screwed down. */
function flatnessOf({ stock }: MachinedPart): string {
  const longest = Math.max(...sizeOf(stock));
  return longest <= 100 ? "0.1" : longest <= 300 ? "0.2" : "0.3";
}

/** A connector lies against face B. */
const SQUARENESS = "0.1";

/** From the plan's lower left corner and its right side. `faceTop` is the height of the view below it. */
function markDatums(sheet: Sheet, part: MachinedPart, [left, bottom]: Pair, right: number, faceTop: number): void {
  const square = (...datums: string[]): ToleranceFrame => ({
    characteristic: "perpendicularity",
    zone: SQUARENESS,
    datums,
  });
  sheet.line("thin", [left - 1, faceTop], [left - 12, faceTop]);
  datumFace(sheet, [left - 9, faceTop], [left - 9, faceTop - 7], -1, "A", {
    characteristic: "flatness",
    zone: flatnessOf(part),
    datums: [],
  });
  sheet.line("thin", [right + 1, bottom], [right + 12, bottom]);
  datumFace(sheet, [right + 9, bottom], [right + 9, bottom - 9], 1, "B", square("A"));
  sheet.line("thin", [left, bottom - 1], [left, bottom - 18]);
  datumFace(sheet, [left, bottom - 15], [left - 5, bottom - 15], -1, "C", square("A", "B"));
}

/** As large as fits the room whose lower left corner is given. */
export function isometric(sheet: Sheet, view: View, [left, bottom]: Pair, room: Pair, largest: number): void {
  const { low, size } = extentOfView(view);
  const scale = Math.min(largest, scaleFor(size, [room[0], room[1] - 9], ISO_SCALES));
  sheet.add(onSheet(viewModel(view), placement(low, [left + (room[0] - scale * size[0]) / 2, bottom], scale)));
  heading(sheet, `ISOMETRIC VIEW  ${scaleText(scale)}`, [left + room[0] / 2, bottom + scale * size[1] + 6], "middle");
}

function cuttingPlane(sheet: Sheet, x: number, bottom: number, top: number): void {
  sheet.line("centre", [x, bottom - 3], [x, top + 3]);
  for (const [y, outward] of [
    [bottom - 3, -1],
    [top + 3, 1],
  ] as const) {
    sheet.line("visible", [x, y], [x, y + 3 * outward], [x - 5, y + 3 * outward]);
    arrowhead(sheet, [x - 5.5, y + 3 * outward], [x, y + 3 * outward]);
    sheet.textInFreePlaces(
      [{ text: "P", places: [-2.5, 2.5, 8, -12, 14, -18].map((shift) => [x + shift, y + 6.5 * outward]) }],
      { bold: true, size: 4, align: "middle" },
    );
  }
}

export const A3: Pair = [420, 297];
/** The plan's upper left corner. */
const PLAN_CORNER: Pair = [50, 258];
/** From the plan down to the view of the launcher's face. */
const BELOW_PLAN = 38;
/** For the views, to the left of the title block. */
export const TALL_ROOM: Pair = [172, 188];

/** The plan and the face below it, with their holes and datums. */
export function mainViews(
  sheet: Sheet,
  part: MachinedPart,
  views: readonly View[],
  scale: number,
): { plan: Placement; face: Placement } {
  const { stock, z } = part;
  const [width, height] = sizeOf(stock);
  const origin: Pair = [PLAN_CORNER[0], PLAN_CORNER[1] - height * scale];
  const plan = placement([-mm(stock.right), mm(stock.bottom)], origin, scale);
  const face = placement([-mm(stock.right), -z[0]], [origin[0], origin[1] - BELOW_PLAN], scale);
  sheet.add(onSheet(viewModel(item(views, 0)), plan));
  sheet.add(onSheet(viewModel(item(views, 1)), face));
  markDatums(sheet, part, origin, origin[0] + width * scale, origin[1] - BELOW_PLAN);
  return { plan, face };
}

/** Last, so that the tags find the places that are still free. */
export function markHoles(
  sheet: Sheet,
  part: MachinedPart,
  { plan, face }: ReturnType<typeof mainViews>,
  scale: number,
): void {
  const holes = holesOf(part).filter(({ axis, far }) => axis === "z" || !far);
  for (const bore of holes) {
    const [x, y, level] = bore.start;
    if (bore.axis === "z") markBore(sheet, bore, plan([-x, y]), scale, holeTag(part, bore));
    else markBore(sheet, bore, face([-x, -level]), scale);
  }
  const tags = holes
    .filter(({ axis }) => axis === "y")
    .map((bore) => ({ at: face([-bore.start[0], -bore.start[2]]), label: holeTag(part, bore) }));
  ordinates(sheet, "bottom", face([0, -part.z[1]])[1] + 2, tags);
}

/** The largest at which the plan, the face and the section fit. Narrow views may reach down beside the title block. */
export function sectionedScale({ stock, z }: MachinedPart): number {
  const [width, height] = sizeOf(stock);
  const size: Pair = [width + z[1] - z[0], height + z[1] - z[0]];
  return Math.max(scaleFor(size, [215, 150], ISO_SCALES), scaleFor(size, TALL_ROOM, ISO_SCALES));
}

/** A face across z, and a y at which the section shows it. */
export interface Depth {
  readonly level: Mm;
  readonly y: Nm;
  readonly isReference?: boolean;
}

/** The section at `x`, to the right of the plan, with the ordinates of `depths`. */
export function sectionView(
  sheet: Sheet,
  part: MachinedPart,
  plan: Placement,
  view: View,
  x: Mm,
  depths: readonly Depth[],
): Section {
  const { stock, z } = part;
  const corner = spotOn(plan, point(stock.left, stock.bottom));
  const place = placement(
    [z[0], mm(stock.bottom)],
    [corner[0] + 22, corner[1]],
    round(plan([1, 0])[0] - plan([0, 0])[0], 9),
  );
  sheet.add(onSheet(viewModel(view), place));
  sheet.add(hatching(view.cut, place, 1.5));
  const levels = depths.map(({ level, y, isReference }) => {
    const size = decimal(level - z[0]);
    return { at: place([level, mm(y)]), label: isReference ? `(${size})` : size };
  });
  ordinates(sheet, "top", PLAN_CORNER[1], levels, "Z");
  heading(sheet, "SECTION P-P", [place([z[1], 0])[0] + 9, PLAN_CORNER[1] + 12]);
  cuttingPlane(sheet, plan([-x, 0])[0], corner[1], PLAN_CORNER[1]);
  return { sheet, cut: view.cut, place };
}

/** The sheets of a part before its tables and frames, and the scale of the first. */
export interface Drawn {
  readonly sheets: Sheet[];
  readonly scale: number;
}
