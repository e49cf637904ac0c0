import makerjs from "makerjs";
import PDFDocument from "pdfkit";
import type { Pair } from "../../antenna/solid/requests.ts";
import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { romanized } from "../../base/romanized.ts";

/** Line widths in mm, and dash patterns. */
export const PENS = {
  hatch: { width: 0.13, dash: [] },
  thin: { width: 0.18, dash: [] },
  centre: { width: 0.18, dash: [6, 1.2, 0.6, 1.2] },
  hidden: { width: 0.22, dash: [1.6, 1] },
  visible: { width: 0.45, dash: [] },
} as const satisfies Record<string, { width: number; dash: readonly number[] }>;
export type Pen = keyof typeof PENS;

/** A caption whose anchor is its baseline. */
export interface Lettering extends makerjs.IModel {
  readonly caption: makerjs.ICaption;
  /** The font's size; capitals are 0.72 of it. */
  readonly size: Mm;
  readonly bold: boolean;
  /** In a DXF file, where it is not among the other texts. */
  readonly textLayer?: string;
}

export interface TextStyle {
  readonly size?: number;
  readonly align?: "start" | "middle" | "end";
  /** Read from the right, along the y axis. */
  readonly vertical?: boolean;
  readonly bold?: boolean;
  readonly textLayer?: string;
}

/** A text, and the places where it may stand, the best first. */
export interface Label {
  readonly text: string;
  readonly places: readonly Pair[];
}

export const TEXT_SIZE = 3.4;
export const CAP_HEIGHT = 0.72;

const metrics = new PDFDocument({ autoFirstPage: false });

/** As the PDF has it, whose built-in fonts have Western European letters only. */
export function textWidth(text: string, size: number, bold = false): number {
  return metrics
    .font(bold ? "Helvetica-Bold" : "Helvetica")
    .fontSize(size)
    .widthOfString(romanized(text));
}

function extentsOf({ caption: { anchor }, size }: Lettering): makerjs.IMeasure {
  const above = makerjs.point.fromPolar(makerjs.angle.toRadians(makerjs.angle.ofLineInDegrees(anchor) + 90), size);
  const low = makerjs.point.add(anchor.origin, makerjs.point.scale(above, -0.3));
  return makerjs.measure.pathExtents(new makerjs.paths.Line(low, makerjs.point.add(anchor.end, above)));
}

/** `at` is level with the middle of the capitals. */
function lettering(
  text: string,
  [x, y]: Pair,
  { size = TEXT_SIZE, align = "start", vertical = false, bold = false, textLayer }: TextStyle,
): Lettering {
  const width = textWidth(text, size, bold);
  const back = { start: 0, middle: 0.5, end: 1 }[align] * width;
  const drop = (CAP_HEIGHT * size) / 2;
  const start = vertical ? [x + drop, y - back] : [x - back, y - drop];
  const anchor = new makerjs.paths.Line(start, makerjs.point.add(start, vertical ? [0, width] : [width, 0]));
  return { caption: { text, anchor }, size, bold, textLayer };
}

export function polyline(points: readonly Pair[]): makerjs.IModel {
  return new makerjs.models.ConnectTheDots(
    false,
    points.map((at) => [...at]),
  );
}

/** Models in the order in which they are drawn. */
export function group(models: readonly makerjs.IModel[], pen?: Pen): makerjs.IModel {
  return { layer: pen, models: Object.fromEntries(models.entries()) };
}

/** A page as a Maker.js model, with y up. Each pen is a layer, and each text a caption. */
export class Sheet implements makerjs.IModel {
  readonly units = makerjs.unitType.Millimeter;
  readonly models: makerjs.IModelMap = {};
  readonly width: Mm;
  readonly height: Mm;
  private count = 0;

  constructor(width: Mm, height: Mm) {
    this.width = width;
    this.height = height;
  }

  add(model: makerjs.IModel, pen?: Pen): void {
    this.models[this.count++] = makerjs.model.originate(pen ? makerjs.model.layer(model, pen) : model);
  }

  line(pen: Pen, ...points: readonly Pair[]): void {
    this.add(polyline(points), pen);
  }

  circle(pen: Pen, centre: Pair, radius: Mm): void {
    this.add(new makerjs.models.Holes(radius, [[...centre]]), pen);
  }

  rectangle(pen: Pen, corner: Pair, width: Mm, height: Mm): void {
    this.add(makerjs.model.move(new makerjs.models.Rectangle(width, height), [...corner]), pen);
  }

  /** `at` is level with the middle of the capitals. */
  text(text: string, at: Pair, style: TextStyle = {}): void {
    if (text !== "") this.add(lettering(text, at, style));
  }

  /** Writes each text at the first of its places that is clear of text and lines; failing that, clear of text. */
  textInFreePlaces(labels: readonly Label[], style: TextStyle): void {
    const texts = letteringOf(this).map(extentsOf);
    const lines = [...pathsByPen(this).values()].flat().map((path) => makerjs.measure.pathExtents(path));
    for (const { text, places } of labels) {
      const candidates = places.map((at) => lettering(text, at, style));
      const firstClearOf = (taken: readonly makerjs.IMeasure[]): Lettering | undefined =>
        candidates.find((candidate) => {
          const extents = extentsOf(candidate);
          return taken.every((other) => !makerjs.measure.isMeasurementOverlapping(extents, other));
        });
      const chosen = firstClearOf([...texts, ...lines]) ?? firstClearOf(texts) ?? item(candidates, 0);
      texts.push(extentsOf(chosen));
      this.add(chosen);
    }
  }
}

export function letteringOf({ models }: Sheet): Lettering[] {
  return Object.values(models).filter((model): model is Lettering => model.caption !== undefined);
}

/** Every pen's paths, less those too short to print. */
export function pathsByPen(sheet: Sheet): Map<Pen, makerjs.IPath[]> {
  const paths = new Map((Object.keys(PENS) as Pen[]).map((pen) => [pen, [] as makerjs.IPath[]]));
  makerjs.model.walk(sheet, {
    onPath({ layer, pathContext }): void {
      if (makerjs.measure.pathLength(pathContext) > 1e-3) paths.get(layer as Pen)?.push(pathContext);
    },
  });
  return paths;
}
