// Each part starts at a port and returns its copper and the ports where the next parts start. Sizes are in nm.
import { leftOf, moved, type Point, reversed, snap } from "../geometry/point.ts";
import { counterClockwise, type Ring } from "../geometry/region.ts";

export interface Port {
  readonly at: Point;
  /** The unit vector along which the wave leaves. */
  readonly heading: Point;
  readonly width: number;
}

/** A stretch of line that the wave travels. */
export interface Run {
  readonly width: number;
  readonly length: number;
  /** How much shorter the wave's way is than the centre line, where it cuts a corner. */
  readonly shortcut?: number;
}

/** In line widths, as the solver finds them for a tuned bend and divider. */
const SHORTCUT = { bend: 0.5, divider: 1 };

/** A way through a part. */
export interface Exit {
  readonly port: Port;
  /** Along the centre line. */
  readonly runs: readonly Run[];
}

export interface Part<Exits extends readonly Exit[] = readonly Exit[]> {
  readonly kind: "line" | "taper" | "section" | "bend" | "divider" | "stub";
  readonly outline: Ring;
  readonly exits: Exits;
}

/** A point ahead of a port and to its left. */
export function fromPort({ at, heading }: Port, ahead: number, left: number): Point {
  return moved(moved(at, heading, ahead), leftOf(heading), left);
}

type Outline = readonly (readonly [ahead: number, left: number])[];

function placed(port: Port, outline: Outline): Ring {
  return counterClockwise(outline.map(([ahead, left]) => fromPort(port, ahead, left)));
}

/** Completes an outline whose left half is given. */
function mirrored(half: Outline): Outline {
  return [...half, ...half.map(([ahead, left]) => [ahead, -left] as const).reverse()];
}

export function taper(port: Port, length: number, width: number): Part<[Exit]> {
  return {
    kind: width === port.width ? "line" : "taper",
    outline: placed(
      port,
      mirrored([
        [0, port.width / 2],
        [length, width / 2],
      ]),
    ),
    exits: [
      { port: { ...port, at: fromPort(port, length, 0), width }, runs: [{ width: (port.width + width) / 2, length }] },
    ],
  };
}

export function line(port: Port, length: number): Part<[Exit]> {
  return taper(port, length, port.width);
}

/** A stretch of another width, which steps back to the line's. */
export function section(port: Port, run: Run): Part<[Exit]> {
  const { outline } = line({ ...port, width: run.width }, run.length);
  return { kind: "section", outline, exits: [{ port: { ...port, at: fromPort(port, run.length, 0) }, runs: [run] }] };
}

export function openStub(port: Port, length: number): Part<[]> {
  return { kind: "stub", outline: line(port, length).outline, exits: [] };
}

/** From a bend's ports to the corner of its centre line. A mitre over 0.5 reaches beyond the corner square. */
export function bendReach(width: number, mitre: number): number {
  return Math.max(snap(width / 2), snap(2 * mitre * width) - snap(width / 2));
}

/**
 * A right-angle bend; `side` is 1 to turn left and -1 to turn right.
 *
 *        │   │
 *   ─────┘   │   The cut meets each outer edge
 *  in       ╱    2 · mitre · width from the corner.
 *   ───────╱
 */
export function bend(port: Port, side: number, mitre: number): Part<[Exit]> {
  const half = snap(port.width / 2);
  const cut = snap(2 * mitre * port.width);
  const reach = bendReach(port.width, mitre);
  const turningLeft: Outline = [
    [0, -half],
    [reach + half - cut, -half],
    [reach + half, cut - half],
    [reach + half, reach],
    [reach - half, reach],
    [reach - half, half],
    [0, half],
  ];
  const heading = side > 0 ? leftOf(port.heading) : reversed(leftOf(port.heading));
  return {
    kind: "bend",
    outline: placed(
      port,
      turningLeft.map(([ahead, left]) => [ahead, side * left] as const),
    ),
    exits: [
      {
        port: { ...port, at: fromPort(port, reach, side * reach), heading },
        runs: [{ width: port.width, length: 2 * reach, shortcut: SHORTCUT.bend * port.width }],
      },
    ],
  };
}

export interface TeeSizes {
  readonly taperLength: number;
  readonly transformerWidth: number;
  readonly transformerLength: number;
  readonly junctionWidth: number;
  readonly junctionLength: number;
  readonly notchDepth: number;
}

/** From a divider's input to the arms' centre line. */
export function teeStem(width: number, sizes: TeeSizes): number {
  return sizes.taperLength + sizes.transformerLength + sizes.junctionLength + snap(width / 2);
}

/** From a divider's axis to each output. */
export function teeReach(sizes: TeeSizes): number {
  return Math.max(snap(sizes.junctionWidth / 2), snap(sizes.transformerWidth / 2), sizes.notchDepth);
}

/**
 * An equal T divider. Its exits are the left arm and the right arm.
 *
 *   ───────╲  ╱───────   notchDepth
 *   left    ╲╱   right
 *   ────┐        ┌────
 *       └─┐    ┌─┘       junctionWidth × junctionLength, 25 Ω
 *         │    │         transformerWidth × transformerLength, 35.36 Ω
 *          ╲  ╱          taperLength
 *           in
 */
export function tee(port: Port, sizes: TeeSizes): Part<[Exit, Exit]> {
  const { taperLength, transformerWidth, transformerLength, junctionWidth, junctionLength, notchDepth } = sizes;
  const half = snap(port.width / 2);
  const [stem, reach] = [teeStem(port.width, sizes), teeReach(sizes)];
  const step = taperLength + transformerLength;
  const outline = mirrored([
    [0, half],
    [taperLength, transformerWidth / 2],
    [step, transformerWidth / 2],
    [step, junctionWidth / 2],
    [stem - half, junctionWidth / 2],
    [stem - half, reach],
    [stem + half, reach],
    [stem + half, notchDepth],
    [stem + half - notchDepth, 0],
  ]);
  const runs = [
    { width: (port.width + transformerWidth) / 2, length: taperLength },
    { width: transformerWidth, length: transformerLength },
    { width: junctionWidth, length: junctionLength + half },
    { width: port.width, length: reach, shortcut: SHORTCUT.divider * port.width },
  ];
  const left = leftOf(port.heading);
  return {
    kind: "divider",
    outline: placed(port, outline),
    exits: [
      { port: { ...port, at: fromPort(port, stem, reach), heading: left }, runs },
      { port: { ...port, at: fromPort(port, stem, -reach), heading: reversed(left) }, runs },
    ],
  };
}
