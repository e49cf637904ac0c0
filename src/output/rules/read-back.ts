// Compares what the written bytes show with the model, before anything reaches the disk.

import {
  type Board,
  type CopperLayer,
  type MaskLayer,
  maskOn,
  pastesOf,
  profileOf,
  SIDES,
} from "../../antenna/layout/model.ts";
import { Connectivity, type Join } from "../../base/geometry/connectivity.ts";
import { paint, type Stroke } from "../../base/geometry/paint.ts";
import { around, boundsOf, centreOf, distance, type Nm, type Point } from "../../base/geometry/point.ts";
import { type Region, ringArea, ringOf, subtract, xor } from "../../base/geometry/region.ts";
import { type Circle, isSameShape, outlined, sidesOf } from "../../base/geometry/shape.ts";
import { SpatialIndex } from "../../base/geometry/spatial-index.ts";
import { isSame, item, sum } from "../../base/lists.ts";
import { bareSides, copperRole, drillSets, type FileRole, filetypeOf, type ImageFile } from "../formats/board-files.ts";
import { type Located, ORIGIN, REPORT_IT } from "./finding.ts";
import { bondsOf, connectivityOf, netViolations, viaJoinsOf } from "./nets.ts";
import { type Image, readImage } from "./read-image.ts";

/** A difference thinner than this is rounding. */
const HAIRLINE: Nm = 250;

function centresOf(region: Region): Point[] {
  return region.map((ring) => centreOf(boundsOf(ring)));
}

function differences(model: Region, read: Region): Point[] {
  const isReal = (ring: Region[number]): boolean =>
    (2 * ringArea(ring)) / sum(sidesOf(ring).map(([from, to]) => distance(from, to))) > HAIRLINE;
  return model === read ? [] : centresOf(xor(model, read).filter(isReal));
}

/** The very same strokes paint the very same copper, which then need not be painted again. */
function copperOf({ strokes }: Image, layer: CopperLayer): Region {
  const isAsDrawn = ({ shape, polarity }: Stroke, index: number): boolean =>
    polarity === item(strokes, index).polarity && isSameShape(shape, item(strokes, index).shape);
  return strokes.length === layer.features.length && layer.features.every(isAsDrawn) ? layer.copper : paint(strokes);
}

/** Where the files form other nets than the model. A short that the model has too is the design's fault, and its own rule reports it. */
function netFaults(board: Board, copper: readonly Region[], joins: readonly Join[]): Point[] {
  const keysOf = (list: readonly Join[]): string[] =>
    list
      .filter(({ layers }) => layers.length > 0)
      .map(({ at, layers }) => `${at.x} ${at.y} ${layers}`)
      .sort();
  if (
    board.layers.every((layer, index) => layer.copper === copper[index]) &&
    isSame(keysOf(joins), keysOf(viaJoinsOf(board)))
  )
    return [];
  const faults = netViolations(board, new Connectivity(copper, [...joins, ...bondsOf(board)])).map(({ at }) => at);
  return faults.length === 0 || faults.length === netViolations(board, connectivityOf(board)).length ? [] : faults;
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
  const stencilFaults = ({ side, openings }: MaskLayer, kind: "mask" | "paste"): Located[] =>
    faults(
      `The written ${side} ${kind} differs from the model`,
      differences(paint(openings.map((shape) => ({ shape, polarity: "dark" }))), painted(`${side}_${kind}`)),
    );

  const copper = board.layers.map((layer) => copperOf(image(copperRole(layer)), layer));
  const drills = files.filter(({ role }) => filetypeOf(role) === "drill");
  const joins = drills.flatMap((file) => {
    const layers = platedLayers(board, file);
    return holesIn(image(file.role)).map(({ centre }) => ({ at: centre, layers }));
  });
  const sets = drillSets(board);
  const slack = drillFormat === "inch" ? INCH_ROUNDING : 0;
  const unmasked = SIDES.filter((side) => !maskOn(board, side));
  const contours = profileOf(board);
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
    ...board.masks.flatMap((mask) => stencilFaults(mask, "mask")),
    ...pastesOf(board).flatMap((paste) => stencilFaults(paste, "paste")),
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
    ...faults("The written files form other nets than the model", netFaults(board, copper, joins)),
  ];
}
