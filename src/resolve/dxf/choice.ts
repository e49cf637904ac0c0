// Which of a drawing's figures is the board, and which are its holes and cut-outs. A doubt is refused with its place.

import type { InputError } from "../../base/errors.ts";
import { contourThrough } from "../../base/geometry/bulge.ts";
import type { Point } from "../../base/geometry/point.ts";
import { centreOf, corners, distance, grown, mm, sizeOf, within } from "../../base/geometry/point.ts";
import type { Ring } from "../../base/geometry/region.ts";
import { counterClockwise, ringArea } from "../../base/geometry/region.ts";
import { lengthOf } from "../../base/geometry/segment.ts";
import type { Contour } from "../../base/geometry/shape.ts";
import { flattened } from "../../base/geometry/shape.ts";
import { crossingIn, EdgeIndex } from "../../base/geometry/spatial-index.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import { item, leastBy, sum } from "../../base/lists.ts";
import { dxfFault } from "./entities.ts";
import type { ClosedFigure, Curve, Figure, OpenFigure } from "./figures.ts";
import { figuresOf, WIDEST_GAP } from "./figures.ts";

export interface DrawnBoard {
  readonly outline: ClosedFigure;
  readonly inner: readonly ClosedFigure[];
  /** How many lines and arcs belong to neither. */
  readonly leftOut: number;
}

/** How a message gives a place or a length: in the file's own coordinates. */
export interface Wording {
  place(at: Point): string;
  length(size: Nm): string;
}

const BY_LAYER = "or name the outline's layers in board.dxf_layers";
/** Beside the board, a figure of under this share of its rectangle is lettering, an arrow or a symbol. */
const SLIGHT = 0.1;
/** ISO 216 and ASME Y14.1, in mm. A sheet's border lies at most `MARGINS` inside. */
const SHEETS = [
  [297, 210],
  [420, 297],
  [594, 420],
  [841, 594],
  [1189, 841],
  [279.4, 215.9],
  [431.8, 279.4],
  [558.8, 431.8],
  [863.6, 558.8],
] as const;
const MARGINS: Mm = 40;

function areaRound({ bounds }: Figure): number {
  const [width, height] = sizeOf(bounds);
  return width * height;
}

function holds({ bounds }: Figure, other: Figure): boolean {
  return corners(other.bounds).every((corner) => within(corner, grown(bounds, WIDEST_GAP)));
}

export function contourOfFigure({ curves }: Figure): Contour {
  return contourThrough(curves.map(({ from }) => from));
}

function isRuled({ curves }: Figure): boolean {
  return curves.every(
    ({ from, to }) => from.bulge === 0 && Math.min(Math.abs(to.x - from.x), Math.abs(to.y - from.y)) < WIDEST_GAP,
  );
}

function isSheetSized({ bounds }: Figure): boolean {
  const sides = sizeOf(bounds).toSorted((a, b) => b - a);
  return SHEETS.some((sheet) =>
    sheet.every((side, index) => Math.abs(side - MARGINS / 2 - item(sides, index)) <= MARGINS / 2 + 1),
  );
}

/** A ruled figure with text in it is a border if it has a sheet's size, and a title block if it is divided or holds no figure. */
function withoutStationery(
  closed: readonly ClosedFigure[],
  open: readonly OpenFigure[],
  texts: readonly Point[],
): ClosedFigure[] {
  const lettered = closed.filter((figure) => isRuled(figure) && texts.some((at) => within(at, figure.bounds)));
  const borders = lettered.filter(isSheetSized);
  const isDivided = (figure: ClosedFigure): boolean =>
    figure.forks.length > 0 ||
    open.some((line) => holds(figure, line) && line.ends.some((at) => !within(at, grown(figure.bounds, -WIDEST_GAP))));
  const isInShape = (figure: ClosedFigure): boolean =>
    closed.some((other) => other !== figure && !borders.includes(other) && holds(other, figure));
  const isEmpty = (figure: ClosedFigure): boolean => !closed.some((other) => other !== figure && holds(figure, other));
  const blocks = lettered.filter(
    (figure) => !borders.includes(figure) && !isInShape(figure) && (isDivided(figure) || isEmpty(figure)),
  );
  const rest = closed.filter((figure) => !borders.includes(figure) && !blocks.some((block) => holds(block, figure)));
  // A plain rectangular board with a label on it is none of these.
  const isOutdone = (block: ClosedFigure): boolean =>
    rest.some((figure) => areaRound(figure) > SLIGHT * areaRound(block));
  const kept = closed.filter(
    (figure) => rest.includes(figure) || blocks.some((block) => holds(block, figure) && !isOutdone(block)),
  );
  return kept.length > 0 ? kept : [...closed];
}

/** What a chain of curves would enclose if its ends were joined, in mm². */
function areaWithin({ curves, ends, bounds }: OpenFigure): number {
  if (ends.length > 2) return areaRound({ curves, bounds });
  const last = { ...item(curves, -1).to, bulge: 0 };
  return Math.abs(ringArea(flattened(contourThrough([...curves.map(({ from }) => from), last]), WIDEST_GAP))) / 1e12;
}

function openFault(figure: OpenFigure, open: readonly OpenFigure[], { place, length }: Wording): InputError {
  const others = open.flatMap(({ ends }) => ends);
  const gaps = figure.ends.map((from) => ({
    from,
    to: leastBy(
      others.filter((at) => at !== from),
      (at) => distance(at, from),
    ),
  }));
  const gap = leastBy(gaps, lengthOf);
  return dxfFault(
    `has a contour that is open between ${place(gap.from)} and ${place(gap.to)}, by ${length(lengthOf(gap))}; gaps over ${mm(WIDEST_GAP)} mm are not closed, so join it, ${BY_LAYER}`,
  );
}

/** An open chain that would be the board if it were closed, or that is all but a closed figure within the board. */
function refuseOpen(open: readonly OpenFigure[], board: ClosedFigure | undefined, wording: Wording): void {
  const isNearlyClosed = ({ ends, curves }: OpenFigure): boolean =>
    ends.length === 2 && distance(item(ends, 0), item(ends, 1)) < 0.1 * sum(curves.map(lengthOf));
  const suspects = open.filter((figure) => {
    if (!board) return true;
    return (
      areaWithin(figure) > 0.9 * areaRound(board) ||
      (holds(board, figure) && isNearlyClosed(figure) && areaWithin(figure) > 1)
    );
  });
  if (suspects.length > 0)
    throw openFault(
      leastBy(suspects, (figure) => -areaWithin(figure)),
      open,
      wording,
    );
}

function described(figure: ClosedFigure, { place, length }: Wording): string {
  const { left, right, bottom, top } = figure.bounds;
  return `one of ${length(right - left)} × ${length(top - bottom)} round ${place(centreOf(figure.bounds))} on the layer ${item(figure.curves, 0).layer}`;
}

export function boardIn(curves: readonly Curve[], texts: readonly Point[], wording: Wording): DrawnBoard {
  const { closed, open } = figuresOf(curves);
  const figures = withoutStationery(closed, open, texts).sort((a, b) => areaRound(b) - areaRound(a));
  const [outline, ...others] = figures;
  refuseOpen(open, outline, wording);
  if (!outline)
    throw dxfFault(
      "shows no lines, arcs or splines in its model space; draw the outline there, unbroken and on a layer that is on",
    );

  const rival = others.find((figure) => !holds(outline, figure) && areaRound(figure) > SLIGHT * areaRound(outline));
  if (rival)
    throw dxfFault(
      `has two shapes that could be the board: ${described(outline, wording)}, and ${described(rival, wording)}; delete one, ${BY_LAYER}`,
    );
  const refuseFork = ({ forks: [fork] }: ClosedFigure): void => {
    if (fork)
      throw dxfFault(
        `has three or more lines that meet at ${wording.place(fork)}, so the contour is ambiguous; delete those that are no edge, ${BY_LAYER}`,
      );
  };
  refuseFork(outline);
  const ringOfFigure = (figure: Figure): Ring => counterClockwise(flattened(contourOfFigure(figure)));
  const board = new EdgeIndex([ringOfFigure(outline)]);
  const inside = others.filter(({ curves: own }) => own.some(({ from }) => board.contains(from)));
  for (const figure of inside) refuseFork(figure);
  const rings = inside.map(ringOfFigure);
  const crossing = crossingIn([ringOfFigure(outline), ...rings]);
  if (crossing)
    throw dxfFault(`has contours that cross or touch at ${wording.place(crossing)}; trim them, ${BY_LAYER}`);
  const nested = inside.find((figure, index) =>
    inside.some(
      (other, at) =>
        at !== index && holds(other, figure) && new EdgeIndex([item(rings, at)]).contains(item(figure.curves, 0).from),
    ),
  );
  if (nested)
    throw dxfFault(
      `has a shape within a hole or a cut-out, as a countersink or a sheet's border gives: ${described(nested, wording)}; delete what is not cut through, ${BY_LAYER}`,
    );
  const used = sum([outline, ...inside].map((figure) => figure.curves.length));
  return { outline, inner: inside, leftOut: sum([...closed, ...open].map((figure) => figure.curves.length)) - used };
}
