// Compares what the written bytes show with the model, before anything reaches the disk.
import { filetypeOf, type ImageFile } from "../formats/board-files.ts";
import { Connectivity } from "../geometry/connectivity.ts";
import { paint } from "../geometry/paint.ts";
import { boundsOf, centreOf, distance, type Point } from "../geometry/point.ts";
import { type Region, ringArea, ringOf, xor } from "../geometry/region.ts";
import { type Circle, outlined, sidesOf } from "../geometry/shape.ts";
import { type Board, unplatedHolesOf, viasOf } from "../layout/model.ts";
import { sum } from "../lists.ts";
import { ORIGIN, type Violation } from "./finding.ts";
import { connectivityOf, netViolations } from "./nets.ts";
import { type Image, readImage } from "./read-image.ts";

/** A difference thinner than this, in nm, is rounding. */
const HAIRLINE = 250;

function differences(model: Region, read: Region): Point[] {
  const isReal = (ring: Region[number]): boolean =>
    (2 * ringArea(ring)) / sum(sidesOf(ring).map(([from, to]) => distance(from, to))) > HAIRLINE;
  return xor(model, read)
    .filter(isReal)
    .map((ring) => centreOf(boundsOf(ring)));
}

function holesIn({ strokes }: Image): Circle[] {
  return strokes.flatMap(({ shape }) => (shape.kind === "circle" ? [shape] : []));
}

function unmatched(model: readonly Circle[], read: readonly Circle[]): Point[] {
  const balance = new Map<string, { at: Point; count: number }>();
  for (const [holes, sign] of [
    [model, 1],
    [read, -1],
  ] as const) {
    for (const { centre, diameter } of holes) {
      const key = `${centre.x} ${centre.y} ${diameter}`;
      balance.set(key, { at: centre, count: (balance.get(key)?.count ?? 0) + sign });
    }
  }
  return [...balance.values()].filter(({ count }) => count !== 0).map(({ at }) => at);
}

export async function readBack(board: Board, files: readonly ImageFile[]): Promise<Violation[]> {
  const images = new Map<string, Image>();
  for (const { role, text } of files) images.set(role, await readImage(text, filetypeOf(role)));
  const image = (role: ImageFile["role"]): Image => images.get(role) ?? { strokes: [], outlines: [], complaints: [] };
  const faults = (subject: string, places: readonly Point[]): Violation[] =>
    places.map((at) => ({
      rule: "read-back",
      severity: "error",
      board: board.id,
      at,
      subject,
      remedy: "This is a fault in patchfab, not in the design; please report it with the design file.",
    }));

  const copper = board.layers.map(({ side }) => paint(image(`${side}_copper`).strokes));
  const connectivity = new Connectivity(
    copper,
    holesIn(image("plated")).map(({ centre }) => centre),
  );
  const netFaults = netViolations(board, connectivity);
  const contours = [board.outline, ...(board.cutouts ?? [])];
  const profiles = image("profile").outlines.map((outline) => ringOf(outlined(outline)));
  return [
    ...[...images].flatMap(([role, { complaints }]) =>
      complaints.flatMap((complaint) => faults(`The ${role} file does not read cleanly: ${complaint}`, [ORIGIN])),
    ),
    ...board.layers.flatMap((layer, index) => [
      ...faults(
        `The written ${layer.name} copper differs from the model`,
        differences(layer.copper, copper[index] ?? []),
      ),
      ...faults(
        `An outline is drawn on the ${layer.name} copper`,
        image(`${layer.side}_copper`).outlines.flatMap((outline) => outline.slice(0, 1)),
      ),
    ]),
    ...board.masks.flatMap(({ side, openings }) =>
      faults(
        `The written ${side} mask differs from the model`,
        differences(
          paint(openings.map((shape) => ({ shape, polarity: "dark" }))),
          paint(image(`${side}_mask`).strokes),
        ),
      ),
    ),
    ...faults(
      "The written profile differs from the model",
      profiles.length === contours.length
        ? contours.flatMap((contour, index) =>
            differences([ringOf(outlined(contour))], profiles.slice(index, index + 1)),
          )
        : [ORIGIN],
    ),
    ...faults("The written plated holes differ from the model", unmatched(viasOf(board), holesIn(image("plated")))),
    ...faults(
      "The written unplated holes differ from the model",
      unmatched(unplatedHolesOf(board), holesIn(image("unplated"))),
    ),
    // A short that the model has too is the design's fault, and its own rule reports it.
    ...(netFaults.length === 0 || netFaults.length === netViolations(board, connectivityOf(board)).length
      ? []
      : faults(
          "The written files form other nets than the model",
          netFaults.map(({ at }) => at),
        )),
  ];
}
