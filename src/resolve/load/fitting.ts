// What would make an antenna fit a board of the user's. Each proposal has been laid out.

import { compile } from "../../antenna/compile/antenna.ts";
import { planOf } from "../../antenna/fixture/mounting.ts";
import { ownBoardOf } from "../../antenna/fixture/own-board.ts";
import type { FitError } from "../../antenna/fixture/own-frame.ts";
import { outlineRegion } from "../../antenna/layout/model.ts";
import { InputError, unlessRefused } from "../../base/errors.ts";
import type { Point } from "../../base/geometry/point.ts";
import { around, boundsOf, corners, mm, moved, nm, point, sizeOf } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { subtract } from "../../base/geometry/region.ts";
import { EdgeIndex } from "../../base/geometry/spatial-index.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import { inWords, multiplesOver, range } from "../../base/lists.ts";
import { round, roundUpTo } from "../../base/numbers.ts";
import type { BoardSizes, Design } from "../../schema/schema.ts";
import type { BoardEdge } from "../../schema/schema-outline.ts";
import { EDGES, isOwnBoard } from "../../schema/schema-outline.ts";
import type { Brief } from "../synthesis/resolve.ts";

/** Along each side of the board. */
const PLACES = 48;
const MOST_TRIALS = 24;

function fits(design: Design, board: Partial<BoardSizes>): boolean {
  return unlessRefused(() => planOf(compile({ ...design, board: { ...design.board, ...board } }))) !== undefined;
}

/** The other edges at which the line can enter. */
export function reachableEdges(design: Design): BoardEdge[] {
  return EDGES.filter((feed_edge) => feed_edge !== design.board.feed_edge && fits(design, { feed_edge }));
}

/** The nearest offset on a grid with which the design is laid out. */
function offsetThatFits(design: Design, body: Region): [Mm, Mm] | undefined {
  const { offset, width, height } = design.board;
  const { outline, cutouts, keepOuts, holes, platedHoles } = ownBoardOf(design.board);
  const sideOf = (sides: Nm, given: Mm): Nm => (given > 0 ? nm(given) : 4 * sides);
  const needed = boundsOf(body.flat());
  const rectangle = around(
    point(nm(offset[0]), nm(offset[1])),
    sideOf(needed.right - needed.left, width),
    sideOf(needed.top - needed.bottom, height),
  );
  const area = outlineRegion({ outline: outline ?? corners(rectangle), cutouts });
  const bores = [...holes, ...platedHoles].map(({ centre, diameter }) => corners(around(centre, 0.7 * diameter)));
  const free = new EdgeIndex(subtract(area, [...keepOuts, ...bores]));
  const bounds = boundsOf(area.flat());
  const step = nm(roundUpTo(Math.max(...sizeOf(bounds)) / PLACES, 0.5));
  const inside = new EdgeIndex(body);
  // A quick test of the corners spares most of the trials.
  const mayFit = (shift: Point): boolean =>
    body.every((ring) => ring.every((corner) => free.contains(moved(corner, shift)))) &&
    free.members.every(({ from }) => !inside.contains(moved(from, shift, -1)));
  const shifts = multiplesOver(bounds.left - needed.left, bounds.right - needed.right, step)
    .flatMap((x) => multiplesOver(bounds.bottom - needed.bottom, bounds.top - needed.top, step).map((y) => point(x, y)))
    .filter(mayFit)
    .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));
  // The nearest places all have the same fault, so the trials thin out toward the farthest.
  const picks = range(MOST_TRIALS).map((trial) =>
    Math.floor(trial + Math.max(0, shifts.length - MOST_TRIALS) * (trial / MOST_TRIALS) ** 2),
  );
  return picks
    .flatMap((index) => shifts[index] ?? [])
    .map(({ x, y }): [Mm, Mm] => [round(offset[0] - mm(x), 3), round(offset[1] - mm(y), 3)])
    .find((moved) => fits(design, { offset: moved }));
}

/** The refusal, with what would fit. */
export function withWhatFits(design: Design, { problems, body }: FitError): InputError {
  const edges = reachableEdges(design);
  const offset = offsetThatFits(design, body);
  const remedies = [
    ...(edges.length > 0 ? [`board.feed_edge: ${inWords(edges, "or")}`] : []),
    ...(offset ? [`board.offset: [${offset.join(", ")}]`] : []),
  ];
  const remedy =
    remedies.length > 0
      ? `it fits with ${remedies.join(", or with ")}`
      : "no other offset or feed edge was found to fit, so make the board larger, or the antenna smaller with fewer elements or a higher permittivity";
  return new InputError(...problems.map((problem) => ({ ...problem, message: `${problem.message}; ${remedy}` })));
}

/** A feed edge that is left out is one that the line can reach. */
export function withReachableEdge(brief: Brief, design: Design): Brief {
  const { board } = brief.given;
  if (!isOwnBoard(board) || board.feed_edge || fits(design, {})) return brief;
  const [feed_edge] = reachableEdges(design);
  return feed_edge ? { ...brief, given: { ...brief.given, board: { ...board, feed_edge } } } : brief;
}
