import makerjs from "makerjs";
import PDFDocument from "pdfkit";
import { item } from "../lists.ts";
import type { Pair } from "../solid/requests.ts";

/** Line widths in mm, and dash patterns. */
export const PENS = {
  hatch: { width: 0.13, dash: [] },
  thin: { width: 0.18, dash: [] },
  centre: { width: 0.18, dash: [6, 1.2, 0.6, 1.2] },
  hidden: { width: 0.22, dash: [1.6, 1] },
  visible: { width: 0.45, dash: [] },
} as const satisfies Record<string, { width: number; dash: readonly number[] }>;
export type Pen = keyof typeof PENS;

export interface Text {
  readonly text: string;
  /** The start of the baseline. */
  readonly at: Pair;
  /** The font's size in mm; capitals are 0.72 of it. */
  readonly size: number;
  readonly upright: boolean;
  readonly bold: boolean;
}

export interface TextStyle {
  readonly size?: number;
  readonly align?: "start" | "middle" | "end";
  /** Read from the right, along the y axis. */
  readonly upright?: boolean;
  readonly bold?: boolean;
}

export const TEXT_SIZE = 3.4;
export const CAP_HEIGHT = 0.72;

const metrics = new PDFDocument({ autoFirstPage: false });

/** The PDF's built-in fonts have Western European letters only. */
export function printable(text: string): string {
  return text.replace(/[^ -~\u00a0-\u00ff]/gu, "?");
}

export function textWidth(text: string, size: number, bold = false): number {
  return metrics
    .font(bold ? "Helvetica-Bold" : "Helvetica")
    .fontSize(size)
    .widthOfString(printable(text));
}

type Box = readonly [left: number, bottom: number, right: number, top: number];

function boxOf({ text, at: [x, y], size, upright, bold }: Text): Box {
  const width = textWidth(text, size, bold);
  return upright ? [x - size, y, x + 0.3 * size, y + width] : [x, y - 0.3 * size, x + width, y + size];
}

/** A page in mm with y up. Its lines are one Maker.js model for each pen. */
export class Sheet {
  readonly width: number;
  readonly height: number;
  readonly texts: Text[] = [];
  private readonly paths = new Map<Pen, makerjs.IPath[]>();

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
  }

  model(pen: Pen): makerjs.IModel {
    return { paths: Object.fromEntries((this.paths.get(pen) ?? []).entries()) };
  }

  add(pen: Pen, path: makerjs.IPath): void {
    if (!this.paths.has(pen)) this.paths.set(pen, []);
    if (makerjs.measure.pathLength(path) > 1e-3) this.paths.get(pen)?.push(path);
  }

  line(pen: Pen, ...points: readonly Pair[]): void {
    for (const [index, to] of points.slice(1).entries())
      this.add(pen, new makerjs.paths.Line([...item(points, index)], [...to]));
  }

  circle(pen: Pen, centre: Pair, radius: number): void {
    this.add(pen, new makerjs.paths.Circle([...centre], radius));
  }

  rectangle(pen: Pen, [x, y]: Pair, width: number, height: number): void {
    this.line(pen, [x, y], [x + width, y], [x + width, y + height], [x, y + height], [x, y]);
  }

  private laid(
    text: string,
    [x, y]: Pair,
    { size = TEXT_SIZE, align = "start", upright = false, bold = false }: TextStyle,
  ): Text {
    const back = { start: 0, middle: 0.5, end: 1 }[align] * textWidth(text, size, bold);
    const drop = (CAP_HEIGHT * size) / 2;
    return { text, size, upright, bold, at: upright ? [x + drop, y - back] : [x - back, y - drop] };
  }

  /** `at` is level with the middle of the capitals. */
  text(text: string, at: Pair, style: TextStyle = {}): void {
    if (text !== "") this.texts.push(this.laid(text, at, style));
  }

  /** Writes at the first of the places that is clear of text and lines; failing that, clear of text. */
  textInFreePlace(text: string, places: readonly Pair[], style: TextStyle): void {
    const clearOf =
      (boxes: readonly Box[]) =>
      (at: Pair): boolean => {
        const [left, bottom, right, top] = boxOf(this.laid(text, at, style));
        return boxes.every(([l, b, r, t]) => l > right || r < left || b > top || t < bottom);
      };
    const texts = this.texts.map(boxOf);
    const lines = [...this.paths.values()].flat().map((path): Box => {
      const { low, high } = makerjs.measure.pathExtents(path);
      return [low[0] ?? 0, low[1] ?? 0, high[0] ?? 0, high[1] ?? 0];
    });
    this.text(
      text,
      places.find(clearOf([...texts, ...lines])) ?? places.find(clearOf(texts)) ?? item(places, 0),
      style,
    );
  }
}
