// The drawing of a made part, with its tables and its frames.

import { boxOf } from "../../antenna/fixture/box.ts";
import type { MachinedPart } from "../../antenna/fixture/model.ts";
import { pocketsBehind } from "../../antenna/fixture/turned-over.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import type { Camera, Pair, View } from "../../antenna/solid/requests.ts";
import { item } from "../../base/lists.ts";
import type { Stamp } from "../formats/stamp.ts";
import type { Title } from "./blocks.ts";
import { frameAndTitle, MARGIN, TITLE_BLOCK } from "./blocks.ts";
import { boxSheets } from "./box-drawing.ts";
import { holeRows, holeTable, paged, profileRows } from "./hole-table.ts";
import type { Drawn } from "./part-views.ts";
import { A3 } from "./part-views.ts";
import { plateSectionAt, plateSheets } from "./plate-drawing.ts";
import { Sheet } from "./sheet.ts";

/** From behind and from the launcher's side, with the pocket upward. */
const ISOMETRIC: Camera = { toward: [1, -1, -1], right: [-1, -1, 0], isOpaque: true };

export interface Draft {
  /** As it is drawn, with its pockets behind. */
  readonly part: MachinedPart;
  /** From behind, into the pockets; from the lower face; the isometric view; and a section, if it has depths. */
  readonly cameras: readonly Camera[];
  /** On A3 sheets. `views` answer the cameras. */
  draw(views: readonly View[], stamp: Stamp): Sheet[];
}

function titleOf(
  { fixture, stack }: Antenna,
  { name }: MachinedPart,
): Pick<Title, "material" | "finish" | "tolerances"> {
  return name === "radome"
    ? { material: item(stack.covers, -1).name, finish: "None", tolerances: "ISO 2768-mK" }
    : {
        material: fixture.material,
        finish: fixture.finish,
        tolerances: name === "tray" ? "ISO 2768-mK" : "ISO 2768-fH",
      };
}

/** The tables start on the last sheet, and go on over as many as they need. */
function finished(antenna: Antenna, part: MachinedPart, { sheets, scale }: Drawn, stamp: Stamp): Sheet[] {
  const corner: Pair = [A3[0] - MARGIN - TITLE_BLOCK.width, A3[1] - MARGIN];
  const rows = [...holeRows(antenna, part), ...profileRows(part)];
  for (const [index, page] of (rows.length > 0 ? paged(rows, sheets.length > 1 ? 230 : 140) : []).entries()) {
    if (index > 0) sheets.push(new Sheet(...A3));
    holeTable(item(sheets, -1), corner, page);
  }
  const title = { part: part.name, ...titleOf(antenna, part), paper: "A3" };
  for (const [index, sheet] of sheets.entries())
    frameAndTitle(
      sheet,
      { ...title, scale: index === 0 ? scale : undefined, sheet: [index + 1, sheets.length] },
      stamp,
    );
  return sheets;
}

export function draftOf(layout: Layout, made: MachinedPart): Draft {
  const { antenna } = layout;
  const part = pocketsBehind(made);
  const boxed = part.name === "box" ? boxOf(layout) : undefined;
  const sectionX = boxed ? boxed.pin[0] : plateSectionAt(part);
  return {
    part,
    cameras: [
      { toward: [0, 0, -1], right: [-1, 0, 0] },
      { toward: [0, -1, 0], right: [-1, 0, 0], isOpaque: true },
      ISOMETRIC,
      ...(sectionX === undefined ? [] : [{ toward: [-1, 0, 0], right: [0, 0, 1], sectionX, isOpaque: true } as const]),
    ],
    draw: (views, stamp) =>
      finished(antenna, part, boxed ? boxSheets(antenna, boxed, views) : plateSheets(antenna, part, views), stamp),
  };
}
