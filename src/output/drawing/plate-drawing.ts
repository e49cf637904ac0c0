// The drawing of a cover, a tray or a radome.

import type { MachinedPart, Pocket } from "../../antenna/fixture/model.ts";
import { isThrough } from "../../antenna/fixture/model.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { View } from "../../antenna/solid/requests.ts";
import { centreOf, corners, mm, sizeOf } from "../../base/geometry/point.ts";
import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { ISO_SCALES, notes, scaleFor } from "./blocks.ts";
import { distanceAcross, ordinates } from "./dimensions.ts";
import { cornerRadiusOf, flatFaces, profilesOf } from "./part-profiles.ts";
import { plateNotes, toleranced } from "./part-text.ts";
import type { Drawn } from "./part-views.ts";
import {
  A3,
  dimensionPlan,
  isometric,
  mainViews,
  markHoles,
  ordinateOf,
  placesRound,
  sectionedScale,
  sectionView,
  sidesAcross,
  spotOn,
  TALL_ROOM,
} from "./part-views.ts";
import { Sheet } from "./sheet.ts";
import type { Placement } from "./views.ts";

/** More would crowd the plan. The first two then show where a profile starts, and its sense. */
const MOST_TAGGED_POINTS = 24;

function blindPockets(part: MachinedPart): Pocket[] {
  return part.pockets.filter((pocket) => !isThrough(pocket, part));
}

/** Through the first pocket, and so through a groove round it too. Undefined for a plate that has no depths. */
export function plateSectionAt(part: MachinedPart): Mm | undefined {
  const [pocket] = blindPockets(part);
  return pocket && mm(centreOf(pocket.plan).x);
}

function dimensionPlate(sheet: Sheet, part: MachinedPart, plan: Placement): void {
  const { stock, outline, absorber } = part;
  const hasProfile = cornerRadiusOf(outline) === undefined;
  if (absorber)
    sheet.line("centre", ...[...corners(absorber.plan), item(corners(absorber.plan), 0)].map((at) => spotOn(plan, at)));
  // A tray's absorber is placed by the walls of its pocket.
  const forReference = [...(hasProfile ? [stock] : []), ...(absorber && part.name === "cover" ? [absorber.plan] : [])];
  dimensionPlan(sheet, part, plan, (axis) => [
    ...forReference.flatMap((each) => sidesAcross(each, axis)).map((at) => ordinateOf(part, plan, axis, at, true)),
    ...flatFaces(part, axis)
      .sort((a, b) => (axis === "x" ? a.y - b.y : a.x - b.x))
      .map((at) => ordinateOf(part, plan, axis, at)),
  ]);
}

function tagProfiles(sheet: Sheet, part: MachinedPart, plan: Placement): void {
  const tags = profilesOf(part).flatMap(({ contour, first }) =>
    contour.slice(0, contour.length > MOST_TAGGED_POINTS ? 2 : undefined).map((at, index) => {
      const centre = spotOn(plan, at);
      sheet.circle("visible", centre, 0.4);
      return { text: `@${first + index}`, places: placesRound(centre, 0) };
    }),
  );
  sheet.textInFreePlaces(tags, { align: "middle" });
}

export function plateSheets(antenna: Antenna, part: MachinedPart, views: readonly View[]): Drawn {
  const { stock, z } = part;
  const sectionX = plateSectionAt(part);
  const overNotes = scaleFor(sizeOf(stock), [TALL_ROOM[0], 98], ISO_SCALES);
  // A large plate has its notes on a second sheet, so that its holes stand apart.
  const isOnOneSheet = sectionX === undefined && overNotes >= 1;
  const scale = isOnOneSheet ? overNotes : sectionedScale(part);
  const sheet = new Sheet(...A3);
  const placements = mainViews(sheet, part, views, scale);
  dimensionPlate(sheet, part, placements.plan);
  const wall = part.name === "radome" ? item(antenna.stack.covers, -1).thickness : undefined;
  const wallText = `${toleranced(wall ?? 0, antenna.radomeTolerance)} wall`;
  if (sectionX === undefined) {
    const levels = z.map((level) => ({
      at: placements.face([-mm(stock.left), -level]),
      label: wall && level > z[0] ? wallText : decimal(level - z[0]),
    }));
    ordinates(sheet, "right", item(levels, 0).at[0], levels, "Z");
  } else {
    const depths = [
      ...z.map((level) => ({ level, y: stock.top, isReference: wall !== undefined && level > z[0] })),
      ...blindPockets(part)
        .map(({ plan, z: [, level] }) => ({ level, y: plan.top }))
        .reverse(),
    ];
    const { place } = sectionView(sheet, part, placements.plan, item(views, 3), sectionX, depths);
    const middle = mm(centreOf(stock).y);
    if (wall)
      distanceAcross(sheet, place([z[1] - wall, middle]), place([z[1], middle]), place([0, middle])[1], wallText, 1);
  }
  markHoles(sheet, part, placements, scale);
  tagProfiles(sheet, part, placements.plan);
  const sheets = isOnOneSheet ? [sheet] : [sheet, new Sheet(...A3)];
  if (isOnOneSheet) isometric(sheet, item(views, 2), [272, 58], [106, 80], scale);
  else isometric(item(sheets, -1), item(views, 2), [20, 20], [210, 140], 2 * scale);
  notes(item(sheets, -1), [16, isOnOneSheet ? 92 : 280], 218, isOnOneSheet ? 80 : 110, plateNotes(antenna, part));
  return { sheets, scale };
}
