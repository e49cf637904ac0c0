// From drawn boards to the slabs, posts and flat sheets of a scene.

import type { Design } from "../design/schema.ts";
import { mediumOf } from "../elements/chosen.ts";
import { mm } from "../geometry/point.ts";
import type { Region } from "../geometry/region.ts";
import { groundVias } from "../layout/boards.ts";
import { patchesOf, slotsOf } from "../layout/feed.ts";
import { contactWidth } from "../layout/launch.ts";
import { circuitOn, drawnElements, type Layout, layerNamed, outlineRegion, viasOf } from "../layout/model.ts";
import type { Mm } from "../lengths.ts";
import { item, sum } from "../lists.ts";
import { round } from "../numbers.ts";
import type { Port, Via } from "../parts/part.ts";
import { analyseLine } from "../rf/microstrip.ts";
import type { LayerName } from "../stack/arrangements.ts";
import { type BoardStack, coppersOf, dielectricsOf, heightOf, type StackUp } from "../stack/stack.ts";
import type { Post, Scene, ScenePort, Slab } from "./scene.ts";

/** What a scene is made from: a layout's boards, or a piece's. */
export interface Drawing extends Pick<Layout, "stack" | "circuit" | "elements"> {
  /** From the back to the front. */
  readonly boards: readonly (BoardStack & { readonly area: Region })[];
  readonly copperOn: (layer: LayerName) => Region;
  readonly vias: readonly Via[];
  readonly ports: readonly (Port & Pick<ScenePort, "boardWidth">)[];
}

/** What a height becomes once all copper is flat. */
export function flatHeight({ boards }: StackUp, low: Mm): Mm {
  const coppers = boards.flatMap(coppersOf);
  const between = coppers.filter(({ z }) => z[0] >= Math.min(low, 0) && z[1] <= Math.max(low, 0));
  return round(low - Math.sign(low) * sum(between.map(({ thickness }) => thickness)), 6);
}

export function sceneFrom(design: Design, drawing: Drawing): Scene {
  const { stack, boards, elements, copperOn } = drawing;
  const levelOf = (layer: LayerName): Mm => flatHeight(stack, heightOf(stack, layer)[0]);
  const slabs = boards.flatMap((board) =>
    dielectricsOf(board).map(
      ({ laminate, thickness, z }, index): Slab => ({
        kind: "slab",
        name: `${board.id.replace("-board", "")}_laminate${index > 0 ? `_${index + 1}` : ""}`,
        outline: board.area,
        base: flatHeight(stack, z[0]),
        thickness,
        permittivity: laminate.permittivity,
        lossTangent: laminate.loss_tangent,
      }),
    ),
  );
  const posts = drawing.vias.map(
    ({ centre, diameter, from, to }): Post => ({ kind: "post", centre, diameter, z: [levelOf(to), levelOf(from)] }),
  );
  const sheets = boards.flatMap(coppersOf).map(({ name }) => ({
    z: levelOf(name),
    copper: copperOn(name),
    lines: circuitOn(drawing, name, "lines"),
    islands: circuitOn(drawing, name, "island"),
    slots: slotsOf(elements, name),
  }));
  const { impedance, guidedWavelength } = analyseLine(mm(item(drawing.ports, 0).width), mediumOf(design));
  return {
    frequency: design.frequency,
    line: { impedance, guidedWavelength },
    solids: [...slabs, ...posts],
    sheets,
    ports: drawing.ports.map(({ layer, reference, ...port }) => ({
      ...port,
      z: levelOf(layer),
      groundZ: levelOf(reference),
    })),
    patches: patchesOf(elements),
    polarization: design.array.polarization,
  };
}

/** The same layers that go into the Gerbers. */
export function drawingOf(layout: Layout): Drawing {
  const { design, stack, boards, launches } = layout;
  return {
    ...layout,
    elements: drawnElements(layout),
    boards: boards.map((board) => ({ ...board, area: outlineRegion(board) })),
    copperOn: (layer) => layerNamed(layout, layer).copper,
    // Without vias, a post stands in for each leg of the connector.
    vias: boards.flatMap((board) => [...viasOf(board), ...groundVias(stack, design.ground, board.bonds)]),
    ports: launches.map((launch) => ({ ...launch.port, boardWidth: contactWidth(launch) })),
  };
}
