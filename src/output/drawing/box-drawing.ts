// The box's views and section, and on a second sheet the details and the notes.

import type { BoxAssembly, MachinedPart } from "../../antenna/fixture/model.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { View } from "../../antenna/solid/requests.ts";
import { mm, point } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { notes } from "./blocks.ts";
import { distanceAcross, ordinates } from "./dimensions.ts";
import { launcherDetail, windowDetail } from "./part-details.ts";
import { boxNotes } from "./part-text.ts";
import type { Drawn } from "./part-views.ts";
import {
  A3,
  dimensionPlan,
  isometric,
  mainViews,
  markHoles,
  ordinateOf,
  sectionedScale,
  sectionView,
  sidesAcross,
  spotOn,
} from "./part-views.ts";
import { Sheet } from "./sheet.ts";
import type { Placement } from "./views.ts";

function dimensionBox(sheet: Sheet, box: MachinedPart, plan: Placement): void {
  const closed = [box.stock, item(box.pockets, 0).plan, ...(box.window ? [box.window.throat] : [])];
  dimensionPlan(sheet, box, plan, (axis) =>
    closed.flatMap((each) => sidesAcross(each, axis)).map((at) => ordinateOf(box, plan, axis, at)),
  );
  const { left, right, bottom: end } = item(box.pockets, 1).plan;
  const [, bottom] = spotOn(plan, point(0, box.stock.bottom));
  ordinates(sheet, "bottom", bottom - 8, [ordinateOf(box, plan, "x", point(right, end))], "X");
  const width = `${decimal(mm(right - left))} wide`;
  distanceAcross(sheet, spotOn(plan, point(right, end)), spotOn(plan, point(left, end)), bottom - 14, width, 1);
}

export function boxSheets(antenna: Antenna, boxed: BoxAssembly, views: readonly View[]): Drawn {
  const { box, pin } = boxed;
  const scale = sectionedScale(box);
  const first = new Sheet(...A3);
  const second = new Sheet(...A3);
  const placements = mainViews(first, box, views, scale);
  dimensionBox(first, box, placements.plan);
  const ledge = item(box.pockets, 1);
  const depths = [...box.z.map((level) => ({ level, y: box.stock.top })), { level: ledge.z[1], y: ledge.plan.top }];
  const section = sectionView(first, box, placements.plan, item(views, 3), pin[0], depths);
  launcherDetail(second, antenna, boxed, section, [48, 166]);
  windowDetail(second, antenna, boxed, section, [178, 176]);
  isometric(first, item(views, 2), [303, 66], [103, 110], scale);
  markHoles(first, box, placements, scale);
  notes(second, [16, 142], 218, 128, boxNotes(antenna, boxed));
  return { sheets: [first, second], scale };
}
