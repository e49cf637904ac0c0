import { housingOf } from "../../antenna/fixture/housing.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { covering, grown, nm } from "../../base/geometry/point.ts";
import { offset, type Region, union } from "../../base/geometry/region.ts";
import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { flatHeight, sceneFrom } from "./board-scene.ts";
import { solvedDrawing } from "./cropping.ts";
import { housingsAround, withConnector } from "./housings.ts";
import { boardBounds, type Scene, slabSpan, slabsOf } from "./scene.ts";
import { extentOf } from "./slices.ts";

/** The air before the antenna, and behind and beside a box, which little reaches; in wavelengths. */
const AIR = { open: 0.6, shaded: 0.35 };

/** Next to nothing gets behind a cover, so the model ends inside it, at most this many wavelengths deep. */
const INTO_COVER = 0.2;

/** Under and beside the lines and the patches. */
function currentCarrying({ antenna }: Layout, { sheets, patches }: Scene): Region {
  const lines = sheets.flatMap((sheet) => sheet.lines);
  return union(
    offset(lines, nm(2 * antenna.network.line_width)),
    offset(patches, nm(wavelength(antenna.frequency) / 8)),
  );
}

export function assembledScene(layout: Layout): Scene {
  const { antenna, launches } = layout;
  const boards = sceneFrom(antenna, solvedDrawing(layout));
  const housings = housingsAround(layout);
  const metal = housings.filter(({ dielectric }) => !dielectric).flatMap(({ stock }) => stock.map(extentOf));
  const plan = covering(boardBounds(boards), ...metal.map((extent) => extent.plan));
  const levels = [...slabsOf(boards).flatMap(slabSpan), ...metal.flatMap(({ z }) => z)];
  const radiates = boards.patches.length > 0;
  const air = (isOpen: boolean): Mm => wavelength(antenna.frequency) * (isOpen ? AIR.open : AIR.shaded);
  const front = air(radiates);
  const cover = housingOf(layout)
    .parts.find(({ name }) => name === "cover")
    ?.z.map((face) => flatHeight(layout.stack, face));
  const around = air(radiates && !cover);
  const back = cover
    ? Math.max(item(cover, 0), item(cover, 1) - INTO_COVER * wavelength(antenna.frequency))
    : Math.min(...levels) - around;
  return {
    ...boards,
    solids: [...boards.solids, ...housings],
    ports: boards.ports.map((port, index) =>
      item(launches, index).fitted ? withConnector(layout, item(launches, index), port) : port,
    ),
    room: {
      plan: grown(plan, nm(around)),
      z: [round(back, 6), round(Math.max(...levels) + front, 6)],
      endsInCover: cover !== undefined,
    },
    lossyArea: currentCarrying(layout, boards),
  };
}
