// Enlarged pieces of the box's section. Their coordinates are z across and y up.

import { type BoxAssembly, boresFor, type MachinedPart } from "../../antenna/fixture/model.ts";
import { boxTolerancesOf } from "../../antenna/fixture/tolerances.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Pair } from "../../antenna/solid/requests.ts";
import { type Bounds, corners, inMm, mm, nm, sizeOf } from "../../base/geometry/point.ts";
import { intersect, type Region } from "../../base/geometry/region.ts";
import { sidesOf } from "../../base/geometry/shape.ts";
import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { heading, ISO_SCALES, scaleFor, scaleText } from "./blocks.ts";
import { distanceAcross, leader, ordinates } from "./dimensions.ts";
import { datumFace } from "./geometric-tolerances.ts";
import { PLACEHOLDER_KEYS, star, toleranced } from "./part-text.ts";
import type { Sheet } from "./sheet.ts";
import { hatching, type Placement, placement } from "./views.ts";

/** Where the section is on its sheet, and what was cut. */
export interface Section {
  readonly sheet: Sheet;
  readonly cut: Region;
  readonly place: Placement;
}

function enlarge(sheet: Sheet, section: Section, letter: string, crop: Bounds, origin: Pair, room: Pair): Placement {
  const scale = scaleFor(sizeOf(crop), room, ISO_SCALES);
  const place = placement([mm(crop.left), mm(crop.bottom)], origin, scale);
  const piece = intersect(section.cut, [corners(crop)]);
  sheet.add(hatching(piece, place, 3));
  for (const [from, to] of piece.flatMap((ring) => sidesOf(ring))) {
    const isBreak =
      from.y === to.y ? from.y === crop.top || from.y === crop.bottom : from.x === crop.left && to.x === crop.left;
    sheet.line(isBreak ? "centre" : "visible", place(inMm(from)), place(inMm(to)));
  }
  heading(
    sheet,
    `DETAIL ${letter}  ${scaleText(scale)}`,
    [origin[0] + (scale * mm(crop.right - crop.left)) / 2, origin[1] + scale * mm(crop.top - crop.bottom) + 23],
    "middle",
  );

  const marks = corners(crop).map((corner) => section.place(inMm(corner)));
  section.sheet.line("centre", ...marks, item(marks, 0));
  const [x, y] = item(marks, 2);
  section.sheet.textInFreePlaces([{ text: letter, places: [0, -6, 6].map((shift) => [x + 3, y - 2 + shift]) }], {
    bold: true,
    size: 4,
  });
  return place;
}

export function launcherDetail(
  sheet: Sheet,
  antenna: Antenna,
  { box, bead, pin }: BoxAssembly,
  section: Section,
  origin: Pair,
): void {
  const [, , height] = pin;
  const pocket = item(box.pockets, 0);
  const ledge = item(box.pockets, 1);
  const face = mm(box.stock.bottom);
  const top = mm(pocket.plan.bottom) + 1;
  // The wall behind a bead is plain, and is cropped so that the bores can be drawn larger.
  const rear = Math.max(box.z[0] - 0.2, height - (bead?.seat_diameter ?? 0) / 2 - 2);
  const crop = { left: nm(rear), right: nm(box.z[1] + 0.2), bottom: nm(face - 0.2), top: nm(top) };
  const place = enlarge(sheet, section, "E", crop, origin, [75, 88]);
  const upper = place([box.z[0], top])[1];
  const tolerances = boxTolerancesOf(antenna);
  const ledgeEnd = place([ledge.z[1], mm(ledge.plan.top)]);
  const toFloor = `${toleranced(pocket.z[1] - ledge.z[1], tolerances.ledge)} ledge to floor`;
  if (pocket.z[1] > ledge.z[1]) distanceAcross(sheet, ledgeEnd, place([pocket.z[1], top]), upper + 12, toFloor, 1);
  const onLedge: Pair = [ledgeEnd[0], ledgeEnd[1] - 4];
  const flatness = { characteristic: "flatness", zone: decimal(tolerances.ledge), datums: [] } as const;
  datumFace(sheet, onLedge, [place([height, 0])[0] - 8, onLedge[1]], -1, "D", flatness);
  if (!bead) return;
  sheet.line("centre", [place([height, face])[0], place([height, face])[1] - 4], place([height, top]));
  const toLedge = `${decimal(ledge.z[1] - height)}${star(antenna, ["pin_diameter"])}`;
  distanceAcross(sheet, place([height, top]), ledgeEnd, upper + 4, toLedge, -1, true);
  dimensionBores(sheet, antenna, box, place, Math.max(rear, box.z[0]));
}

/** The bead's sleeve is glued in its seat, which so centres it. */
const SEAT_FIT: Mm = 0.01;

/** The bead's seat, the air gap and its step, each by its diameter and by its end's depth from the face. */
function dimensionBores(sheet: Sheet, antenna: Antenna, box: MachinedPart, place: Placement, rear: Mm): void {
  const face = mm(box.stock.bottom);
  const [left, lower] = place([rear, face]);
  const [right] = place([box.z[1], face]);
  const { boreDiameter, boreDepth } = boxTolerancesOf(antenna);
  const steps = (["bead seat", "air gap", "air gap step"] as const).flatMap((use) =>
    boresFor(box, use).filter(({ far }) => !far),
  );
  const ends = steps.map(({ use, diameter, depth, start: [, from, height] }, index) => {
    const radius = diameter / 2;
    const to = from + depth;
    const size = `Ø${toleranced(diameter, index === 0 ? SEAT_FIT : boreDiameter)}${star(antenna, PLACEHOLDER_KEYS[use]?.slice(0, 1))}`;
    // The bore's far half.
    for (const y of index === 0 ? [from, to] : [to])
      sheet.line("visible", place([height - radius, y]), place([height + radius, y]));
    if (index === 0)
      distanceAcross(sheet, place([height - radius, face]), place([height + radius, face]), lower - 9, size, 1);
    else leader(sheet, place([height + radius, (from + to) / 2]), [right + 4, place([0, to])[1] + 4 * index - 6], size);
    const keys = index === 0 ? ["seat_depth"] : ["seat_depth", "air_gap_length"];
    const isThrough = index === steps.length - 1;
    return {
      at: place([isThrough ? rear : height - radius, to]),
      label: toleranced(to - face, boreDepth) + star(antenna, keys),
    };
  });
  ordinates(sheet, "left", left, [{ at: place([rear, face]), label: "0" }, ...ends], "Y");
}

export function windowDetail(
  sheet: Sheet,
  antenna: Antenna,
  { box }: BoxAssembly,
  section: Section,
  origin: Pair,
): void {
  if (!box.window) return;
  const { throat, mouth, land } = box.window;
  const crop = {
    left: nm(land[0] - 0.2),
    right: nm(box.z[1] + 0.2),
    bottom: throat.top - nm(0.2),
    top: mouth.top + nm(0.6),
  };
  const place = enlarge(sheet, section, "F", crop, [origin[0], origin[1] + 14], [36, 60]);
  const edge = mm(throat.top);
  const below = place([0, edge])[1];
  const foot = place([land[0], edge]);
  distanceAcross(sheet, foot, place([land[1], edge]), below - 7, `${decimal(land[1] - land[0])} land`, -1);
  distanceAcross(sheet, foot, place([box.z[1], mm(mouth.top)]), below - 15, `(${decimal(box.z[1] - land[0])})`, -1);
  const slope = place([(land[1] + box.z[1]) / 2, mm(throat.top + mouth.top) / 2]);
  leader(sheet, slope, [place([box.z[1], 0])[0] + 3, slope[1] - 6], `${decimal(antenna.fixture.window_flare)}° to Z`);
}
