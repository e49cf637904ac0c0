// Reads Gerber and drill bytes with tracespace's parser and plotter, which share no code with our writers.
import gerberParser from "gerber-parser";
import gerberPlotter from "gerber-plotter";
import type { Stroke } from "../../base/geometry/paint.ts";
import { around, corners, nm, type Point } from "../../base/geometry/point.ts";
import { type Contour, circle, outlined, type Shape } from "../../base/geometry/shape.ts";

type Pair = readonly [number, number, ...number[]];
type Segment =
  { type: "line"; start: Pair; end: Pair } | { type: "arc"; start: Pair; end: Pair; center: Pair; dir: "cw" | "ccw" };
type Tool = { type: "circle"; r: number } | { type: "rect"; width: number; height: number };

/** The plotter's objects that our files give rise to. */
type Plotted =
  | { type: "shape"; tool: string; shape: Tool[] }
  | { type: "pad"; tool: string; x: number; y: number }
  | { type: "fill" | "stroke"; path: Segment[] }
  | { type: "polarity"; polarity: "dark" | "clear" }
  | { type: "size"; units: string };

export interface Image {
  /** Flashes and regions, in order. */
  readonly strokes: readonly Stroke[];
  /** Drawn paths that close. */
  readonly outlines: readonly Contour[];
  readonly complaints: readonly string[];
  /** A file in inches has been scaled to mm. */
  readonly isInch: boolean;
}

/** The parser predates X2 attributes and XNC, whose coordinates are always absolute and decimal. */
const HARMLESS = /^(block "%T[FAOD]\.|zero suppression missing|notation not set)/;

function pointOf([x, y]: Pair, scale = 1): Point {
  return { x: nm(scale * x), y: nm(scale * y) };
}

function contourOf(path: readonly Segment[]): Contour {
  return path.map((segment) => ({
    ...pointOf(segment.start),
    ...(segment.type === "arc" && { arc: { centre: pointOf(segment.center), clockwise: segment.dir === "cw" } }),
  }));
}

/** The plotter joins all that one pen draws; a jump starts another loop. */
function loopsOf(path: readonly Segment[]): Segment[][] {
  const loops: Segment[][] = [];
  for (const [index, segment] of path.entries()) {
    const last = path[index - 1]?.end;
    if (last?.[0] === segment.start[0] && last[1] === segment.start[1]) loops.at(-1)?.push(segment);
    else loops.push([segment]);
  }
  return loops;
}

function isClosed(path: readonly Segment[]): boolean {
  return path.every(
    ({ start }, index) => start[0] === path.at(index - 1)?.end[0] && start[1] === path.at(index - 1)?.end[1],
  );
}

function flash(tool: Tool, at: Point, scale: number): Shape {
  return tool.type === "circle"
    ? circle(at, nm(2 * scale * tool.r))
    : outlined(corners(around(at, nm(tool.width), nm(tool.height))));
}

export function readImage(text: string, filetype: "gerber" | "drill"): Promise<Image> {
  const strokes: Stroke[] = [];
  const outlines: Contour[] = [];
  const complaints: string[] = [];
  const tools = new Map<string, Tool[]>();
  const isInch = filetype === "drill" && /^INCH\b/m.test(text);
  const scale = isInch ? 25.4 : 1;
  let polarity: Stroke["polarity"] = "dark";
  const take = (object: Plotted): void => {
    if (object.type === "shape") tools.set(object.tool, object.shape);
    else if (object.type === "polarity") polarity = object.polarity;
    else if (object.type === "pad")
      strokes.push(
        ...(tools.get(object.tool) ?? []).map((tool) => ({
          shape: flash(tool, pointOf([object.x, object.y], scale), scale),
          polarity,
        })),
      );
    else if (object.type === "size")
      complaints.push(...(object.units === (isInch ? "in" : "mm") ? [] : ["it is not in mm"]));
    else if (!loopsOf(object.path).every(isClosed)) complaints.push("a contour is open");
    else if (object.type === "fill")
      strokes.push(...loopsOf(object.path).map((loop) => ({ shape: outlined(contourOf(loop)), polarity })));
    else outlines.push(...loopsOf(object.path).map(contourOf));
  };
  return new Promise((resolve) => {
    const parser = gerberParser({ filetype });
    const plotter = gerberPlotter({});
    const finish = (): void => resolve({ strokes, outlines, complaints, isInch });
    const complain = ({ message }: { message: string }): void => {
      if (!HARMLESS.test(message)) complaints.push(message);
    };
    for (const stream of [parser, plotter]) stream.on("warning", complain).on("error", complain).on("error", finish);
    parser.pipe(plotter).on("data", take).on("end", finish);
    parser.end(text);
  });
}
