// The pictures of boards in a package are drawn by gerber-to-svg from the files that were written.
import gerberToSvg from "gerber-to-svg";
import { boardWith, type CopperLayer, type Layout, layerNamed, lineBoardOf } from "../../antenna/layout/model.ts";
import { slotsOf } from "../../antenna/network/feed.ts";
import type { LayerName } from "../../antenna/stack/arrangements.ts";
import { type Bounds, boundsOf, grown, mm, nm, sizeOf } from "../../base/geometry/point.ts";
import { tag } from "../../base/markup.ts";
import { decimal } from "../../base/numbers.ts";
import type { BoardId } from "../../schema/schema.ts";
import { copperRole, type FileRole, filetypeOf, type ImageFile } from "../formats/board-files.ts";

export type BoardImages = Readonly<Partial<Record<BoardId, readonly ImageFile[]>>>;

export function layerId(board: BoardId, role: FileRole): string {
  return `${board}-${role}`;
}

/** The image as a group with that id, in thousandths of a millimetre with y up, painted in `currentColor`. */
function layerGroup(file: ImageFile, id: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const filetype = filetypeOf(file.role);
    const converter = gerberToSvg(file.text, { id, filetype }, (error) => {
      if (error) return reject(error);
      const style = {
        fill: "currentColor",
        stroke: "currentColor",
        "stroke-width": 0,
        "stroke-linecap": "round",
        "stroke-linejoin": "round",
        "fill-rule": "evenodd",
      };
      const transform = converter.units === "in" ? "scale(25.4)" : undefined;
      resolve(converter.defs.join("") + tag("g", { id, transform, ...style }, converter.layer.join("")));
    });
  });
}

/** Definitions of every layer, for `useLayer` to refer to. */
export async function layerDefinitions(images: BoardImages): Promise<string> {
  const boards = Object.entries(images) as [BoardId, ImageFile[]][];
  const groups = await Promise.all(
    boards.flatMap(([board, files]) => files.map((file) => layerGroup(file, layerId(board, file.role)))),
  );
  return tag("defs", {}, groups);
}

export function useLayer(board: BoardId, role: FileRole, colour: string, opacity = 1): string {
  return tag("use", {
    href: `#${layerId(board, role)}`,
    color: colour,
    opacity,
    transform: "scale(0.001 -0.001)",
    "data-layer": layerId(board, role),
  });
}

export const INK = {
  copper: "#d99a5b",
  ground: "#4f6f8f",
  patch: "#2f7de1",
  hole: "#14181d",
  outline: "#9aa5b1",
  mask: "#2e9e5b",
  board: "#14181d",
} as const;

export function pictureBounds({ boards }: Layout): Bounds {
  return grown(boundsOf(boards.flatMap(({ outline }) => outline)), nm(2));
}

/** A picture in mm with y down, so that a point (x, y) of the design is at (x, −y). */
export function picture(bounds: Bounds, label: string, content: readonly string[]): string {
  const [x, y, width, height] = [mm(bounds.left), -mm(bounds.top), ...sizeOf(bounds)].map((value) => decimal(value));
  const backdrop = tag("rect", { x, y, width, height, fill: INK.board });
  return tag(
    "svg",
    { xmlns: "http://www.w3.org/2000/svg", viewBox: `${x} ${y} ${width} ${height}`, role: "img", "aria-label": label },
    [backdrop, ...content],
  );
}

/** A picture as a file of its own. */
export function standalonePicture(bounds: Bounds, label: string, content: readonly string[]): string {
  return `${picture(bounds, label, content).replace("<svg ", '<svg xmlns:xlink="http://www.w3.org/1999/xlink" ')}\n`;
}

export function holeLayers(images: BoardImages, board: BoardId): string[] {
  const drills = (images[board] ?? []).filter(({ role }) => filetypeOf(role) === "drill");
  // On a board without a plane, a dark hole would not show.
  const ink = images[board]?.some(({ role }) => role === "bottom_copper") ? INK.hole : INK.outline;
  return [...drills.map(({ role }) => useLayer(board, role, ink)), useLayer(board, "profile", INK.outline)];
}

/** Seen from the beam: the lines and any patches on other layers. The ground plane is a veil, on top if it has slots to show. */
export function stackLayers(layout: Layout, images: BoardImages): string[] {
  const { stack } = layout;
  const use = (layer: LayerName, colour: string, opacity?: number): string =>
    useLayer(boardWith(layout, layer).id, copperRole(layerNamed(layout, layer)), colour, opacity);
  const circuit = [
    use(stack.lines.layer, INK.copper),
    ...otherLayers(layout).map(({ name }) => use(name, INK.patch, 0.6)),
  ];
  const ground = use(stack.ground, "#ffffff", 0.22);
  const hasSlots = slotsOf(layout.elements).length > 0;
  return [...(hasSlots ? [...circuit, ground] : [ground, ...circuit]), ...holeLayers(images, lineBoardOf(layout).id)];
}

/** The layers besides the lines' and the ground plane, from the back to the front. */
export function otherLayers({ boards, stack }: Layout): CopperLayer[] {
  return boards
    .flatMap(({ layers }) => layers.toReversed())
    .filter(({ name }) => name !== stack.lines.layer && name !== stack.ground);
}
