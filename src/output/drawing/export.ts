import makerjs from "makerjs";
import PDFDocument from "pdfkit";
import type { Pair } from "../../antenna/solid/requests.ts";
import { item } from "../../base/lists.ts";
import { escaped, tag } from "../../base/markup.ts";
import { decimal, round } from "../../base/numbers.ts";
import { PRODUCT } from "../../base/product.ts";
import { romanized } from "../../base/romanized.ts";
import type { FabRules } from "../../schema/schema.ts";
import { dxfText, newDxf } from "../formats/dxf.ts";
import { hexEscaped, type Stamp, stampLines } from "../formats/stamp.ts";
import type { Lettering } from "./sheet.ts";
import { CAP_HEIGHT, letteringOf, PENS, pathsByPen, type Sheet } from "./sheet.ts";

const POINTS_PER_MM = 72 / 25.4;

/** SVG path data, with y down from the sheet's top edge. */
function pathData(sheet: Sheet, paths: readonly makerjs.IPath[]): string {
  return paths.map((path) => makerjs.exporter.pathToSVGPathData(path, [0, 0], [0, sheet.height], 0.001)).join(" ");
}

interface PlacedText extends Pick<Lettering, "size" | "bold" | "textLayer"> {
  readonly text: string;
  /** The start of its baseline. */
  readonly at: Pair;
  /** Whether it reads upward. */
  readonly vertical: boolean;
}

function textsOf(sheet: Sheet): PlacedText[] {
  return letteringOf(sheet).map(({ caption: { text, anchor }, size, bold, textLayer }) => {
    const at: Pair = [anchor.origin[0] ?? 0, anchor.origin[1] ?? 0];
    return { text, at, size, bold, textLayer, vertical: makerjs.angle.ofLineInDegrees(anchor) > 45 };
  });
}

function svgGroups(sheet: Sheet): string[] {
  const { height } = sheet;
  const lines = [...pathsByPen(sheet)].map(([pen, paths]) =>
    tag("path", {
      class: pen,
      d: pathData(sheet, paths),
      "stroke-width": PENS[pen].width,
      "stroke-dasharray": PENS[pen].dash.join(" ") || undefined,
    }),
  );
  const texts = textsOf(sheet).map(({ text, at: [x, y], size, vertical, bold }) => {
    const transform = `translate(${decimal(x)} ${decimal(height - y)})${vertical ? " rotate(-90)" : ""}`;
    return tag(
      "text",
      { transform, "font-size": decimal(size), "font-weight": bold ? "bold" : undefined },
      escaped(text),
    );
  });
  return [
    tag("g", { fill: "none", stroke: "black", "stroke-linecap": "round" }, lines),
    tag("g", { "font-family": "Helvetica, Arial, sans-serif" }, texts),
  ];
}

/** Sheets of one size, each below the one before. */
export function sheetsSvg(sheets: readonly Sheet[]): string {
  const { width, height: ofEach } = item(sheets, 0);
  const height = sheets.length * ofEach;
  const size = { width: `${width}mm`, height: `${height}mm`, viewBox: `0 0 ${width} ${height}` };
  const page = tag("svg", { xmlns: "http://www.w3.org/2000/svg", ...size }, [
    tag("rect", { width, height, fill: "white" }),
    ...sheets.map((sheet, index) => tag("g", { transform: `translate(0 ${index * ofEach})` }, svgGroups(sheet))),
  ]);
  return `${page}\n`;
}

/** One page, which `draw` fills in mm from its top left corner. */
export async function pagePdf(
  [width, height]: Pair,
  title: string,
  draw: (pdf: PDFKit.PDFDocument) => void,
): Promise<Uint8Array> {
  // A fixed date keeps the bytes the same.
  const info = { Title: title, Creator: PRODUCT.name, CreationDate: new Date(0) };
  const pdf = new PDFDocument({ size: [width * POINTS_PER_MM, height * POINTS_PER_MM], margin: 0, info });
  draw(pdf.scale(POINTS_PER_MM));
  pdf.end();
  const chunks: Buffer[] = [];
  for await (const chunk of pdf) chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks);
}

/** A page for each of these sheets of one size. */
export function sheetsPdf(sheets: readonly Sheet[], title: string): Promise<Uint8Array> {
  const { width, height } = item(sheets, 0);
  return pagePdf([width, height], title, (pdf) => {
    for (const [index, sheet] of sheets.entries())
      drawSheet(index > 0 ? pdf.addPage().scale(POINTS_PER_MM) : pdf, sheet);
  });
}

function drawSheet(pdf: PDFKit.PDFDocument, sheet: Sheet): void {
  pdf.lineCap("round");
  for (const [pen, paths] of pathsByPen(sheet)) {
    if (paths.length === 0) continue;
    pdf.addContent(`[${PENS[pen].dash.join(" ")}] 0 d`).lineWidth(PENS[pen].width);
    // A board has thousands of holes, which pdfkit draws faster as circles than from path data.
    const circles = paths.filter((path) => path.type === makerjs.pathType.Circle) as makerjs.IPathCircle[];
    for (const { origin, radius } of circles) pdf.circle(origin[0] ?? 0, sheet.height - (origin[1] ?? 0), radius);
    const others = paths.filter((path) => path.type !== makerjs.pathType.Circle);
    pdf.path(pathData(sheet, others)).stroke();
  }
  for (const { text, at, size, vertical, bold } of textsOf(sheet)) {
    const font = bold ? "Helvetica-Bold" : "Helvetica";
    const turn = vertical ? -90 : 0;
    pdf.save().translate(at[0], sheet.height - at[1]);
    pdf.rotate(turn).font(font).fontSize(size);
    pdf.text(romanized(text), 0, 0, { lineBreak: false, baseline: "alphabetic" }).restore();
  }
}

/** Sheets of one size, each below the one before. */
export function sheetsDxf(sheets: readonly Sheet[], stamp: Stamp, rules: FabRules): string {
  const drawing = newDxf(rules);
  for (const [pen, { dash }] of Object.entries(PENS)) {
    const name = pen.toUpperCase();
    const pattern = dash.map((length, index) => (index % 2 === 0 ? length : -length));
    if (dash.length > 0) drawing.addLineType(name, pen, pattern);
    drawing.addLayer(name, pen === "visible" ? 7 : 8, dash.length > 0 ? name : "CONTINUOUS");
  }
  for (const name of new Set(sheets.flatMap(textsOf).map(({ textLayer = "TEXT" }) => textLayer)))
    drawing.addLayer(name, 7, "CONTINUOUS");
  for (const [index, sheet] of sheets.entries()) {
    const placed = ([x = 0, y = 0]: readonly number[]): [number, number] => [
      round(x, 5),
      round(y - index * sheet.height, 5),
    ];
    for (const [pen, paths] of pathsByPen(sheet)) {
      drawing.setActiveLayer(pen.toUpperCase());
      for (const path of paths) {
        const origin = placed(path.origin as number[]);
        const { radius, startAngle, endAngle } = path as makerjs.IPathArc;
        if (makerjs.isPathLine(path))
          drawing.drawLine(...origin, ...placed((path as makerjs.IPathLine).end as number[]));
        else if (makerjs.isPathArc(path))
          drawing.drawArc(...origin, round(radius, 5), round(startAngle, 5), round(endAngle, 5));
        else drawing.drawCircle(...origin, round(radius, 5));
      }
    }
    for (const { text, at, size, vertical, textLayer = "TEXT" } of textsOf(sheet)) {
      // Readers garble raw UTF-8, and take %, ^ and \ for control codes.
      const safe = hexEscaped(text, /[^ -~]|[%^\\]/g, "\\U+");
      drawing.setActiveLayer(textLayer).drawText(...placed(at), round(CAP_HEIGHT * size, 3), vertical ? 90 : 0, safe);
    }
  }
  // The default font is much wider than the one that the sheet was laid out for.
  return dxfText(drawing, stampLines(stamp)).replace("\n3\ntxt\n", "\n3\narial.ttf\n");
}
