// The housing and all that goes into it, exploded. A balloon's number is the part's row in the bill of materials.

import { billOfMaterials } from "../../antenna/fixture/bill.ts";
import { housingOf } from "../../antenna/fixture/housing.ts";
import type { Way } from "../../antenna/fixture/housings/kind.ts";
import type { Vector } from "../../antenna/fixture/model.ts";
import type { Body } from "../../antenna/fixture/solids.ts";
import { kindOfBody } from "../../antenna/fixture/solids.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import type { Camera, Pair, View } from "../../antenna/solid/requests.ts";
import { item, leastBy, sum } from "../../base/lists.ts";
import type { Stamp } from "../formats/stamp.ts";
import { frameAndTitle, MARGIN, notes, table } from "./blocks.ts";
import { arrowhead, spreadOut } from "./dimensions.ts";
import { A3 } from "./part-views.ts";
import { Sheet } from "./sheet.ts";
import type { Placement } from "./views.ts";
import { extentOfView, onSheet, placement, viewModel } from "./views.ts";

export interface ExplodedPart {
  readonly body: Body;
  /** Its row in the bill. */
  readonly part: string;
  readonly way: Vector;
}

export interface Explosion {
  /** The beam's axis lies across the sheet. The view is into the side from which the boards go in. */
  readonly camera: Camera;
  /** One of each kind. */
  readonly parts: readonly ExplodedPart[];
}

export function explosionOf(layout: Layout, bodies: readonly Body[]): Explosion {
  const { order } = housingOf(layout);
  const { x, y } = item(layout.launches, 0).port.heading;
  const ways: Record<Way, Vector> = { front: [0, 0, 1], back: [0, 0, -1], edge: [-x, -y, 0] };
  const rows = billOfMaterials(layout).map(([part]) => part);
  const parts = order.flatMap(([kind, way]) => {
    const body = bodies.find((each) => kindOfBody(each) === kind);
    // The bead comes with its connector.
    const part = rows.find((row) => row.replaceAll("-", " ") === kind) ?? "connector";
    return body ? { body, part, way: ways[way] } : [];
  });
  const side = ways[item(order, 0)[1]][2];
  return { camera: { toward: [1, -1, side], right: [-side, side, 2], isOpaque: true }, parts };
}

function inView({ toward: t, right: r }: Camera, vector: Vector): Pair {
  const up: Vector = [t[1] * r[2] - t[2] * r[1], t[2] * r[0] - t[0] * r[2], t[0] * r[1] - t[1] * r[0]];
  const along = (axis: Vector): number =>
    sum(axis.map((value, index) => value * item(vector, index))) / Math.hypot(...axis);
  return [along(r), along(up)];
}

interface Placed {
  readonly shift: Pair;
  /** Of its view, once shifted. */
  readonly low: Pair;
  readonly size: Pair;
}

/** Each part moves along its way, farther than the one before it, until its view is clear of all the others. */
function exploded({ camera, parts }: Explosion, views: readonly View[]): Placed[] {
  const gap = Math.max(...extentOfView(item(views, 0)).size) / 30;
  const travelled = new Map<Vector, number>();
  const placed: Placed[] = [];
  for (const [index, { way }] of parts.entries()) {
    const { low, size } = extentOfView(item(views, index));
    const [dx, dy] = inView(camera, way);
    const at = (length: number): Placed => ({
      shift: [dx * length, dy * length],
      low: [low[0] + dx * length, low[1] + dy * length],
      size,
    });
    const meets = (one: Placed, other: Placed): boolean =>
      [0, 1].every(
        (axis) =>
          item(one.low, axis) < item(other.low, axis) + item(other.size, axis) + gap &&
          item(other.low, axis) < item(one.low, axis) + item(one.size, axis) + gap,
      );
    let length = travelled.get(way) ?? 0;
    while (placed.some((other) => meets(at(length), other))) length += gap;
    travelled.set(way, length);
    placed.push(at(length));
  }
  return placed;
}

const BALLOON = 4;
/** The room for the view, between its lower left corner and this size. */
const CORNER: Pair = [20, 132];
const ROOM: Pair = [380, 128];

/** `views` are those of its parts from its camera. */
export function assemblyDrawing(layout: Layout, explosion: Explosion, views: readonly View[], stamp: Stamp): Sheet {
  const sheet = new Sheet(...A3);
  const { camera, parts } = explosion;
  const bill = billOfMaterials(layout);
  const placed = exploded(explosion, views);
  const lowest = (axis: number): number => Math.min(...placed.map(({ low }) => item(low, axis)));
  const extent = (axis: number): number =>
    Math.max(...placed.map(({ low, size }) => item(low, axis) + item(size, axis))) - lowest(axis);
  const scale = Math.min(ROOM[0] / extent(0), ROOM[1] / extent(1));
  const page = placement([lowest(0), lowest(1)], [CORNER[0] + (ROOM[0] - scale * extent(0)) / 2, CORNER[1]], scale);
  const tips = parts.map(({ body }, index) => {
    const view = item(views, index);
    const { shift } = item(placed, index);
    const place: Placement = ([x, y]) => page([x + shift[0], y + shift[1]]);
    sheet.add(onSheet(viewModel(view), place));
    // A fastener's axis leads to its hole in the first part.
    const [solid] = body.stock;
    if (solid?.kind === "turned")
      sheet.line("centre", place(inView(camera, solid.start)), page(inView(camera, solid.start)));
    return place(
      leastBy(
        view.visible.flatMap(({ points }) => points),
        ([, y]) => -y,
      ),
    );
  });
  const inOrder = tips
    .map((tip, index) => ({ tip, part: item(parts, index).part }))
    .sort((a, b) => a.tip[0] - b.tip[0]);
  const xs = spreadOut(
    inOrder.map(({ tip }) => tip[0]),
    2.6 * BALLOON,
  );
  const level = CORNER[1] + scale * extent(1) + 14;
  for (const [index, { tip, part }] of inOrder.entries()) {
    const x = item(xs, index);
    const foot: Pair = [x, level - BALLOON];
    sheet.circle("thin", [x, level], BALLOON);
    sheet.text(String(bill.findIndex(([name]) => name === part) + 1), [x, level], {
      align: "middle",
      textLayer: "BALLOONS",
    });
    sheet.line("thin", foot, tip);
    arrowhead(sheet, tip, foot);
  }
  // A board's order form is too long for a parts list.
  const rows = bill.map(([part, quantity, description], index) => {
    const isBoard = layout.boards.some(({ id }) => id === part);
    return [String(index + 1), part, String(quantity), isBoard ? `As ${part}.zip` : description];
  });
  const height = Math.min(6, 112 / (rows.length + 1));
  table(
    sheet,
    [MARGIN, MARGIN + height * (rows.length + 1)],
    [12, 40, 12, 166],
    [["Item", "Part", "Qty", "Description"], ...rows],
    height,
  );
  notes(sheet, [246, 118], 160, 62, [
    "One of each kind of part is shown. An item's number is its row in bom.csv.",
    "report.html gives the steps of assembly, in their order.",
  ]);
  frameAndTitle(
    sheet,
    {
      part: "assembly",
      material: "As the parts list",
      finish: "As the parts' drawings",
      tolerances: "As the parts' drawings",
      paper: "A3",
    },
    stamp,
  );
  return sheet;
}
