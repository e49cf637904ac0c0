import makerjs from "makerjs";
import type { Bore, Fixture, MachinedPart, Vector } from "../../antenna/fixture/model.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Camera, Pair, View } from "../../antenna/solid/requests.ts";
import { type Bounds, corners, mm, sizeOf } from "../../base/geometry/point.ts";
import { item, range } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import type { Stamp } from "../formats/stamp.ts";
import { frameAndTitle, heading, MARGIN, notes, scaleFor, TITLE_BLOCK, table } from "./blocks.ts";
import { arrowhead, centreMark, datum, type Ordinate, ordinates } from "./dimensions.ts";
import { launcherDetail, windowDetail } from "./part-details.ts";
import { fromDatums, holeRows, partNotes, star, TIGHT, toleranced } from "./part-text.ts";
import { Sheet } from "./sheet.ts";
import { hatching, onSheet, type Placement, placement, viewModel } from "./views.ts";

/** From behind, into the pocket; from the launcher's face; and for the box, the section along the pin. */
export function camerasFor(part: MachinedPart, { pin }: Fixture): Camera[] {
  const section: Camera = { toward: [-1, 0, 0], right: [0, 0, 1], sectionX: pin[0] };
  return [
    { toward: [0, 0, -1], right: [-1, 0, 0] },
    { toward: [0, -1, 0], right: [-1, 0, 0] },
    ...(part.name === "box" ? [section] : []),
  ];
}

function markBore(sheet: Sheet, bore: Bore, centre: Pair, scale: number, tagged: boolean): void {
  const radius = (scale * (bore.thread?.size.diameter ?? bore.diameter)) / 2;
  centreMark(sheet, centre, radius + 1);
  // ISO 6410 shows a thread's root as three quarters of a thin circle.
  if (bore.thread) sheet.add({ paths: { root: new makerjs.paths.Arc([...centre], radius, 100, 10) } }, "thin");
  if (!tagged) return;
  const places = range(24).map((step): Pair => {
    const angle = Math.PI / 4 + (step * Math.PI) / 2 + (step % 8 < 4 ? 0 : Math.PI / 4);
    const reach = radius + 4 + 3 * Math.floor(step / 8);
    return [centre[0] + 1.15 * reach * Math.cos(angle), centre[1] + 0.85 * reach * Math.sin(angle)];
  });
  sheet.textInFreePlaces([{ text: bore.tag, places }], { size: 3.2, align: "middle" });
}

function dimensionPlan(sheet: Sheet, antenna: Antenna, fixture: Fixture, part: MachinedPart, place: Placement): void {
  const spot = (x: number, y: number): { at: Pair; datums: Vector } => ({
    at: place([-mm(x), mm(y)]),
    datums: fromDatums(part, [mm(x), mm(y), 0]),
  });
  const ledge = part.pockets.find(({ name }) => name === "ledge");
  const foam = part.name === "cover" && fixture.absorber?.plan;
  const pockets = part.pockets.filter((pocket) => pocket !== ledge).map(({ plan }) => plan);
  const plans: Bounds[] = [
    part.stock,
    ...pockets,
    ...(part.window ? [part.window.throat] : []),
    ...(foam ? [foam] : []),
  ];
  if (foam) sheet.line("centre", ...[...corners(foam), item(corners(foam), 0)].map(({ x, y }) => spot(x, y).at));
  const xs = (plan: Bounds, y: number): Ordinate[] =>
    [plan.left, plan.right].map((x) => spot(x, y)).map(({ at, datums }) => ({ at, label: decimal(datums[0]) }));
  const ys = (x: number, y: number, tolerance?: number): Ordinate => ({
    at: spot(x, y).at,
    label:
      toleranced(spot(x, y).datums[1], tolerance) + (tolerance ? star(antenna, ["seat_depth", "air_gap_length"]) : ""),
  });
  const [left, top] = spot(part.stock.right, part.stock.top).at;
  const isNotch = (plan: Bounds): boolean => plan !== part.stock && plan.bottom === part.stock.bottom;
  const sides = plans.filter((plan) => !isNotch(plan)).flatMap((plan) => xs(plan, plan.top));
  ordinates(sheet, "top", top, sides);
  ordinates(sheet, "left", left, [
    ...plans.flatMap((plan) => [ys(plan.right, plan.bottom), ys(plan.right, plan.top)]),
    ...(ledge && fixture.bead ? [ys(ledge.plan.right, ledge.plan.bottom, TIGHT.launcherWall)] : []),
  ]);
  const atLauncher = ledge?.plan ?? plans.find(isNotch);
  if (atLauncher) ordinates(sheet, "bottom", spot(0, part.stock.bottom).at[1], xs(atLauncher, atLauncher.bottom));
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

/** One A2 sheet. `views` answer `camerasFor`. */
export function partDrawing(
  antenna: Antenna,
  fixture: Fixture,
  part: MachinedPart,
  views: readonly View[],
  stamp: Stamp,
): Sheet {
  const sheet = new Sheet(594, 420);
  const { stock, z } = part;
  const [width, height, depth] = [...sizeOf(stock), z[1] - z[0]];
  // Box and cover share a scale; the plan, the face below it and the section beside it share the room.
  const boxDepth = fixture.box.z[1] - fixture.box.z[0];
  const scale = scaleFor([width + boxDepth, height + boxDepth], [312, 188]);
  const origin: Pair = [48, 378 - height * scale];
  const plan = placement([-mm(stock.right), mm(stock.bottom)], origin, scale);
  const face = placement([-mm(stock.right), -z[0]], [origin[0], origin[1] - 30], scale);

  sheet.add(onSheet(viewModel(item(views, 0)), plan));
  sheet.add(onSheet(viewModel(item(views, 1)), face));
  dimensionPlan(sheet, antenna, fixture, part, plan);
  const levels = [z[0], z[1], ...part.pockets.map((pocket) => pocket.z[1])];
  const heights = levels.map((level) => ({ at: face([-mm(stock.right), -level]), label: decimal(level - z[0]) }));
  ordinates(sheet, "left", origin[0], heights);
  const farRight = origin[0] + width * scale;
  datum(sheet, [origin[0] + 0.1 * width * scale, origin[1] - 30], [0, 1], "A");
  datum(sheet, [farRight - 0.1 * width * scale, origin[1]], [0, -1], "B");
  sheet.line("thin", [origin[0], origin[1] - 1], [origin[0], origin[1] - 19]);
  datum(sheet, [origin[0], origin[1] - 15], [-1, 0], "C");

  const cut = views[2];
  if (cut) {
    const section = { cut: cut.cut, place: placement([z[0], mm(stock.bottom)], [farRight + 20, origin[1]], scale) };
    sheet.add(onSheet(viewModel(cut), section.place));
    sheet.add(hatching(cut.cut, section.place, 1.5));
    heading(sheet, "SECTION P-P", [farRight + 20 + (depth * scale) / 2, 390], "middle");
    cuttingPlane(sheet, plan([-fixture.pin[0], 0])[0], origin[1], 378);
    launcherDetail(sheet, antenna, fixture, section, [52, 36]);
    windowDetail(sheet, antenna, fixture, section, [178, 36]);
  }
  for (const bore of part.bores.filter(({ far }) => !far)) {
    const [x, y, level] = bore.start;
    markBore(sheet, bore, bore.axis === "z" ? plan([-x, y]) : face([-x, -level]), scale, bore.axis === "z");
  }
  // Bores in the launcher's face are named below it, clear of the hidden lines.
  const inFace = part.bores.filter(({ axis, far }) => axis === "y" && !far);
  const tags = inFace.map(({ start, tag }) => ({ at: face([-start[0], -start[2]]), label: tag }));
  ordinates(sheet, "bottom", face([0, -z[1]])[1] + 2, tags);

  const rows = [["HOLE TABLE"], ...holeRows(antenna, part)];
  const left = sheet.width - MARGIN - TITLE_BLOCK.width;
  table(sheet, [left, sheet.height - MARGIN], [17, 34, 34, 17, 34, 34], rows, Math.min(6, 350 / rows.length));
  notes(sheet, [256, 134], 152, 120, partNotes(antenna, fixture, part));
  const { material, finish } = antenna.fixture;
  frameAndTitle(sheet, { part: part.name, material, finish, tolerances: "ISO 2768-fH", scale, paper: "A2" }, stamp);
  return sheet;
}
