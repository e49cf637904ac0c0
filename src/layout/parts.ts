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
export const SHORTCUT = { bend: 0.5, divider: 1 };

/** A way through a part. */
export interface Exit {
  readonly port: Port;
  /** Along the centre line. */
  readonly runs: readonly Run[];
}

export interface Part<Exits extends readonly Exit[] = readonly Exit[]> {
  readonly kind: "line" | "taper" | "section" | "bend" | "divider" | "stub" | "patch";
  readonly outline: Ring;
  readonly exits: Exits;
}

/** A point ahead of a port and to its left. */
export function fromPort({ at, heading }: Port, ahead: number, left: number): Point {
  return moved(moved(at, heading, ahead), leftOf(heading), left);
}

export type Outline = readonly (readonly [ahead: number, left: number])[];

export function placed(port: Port, outline: Outline): Ring {
  return counterClockwise(outline.map(([ahead, left]) => fromPort(port, ahead, left)));
}

/** Completes an outline whose left half is given. */
export function mirrored(half: Outline): Outline {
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

/** How far a jog reaches before and after its middle. */
export function jogReach(width: number, aside: number): number {
  return snap(aside / 2) + width;
}

/** Two 45° bends that move the line `aside` to the left. Each outer corner is cut back by `mitre` line widths. */
export function jog(port: Port, aside: number, mitre: number): Part<[Exit]> {
  const [half, reach, cut] = [snap(port.width / 2), jogReach(port.width, aside), snap(mitre * port.width)];
  const [turn, slant] = [port.width + snap(half * Math.tan(Math.PI / 8)), snap(cut * Math.SQRT1_2)];
  const right: Outline = [
    [0, -half],
    [turn - cut, -half],
    [turn + slant, slant - half],
    [turn + aside, aside - half],
    [2 * reach, aside - half],
  ];
  const runs = [{ width: port.width, length: 2 * port.width + snap(Math.SQRT2 * aside) }];
  return {
    kind: "bend",
    outline: placed(port, [...right, ...right.map(([ahead, left]) => [2 * reach - ahead, aside - left] as const)]),
    exits: [{ port: { ...port, at: fromPort(port, 2 * reach, aside) }, runs }],
  };
}

export interface PatchSizes {
  readonly length: number;
  readonly width: number;
  readonly inset: number;
  readonly gap: number;
  /** Of the line, to the left of the patch's centre. */
  readonly offset: number;
  /** How much longer the fringing field makes it. */
  readonly fringe: number;
}

/**
 * A patch fed at its edge. A series feed goes on from its exit.
 *
 *      ┌───────────┐
 *      └───┐ gap   │
 *   in ════╡ inset ├ exit
 *      ┌───┘       │
 *      └───────────┘
 */
export function patch(port: Port, { length, width, inset, gap, offset, fringe }: PatchSizes): Part<[Exit]> {
  const half = snap(port.width / 2);
  const side = (sign: number): Outline => [
    ...(inset > 0
      ? ([
          [0, sign * half],
          [inset, sign * half],
          [inset, sign * (half + gap)],
          [0, sign * (half + gap)],
        ] as const)
      : []),
    [0, (sign * width) / 2 - offset],
    [length, (sign * width) / 2 - offset],
  ];
  const exit = { port: { ...port, at: fromPort(port, length, 0) }, runs: [{ width, length, shortcut: -fringe }] };
  return { kind: "patch", outline: placed(port, [...side(1), ...side(-1).toReversed()]), exits: [exit] };
}
