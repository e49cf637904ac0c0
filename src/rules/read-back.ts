// Compares what the written bytes show with the model, before anything reaches the disk.

import { bareSides, copperRole, drillSets, type FileRole, filetypeOf, type ImageFile } from "../formats/board-files.ts";
import { Connectivity } from "../geometry/connectivity.ts";
import { paint } from "../geometry/paint.ts";
import { around, boundsOf, centreOf, distance, type Nm, type Point } from "../geometry/point.ts";
import { type Region, ringArea, ringOf, subtract, xor } from "../geometry/region.ts";
import { type Circle, outlined, sidesOf } from "../geometry/shape.ts";
import { SpatialIndex } from "../geometry/spatial-index.ts";
import { type Board, maskOn, SIDES } from "../layout/model.ts";
import { sum } from "../lists.ts";
import { type Located, ORIGIN, REPORT_IT } from "./finding.ts";
import { bondsOf, connectivityOf, netViolations } from "./nets.ts";
import { type Image, readImage } from "./read-image.ts";

/** A difference thinner than this is rounding. */
const HAIRLINE: Nm = 250;

function centresOf(region: Region): Point[] {
  return region.map((ring) => centreOf(boundsOf(ring)));
}

function differences(model: Region, read: Region): Point[] {
  const isReal = (ring: Region[number]): boolean =>
    (2 * ringArea(ring)) / sum(sidesOf(ring).map(([from, to]) => distance(from, to))) > HAIRLINE;
  return centresOf(xor(model, read).filter(isReal));
}

function holesIn({ strokes }: Image): Circle[] {
  return strokes.flatMap(({ shape }) => (shape.kind === "circle" ? [shape] : []));
}

/** The holes that have no twin within `slack` in the other list. */
function unmatched(model: readonly Circle[], read: readonly Circle[], slack: Nm): Point[] {
  const index = new SpatialIndex(read, ({ centre }) => around(centre, 0));
  const spare = new Set(read);
  const lost = model.filter(({ centre, diameter }) => {
    const twin = index
      .search(around(centre, 2 * slack))
      .find((hole) => spare.has(hole) && Math.abs(hole.diameter - diameter) <= slack);
    return !twin || !spare.delete(twin);
  });
  return [...lost, ...spare].map(({ centre }) => centre);
}

/** Half of the 0.0001 inch that a drill file in inches resolves. */
const INCH_ROUNDING: Nm = 1272;

/** The layers that a drill file says that its holes are plated between. */
function platedLayers({ layers }: Board, { text }: ImageFile): number[] {
  const [, first, last] = /TF\.FileFunction,Plated,(\d+),(\d+)/.exec(text) ?? [];
  return layers.flatMap(({ number }, index) => (number >= Number(first) && number <= Number(last) ? index : []));
}

export async function readBack(board: Board, files: readonly ImageFile[], drillFormat = "metric"): Promise<Located[]> {
  const images = new Map<FileRole, Image>();
  for (const { role, text } of files) images.set(role, await readImage(text, filetypeOf(role)));
  const image = (role: ImageFile["role"]): Image =>
    images.get(role) ?? { strokes: [], outlines: [], complaints: [], isInch: false };
  const faults = (subject: string, places: readonly Point[]): Located[] =>
    places.map((at) => ({ rule: "read-back", severity: "error", board: board.id, at, subject, remedy: [REPORT_IT] }));
  const painted = (role: FileRole): Region => paint(image(role).strokes);

  const copper = board.layers.map((layer) => painted(copperRole(layer)));
  const drills = files.filter(({ role }) => filetypeOf(role) === "drill");
  const joins = drills.flatMap((file) => {
    const layers = platedLayers(board, file);
    return holesIn(image(file.role)).map(({ centre }) => ({ at: centre, layers }));
  });
  const sets = drillSets(board);
  const connectivity = new Connectivity(copper, [...joins, ...bondsOf(board)]);
  const netFaults = netViolations(board, connectivity).map(({ at }) => at);
  // A short that the model has too is the design's fault, and its own rule reports it.
  const isOwnFault = netFaults.length === 0 || netFaults.length === netViolations(board, connectivityOf(board)).length;
  const slack = drillFormat === "inch" ? INCH_ROUNDING : 0;
  const unmasked = SIDES.filter((side) => !maskOn(board, side));
  const contours = [board.outline, ...(board.cutouts ?? [])];
  const profiles = image("profile").outlines.map((outline) => ringOf(outlined(outline)));
  return [
    ...[...images].flatMap(([role, { complaints }]) =>
      complaints.flatMap((complaint) => faults(`The ${role} file does not read cleanly: ${complaint}`, [ORIGIN])),
    ),
    ...[...images]
      .filter(([role, { isInch }]) => filetypeOf(role) === "drill" && isInch !== (drillFormat === "inch"))
      .flatMap(([role]) => faults(`The ${role} file is not in ${drillFormat === "inch" ? "inches" : "mm"}`, [ORIGIN])),
    ...unmasked
      .filter((side) => images.has(`${side}_mask`))
      .flatMap((side) =>
        faults(
          `The written ${side} mask is not wholly open`,
          centresOf(subtract([ringOf(outlined(board.outline))], painted(`${side}_mask`))),
        ),
      ),
    ...bareSides(board).flatMap((bare) =>
      faults(`The written ${bare.side} copper is not empty`, centresOf(painted(copperRole(bare)))),
    ),
    ...board.layers.flatMap((layer, index) => [
      ...faults(
        `The written ${layer.name} copper differs from the model`,
        differences(layer.copper, copper[index] ?? []),
      ),
      ...faults(
        `An outline is drawn on the ${layer.name} copper`,
        image(copperRole(layer)).outlines.flatMap((outline) => outline.slice(0, 1)),
      ),
    ]),
    ...board.masks.flatMap(({ side, openings }) =>
      faults(
        `The written ${side} mask differs from the model`,
        differences(paint(openings.map((shape) => ({ shape, polarity: "dark" }))), painted(`${side}_mask`)),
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
    ...[...new Set([...sets, ...drills].map(({ role }) => role))].flatMap((role) =>
      faults(
        `The written ${role} holes differ from the model`,
        unmatched(sets.find((set) => set.role === role)?.holes ?? [], holesIn(image(role)), slack),
      ),
    ),
    ...faults("The written files form other nets than the model", isOwnFault ? [] : netFaults),
  ];
}
