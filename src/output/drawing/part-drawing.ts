import makerjs from "makerjs";
import type { Bore, Fixture, MachinedPart } from "../../antenna/fixture/model.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Camera, Pair, View } from "../../antenna/solid/requests.ts";
import { type Bounds, corners, mm, sizeOf } from "../../base/geometry/point.ts";
import type { Nm } from "../../base/lengths.ts";
import { item, range } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import type { Stamp } from "../formats/stamp.ts";
import { frameAndTitle, heading, ISO_SCALES, MARGIN, notes, scaleFor, scaleText, TITLE_BLOCK } from "./blocks.ts";
import { arrowhead, centreMark, distanceAcross, type Ordinate, ordinates } from "./dimensions.ts";
import type { ToleranceFrame } from "./geometric-tolerances.ts";
import { datumFace } from "./geometric-tolerances.ts";
import { holeRows, holesOf, holeTable, holeTag, paged } from "./hole-table.ts";
import { launcherDetail, windowDetail } from "./part-details.ts";
import { fromDatums, partNotes } from "./part-text.ts";
import { Sheet } from "./sheet.ts";
import { extentOfView, hatching, onSheet, type Placement, placement, viewModel } from "./views.ts";

/** From behind and from the launcher's side, with the pocket upward. */
export const ISOMETRIC: Camera = { toward: [1, -1, -1], right: [-1, -1, 0], isOpaque: true };

/** From behind, into the pocket; from the launcher's face; the isometric view; and for the box, the section along the pin. */
export function camerasFor(part: MachinedPart, { pin }: Fixture): Camera[] {
  const section: Camera = { toward: [-1, 0, 0], right: [0, 0, 1], sectionX: pin[0], isOpaque: true };
  return [
    { toward: [0, 0, -1], right: [-1, 0, 0] },
    { toward: [0, -1, 0], right: [-1, 0, 0], isOpaque: true },
    ISOMETRIC,
    ...(part.name === "box" ? [section] : []),
  ];
}

function markBore(sheet: Sheet, bore: Bore, centre: Pair, scale: number, tag?: string): void {
  const radius = (scale * (bore.thread?.size.diameter ?? bore.diameter)) / 2;
  centreMark(sheet, centre, radius + 1);
  // ISO 6410 shows a thread's root as three quarters of a thin circle.
  if (bore.thread) sheet.add({ paths: { root: new makerjs.paths.Arc([...centre], radius, 100, 10) } }, "thin");
  if (!tag) return;
  const places = range(24).map((step): Pair => {
    const angle = Math.PI / 4 + (step * Math.PI) / 2 + (step % 8 < 4 ? 0 : Math.PI / 4);
    const reach = radius + 4.5 + 3 * Math.floor(step / 8);
    return [centre[0] + 1.15 * reach * Math.cos(angle), centre[1] + 0.85 * reach * Math.sin(angle)];
  });
  sheet.textInFreePlaces([{ text: tag, places }], { align: "middle" });
}

function dimensionPlan(sheet: Sheet, fixture: Fixture, part: MachinedPart, place: Placement): void {
  const spot = (x: Nm, y: Nm): Pair => place([-mm(x), mm(y)]);
  const foam = part.name === "cover" ? fixture.absorber?.plan : undefined;
  const ordinate = (axis: 0 | 1, x: Nm, y: Nm, plan?: Bounds): Ordinate => {
    const size = decimal(fromDatums(part, [mm(x), mm(y), 0])[axis]);
    return { at: spot(x, y), label: plan && plan === foam ? `(${size})` : size };
  };
  const closed = [
    part.stock,
    ...part.pockets.flatMap(({ name, plan }) => (name === "pocket" ? plan : [])),
    part.window?.throat,
    foam,
  ].filter((plan) => plan !== undefined);
  const notches = part.pockets.flatMap(({ name, plan }) => (name === "notch" ? plan : []));
  if (foam) sheet.line("centre", ...[...corners(foam), item(corners(foam), 0)].map(({ x, y }) => spot(x, y)));
  const [left, top] = spot(part.stock.right, part.stock.top);
  const xs = closed.flatMap((plan) => [plan.left, plan.right].map((x) => ordinate(0, x, plan.top, plan)));
  const ys = closed.flatMap((plan) => [plan.bottom, plan.top].map((y) => ordinate(1, plan.right, y, plan)));
  const notchEnds = notches.map((plan) =>
    ordinate(1, plan.right, plan.bottom === part.stock.bottom ? plan.top : plan.bottom),
  );
  ordinates(sheet, "top", top, xs, "X");
  ordinates(sheet, "left", left, [...ys, ...notchEnds], "Y");

  const slot = part.pockets.find(
    ({ name, plan }) => name === "ledge" || (name === "notch" && plan.bottom === part.stock.bottom),
  )?.plan;
  if (!slot) return;
  const [, bottom] = spot(0, part.stock.bottom);
  ordinates(sheet, "bottom", bottom - 8, [ordinate(0, slot.right, slot.bottom)], "X");
  const width = `${decimal(mm(slot.right - slot.left))} wide`;
  distanceAcross(sheet, spot(slot.right, slot.bottom), spot(slot.left, slot.bottom), bottom - 14, width, 1);
}

/** That of ISO 2768-H, since the cover bends to face A when it is screwed down. */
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
function isometric(sheet: Sheet, view: View, [left, bottom]: Pair, room: Pair, largest: number): void {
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
const TALL_ROOM: Pair = [172, 188];

/** The plan and the face below it, with their holes and datums. */
function mainViews(
  sheet: Sheet,
  fixture: Fixture,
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
  dimensionPlan(sheet, fixture, part, plan);
  markDatums(sheet, part, origin, origin[0] + width * scale, origin[1] - BELOW_PLAN);
  return { plan, face };
}

/** Last, so that the tags find the places that are still free. */
function markHoles(
  sheet: Sheet,
  part: MachinedPart,
  { plan, face }: ReturnType<typeof mainViews>,
  scale: number,
): void {
  const holes = holesOf(part).filter(({ far }) => !far);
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

/** The views and the section, and on a second sheet the details and the notes. */
function boxSheets(antenna: Antenna, fixture: Fixture, views: readonly View[]): { sheets: Sheet[]; scale: number } {
  const { box } = fixture;
  const { stock, z } = box;
  const [width, height] = sizeOf(stock);
  const depth = z[1] - z[0];
  // Narrow views may reach down beside the title block.
  const scale = Math.max(
    scaleFor([width + depth, height + depth], [215, 150], ISO_SCALES),
    scaleFor([width + depth, height + depth], TALL_ROOM, ISO_SCALES),
  );
  const first = new Sheet(...A3);
  const second = new Sheet(...A3);
  const placements = mainViews(first, fixture, box, views, scale);
  const corner = placements.plan([-mm(stock.left), mm(stock.bottom)]);
  const cut = item(views, 3);
  const place = placement([z[0], mm(stock.bottom)], [corner[0] + 22, corner[1]], scale);
  const section = { sheet: first, cut: cut.cut, place };
  first.add(onSheet(viewModel(cut), place));
  first.add(hatching(cut.cut, place, 1.5));
  const ledge = item(box.pockets, 1);
  const depths = [
    [z[0], mm(stock.top)],
    [z[1], mm(stock.top)],
    [ledge.z[1], mm(ledge.plan.top)],
  ] as const;
  const levels = depths.map(([level, y]) => ({ at: place([level, y]), label: decimal(level - z[0]) }));
  ordinates(first, "top", PLAN_CORNER[1], levels, "Z");
  heading(first, "SECTION P-P", [place([z[1], 0])[0] + 9, PLAN_CORNER[1] + 12]);
  cuttingPlane(first, placements.plan([-fixture.pin[0], 0])[0], corner[1], PLAN_CORNER[1]);
  launcherDetail(second, antenna, fixture, section, [48, 166]);
  windowDetail(second, antenna, fixture, section, [178, 176]);
  isometric(first, item(views, 2), [303, 66], [103, 110], scale);
  markHoles(first, box, placements, scale);
  notes(second, [16, 142], 218, 128, partNotes(antenna, fixture, box));
  return { sheets: [first, second], scale };
}

function coverSheets(antenna: Antenna, fixture: Fixture, views: readonly View[]): { sheets: Sheet[]; scale: number } {
  const { cover } = fixture;
  const { stock, z } = cover;
  const overNotes = scaleFor(sizeOf(stock), [TALL_ROOM[0], 98], ISO_SCALES);
  // A large cover has its notes on a second sheet, so that its holes stand apart.
  const scale = overNotes < 1 ? scaleFor(sizeOf(stock), TALL_ROOM, ISO_SCALES) : overNotes;
  const sheet = new Sheet(...A3);
  const placements = mainViews(sheet, fixture, cover, views, scale);
  const levels = z.map((level) => ({ at: placements.face([-mm(stock.left), -level]), label: decimal(level - z[0]) }));
  ordinates(sheet, "right", item(levels, 0).at[0], levels, "Z");
  markHoles(sheet, cover, placements, scale);
  isometric(sheet, item(views, 2), [272, 58], [106, 80], scale);
  const sheets = scale > overNotes ? [sheet, new Sheet(...A3)] : [sheet];
  notes(item(sheets, -1), [16, scale > overNotes ? 280 : 92], 218, 80, partNotes(antenna, fixture, cover));
  return { sheets, scale };
}

/** On A3 sheets. `views` answer `camerasFor`. The hole table starts on the last of them, and goes on over as many as it needs. */
export function partDrawing(
  antenna: Antenna,
  fixture: Fixture,
  part: MachinedPart,
  views: readonly View[],
  stamp: Stamp,
): Sheet[] {
  const { sheets, scale } = (part.name === "box" ? boxSheets : coverSheets)(antenna, fixture, views);
  const corner: Pair = [A3[0] - MARGIN - TITLE_BLOCK.width, A3[1] - MARGIN];
  for (const [index, rows] of paged(holeRows(antenna, part), sheets.length > 1 ? 230 : 140).entries()) {
    if (index > 0) sheets.push(new Sheet(...A3));
    holeTable(item(sheets, -1), corner, rows);
  }
  const { material, finish } = antenna.fixture;
  const title = { part: part.name, material, finish, tolerances: "ISO 2768-fH", paper: "A3" };
  for (const [index, sheet] of sheets.entries())
    frameAndTitle(
      sheet,
      { ...title, scale: index === 0 ? scale : undefined, sheet: [index + 1, sheets.length] },
      stamp,
    );
  return sheets;
}
