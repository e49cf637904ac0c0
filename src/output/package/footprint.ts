import { layOut, planOf } from "../../antenna/fixture/mounting.ts";
import { withoutSetback } from "../../antenna/launches/launcher.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { withoutConnector } from "../../antenna/layout/antenna.ts";
import { circuitOf, feedVias } from "../../antenna/layout/boards.ts";
import { circuitOn, drawnElements, lineBoardOf, lineLayerOf, viasOf } from "../../antenna/layout/model.ts";
import { endsOnPads } from "../../antenna/network/array.ts";
import { portEdge } from "../../antenna/network/port-groups.ts";
import { nm } from "../../base/geometry/point.ts";
import { offset, subtract } from "../../base/geometry/region.ts";
import { extentOfContour } from "../../base/geometry/shape.ts";
import { isOwnBoard, NOTHING_PLACED } from "../../schema/schema-outline.ts";
import { hasSeveralNets, kicadFootprint, kicadSymbol, type Pattern } from "../formats/kicad-footprint.ts";
import { needsElements } from "../needs-elements.ts";
import type { Inspection } from "./inspect.ts";
import type { Output } from "./output.ts";

/** A lone board without a connector. Its lines run to the edge, where the user's tracks can reach them. */
function wholeBoard(antenna: Antenna): Pattern {
  const layout = layOut({
    ...antenna,
    launcher: withoutSetback(antenna.launcher),
    board: { ...antenna.board, holes: "none" },
  });
  const circuit = circuitOn(layout, layout.stack.lines.layer);
  const pour = subtract(lineLayerOf(layout).copper, offset(circuit, nm(0.001)));
  return {
    ...layout,
    elements: drawnElements(layout),
    area: layout.frame.body,
    pour,
    vias: viasOf(lineBoardOf(layout)),
  };
}

/** The elements and their network, with a plain line to the edge of the least board that they need. */
function copperAlone(antenna: Antenna): Pattern {
  const { stack } = antenna;
  const {
    frame,
    feeds,
    dummies = [],
  } = planOf({
    ...withoutConnector(antenna),
    board: { ...antenna.board, width: 0, height: 0, holes: "none", tongue: false },
    fixture: { ...antenna.fixture, enabled: false, board_clearance: 0, board_corner_radius: 0, ledge_length: 0.005 },
  });
  const area = extentOfContour(frame.outline);
  const all = [...feeds, ...dummies];
  const elements = all.flatMap((feed) => feed.elements);
  return { antenna, stack, feeds, elements, circuit: circuitOf(all), area, pour: [], vias: feedVias(all) };
}

/** The board that takes the footprint has an outline and holes of its own. */
function offOwnBoard(antenna: Antenna): Antenna {
  if (!isOwnBoard(antenna.board)) return antenna;
  const usualEdge = antenna.stack.boards.length > 1 ? "bottom" : portEdge(antenna);
  const feedEdge = endsOnPads(antenna) ? antenna.feedEdge : usualEdge;
  return { ...antenna, feedEdge, board: { ...antenna.board, ...NOTHING_PLACED, width: 0, height: 0 } };
}

export const footprintOutputs = needsElements(({ layout, stamp }: Inspection): Output[] => {
  const isAsDrawn =
    !layout.antenna.launcher.hasConnector && layout.boards.length === 1 && layout.frame.tongues.length === 0;
  const pattern = (isAsDrawn ? wholeBoard : copperAlone)(
    offOwnBoard({ ...layout.antenna, board: { ...layout.antenna.board, tuning_pads: "none" } }),
  );
  const library = (name: string, kicad: 6 | 7): Output => [
    `kicad/${name}.pretty/${stamp.stem}.kicad_mod`,
    kicadFootprint(pattern, stamp, kicad),
  ];
  return [
    library(stamp.stem, 6),
    ...(hasSeveralNets(pattern) ? [library(`${stamp.stem}-kicad7`, 7)] : []),
    [`kicad/${stamp.stem}.kicad_sym`, kicadSymbol(pattern, stamp)],
  ];
});
