// A layer's copper in black at its true size, to print as a film or for toner transfer.

import type { Board, CopperLayer } from "../../antenna/layout/model.ts";
import { boardName, layersSpanned, outlineRegion, unplatedHolesOf, viasOf } from "../../antenna/layout/model.ts";
import type { Pair } from "../../antenna/solid/requests.ts";
import type { Point } from "../../base/geometry/point.ts";
import { mm, nm, sizeOf } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { offset } from "../../base/geometry/region.ts";
import { extentOfContour } from "../../base/geometry/shape.ts";
import type { Mm } from "../../base/lengths.ts";
import { item, range } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import type { Stamp } from "../formats/stamp.ts";
import { stampLines } from "../formats/stamp.ts";
import { pagePdf } from "./export.ts";

/** A4 and A3, upright and on their sides. A larger board gets a page of its own size. */
const PAGES: readonly Pair[] = [
  [210, 297],
  [297, 210],
  [297, 420],
  [420, 297],
];
const MARGIN: Mm = 15;
/** Under the board, for the scale bar and the legend; and beside it, for the other bar. */
const LEGEND = { height: 30, width: 10 };
/** Printers scale the two directions differently, so each has a bar. */
const BAR: Mm = 100;
/** The dot that is etched in a hole's middle, to start the drill. */
const CENTRE_MARK: Mm = 0.4;

function pageFor([width, height]: Pair): Pair {
  const needed: Pair = [
    Math.max(width, BAR + 60) + LEGEND.width + 2 * MARGIN,
    Math.max(height, BAR) + LEGEND.height + 2 * MARGIN,
  ];
  return PAGES.find((page) => page.every((side, index) => side >= item(needed, index))) ?? needed;
}

/** In steps of 10 mm, black and white by turns. `place` takes the distances along and across it. */
function drawBar(pdf: PDFKit.PDFDocument, place: (along: Mm, across: Mm) => [Mm, Mm]): void {
  for (const step of range(BAR / 10)) {
    const low = step % 2;
    pdf.polygon(
      place(10 * step, low),
      place(10 * step + 10, low),
      place(10 * step + 10, low + 1),
      place(10 * step, low + 1),
    );
  }
  pdf.fill("black");
}

/** The plain one is seen from the top, as the Gerbers are. `board` has the etch compensation. */
export function artworkPdf(board: Board, layer: CopperLayer, isMirrored: boolean, stamp: Stamp): Promise<Uint8Array> {
  const bounds = extentOfContour(board.outline);
  const size = sizeOf(bounds);
  const onPage = ({ x, y }: Point): [Mm, Mm] => [
    MARGIN + LEGEND.width + mm(isMirrored ? bounds.right - x : x - bounds.left),
    MARGIN + mm(bounds.top - y),
  ];
  const pathOf = (region: Region): string =>
    region
      .map(
        (ring) =>
          `M${ring
            .map((at) =>
              onPage(at)
                .map((value) => decimal(value, 4))
                .join(" "),
            )
            .join("L")}Z`,
      )
      .join("");
  const view = isMirrored ? "MIRRORED, as seen from the bottom" : "plain, as seen from the top";
  // Toner goes against the copper, so a face takes the print that reads backward from that face.
  const isForTransfer = isMirrored === (layer.side === "top");
  const legend = [
    `${boardName(board)}, ${layer.side} copper (${layer.name}): ${view}. Black is copper.`,
    `${isForTransfer ? "Lay the printed side on the copper." : "This is how the etched side looks."} Print at 100 %: each bar must measure ${BAR} mm.`,
    ...stampLines(stamp),
  ];
  return pagePdf(pageFor(size), `${stamp.name} ${layer.name}`, (pdf) => {
    pdf.path(pathOf(layer.copper)).fill("black", "even-odd");
    for (const { centre } of viasOf(board).filter((via) => layersSpanned(board.layers, via).includes(layer)))
      pdf.circle(...onPage(centre), CENTRE_MARK / 2).fill("white");
    for (const { centre } of unplatedHolesOf(board))
      pdf
        .circle(...onPage(centre), CENTRE_MARK / 2)
        .lineWidth(0.1)
        .stroke();
    // The cutting line lies outside the board, so that it adds no copper to it.
    pdf
      .path(pathOf(offset(outlineRegion(board), nm(0.2))))
      .lineWidth(0.1)
      .stroke();
    const below = MARGIN + Math.max(size[1], BAR) + 6;
    drawBar(pdf, (along, across) => [MARGIN + LEGEND.width + along, below + across]);
    drawBar(pdf, (along, across) => [MARGIN + across, MARGIN + along]);
    pdf.font("Helvetica").fontSize(3);
    for (const [index, line] of legend.entries())
      pdf.text(line, MARGIN + LEGEND.width, below + 6 + 4.5 * index, { lineBreak: false });
  });
}
