// The parts of a plain line.
import { leftOf, type Nm, reversed, snap } from "../../base/geometry/point.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { type Exit, fromPort, type Outline, type Part, type Port, placed, type Run, stripAhead } from "./part.ts";

export function taper(port: Port, length: Nm, width: Nm): Part<[Exit]> {
  const runs = [{ width: (port.width + width) / 2, length }];
  const exit = { port: { ...port, at: fromPort(port, length, 0), width }, runs };
  const outline = stripAhead(port, port.width, length, width);
  return { kind: width === port.width ? "line" : "taper", outline, exits: [exit] };
}

export function line(port: Port, length: Nm): Part<[Exit]> {
  return taper(port, length, port.width);
}

/** A stretch of another width, which steps back to the line's. */
export function section(port: Port, run: Run): Part<[Exit]> {
  const outline = stripAhead(port, run.width, run.length);
  return { kind: "section", outline, exits: [{ port: { ...port, at: fromPort(port, run.length, 0) }, runs: [run] }] };
}

export function openStub(port: Port, length: Nm): Part<[]> {
  return { kind: "stub", outline: stripAhead(port, port.width, length), exits: [] };
}

/** From a bend's ports to the corner of its centre line. A mitre over 0.5 reaches beyond the corner square. */
export function bendReach(width: Nm, mitre: number): Nm {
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
  const outline = turningLeft.map(([ahead, left]) => [ahead, side * left] as const);
  const runs = [{ width: port.width, length: 2 * reach, shortcut: FITTED.bendShortcut.value * port.width }];
  const exit = { port: { ...port, at: fromPort(port, reach, side * reach), heading }, runs };
  return { kind: "bend", outline: placed(port, outline), exits: [exit] };
}

/** How far a jog reaches before and after its middle. */
export function jogReach(width: Nm, aside: Nm): Nm {
  return snap(Math.abs(aside) / 2) + width;
}

/** Two 45° bends that move the line `shift` to the left, or to the right if it is negative. Each outer corner is cut back by `mitre` line widths. */
export function jog(port: Port, shift: Nm, mitre: number): Part<[Exit]> {
  const aside = Math.abs(shift);
  const half = snap(port.width / 2);
  const reach = jogReach(port.width, aside);
  const cut = snap(mitre * port.width);
  const turn = port.width + snap(half * Math.tan(Math.PI / 8));
  const slant = snap(cut * Math.SQRT1_2);
  const right: Outline = [
    [0, -half],
    [turn - cut, -half],
    [turn + slant, slant - half],
    [turn + aside, aside - half],
    [2 * reach, aside - half],
  ];
  const toLeft = [...right, ...right.map(([ahead, left]) => [2 * reach - ahead, aside - left] as const)];
  const runs = [{ width: port.width, length: 2 * port.width + snap(Math.SQRT2 * aside) }];
  return {
    kind: "bend",
    outline: placed(
      port,
      toLeft.map(([ahead, left]) => [ahead, Math.sign(shift) * left]),
    ),
    exits: [{ port: { ...port, at: fromPort(port, 2 * reach, shift) }, runs }],
  };
}
